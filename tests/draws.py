"""Seeds that depend only on the test's name and on how many it has drawn, in whichever of its processes.

Set GRADER_TEST_DRAWS to any word for other variants.
"""

import os
import sys
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path

from grader.problems import chance

# Not GRADER_..., which some tests clear from the environment.
TALLY = "TEST_DRAWS_TALLY"

START = f"""
import runpy
runpy.run_path({__file__!r})["take_over"]()
from grader.cli import main
main()
"""
GRADER = [sys.executable, "-c", START]


def _next_seed():
    with Path(os.environ[TALLY]).open("a+b") as tally:
        tally.write(b"|")
        tally.seek(0)
        return sha256(tally.read()).hexdigest()[:32]


def take_over():
    chance.fresh_seed = _next_seed


@contextmanager
def drawing_for(name):
    tally = Path(os.environ[TALLY])
    before = tally.read_bytes()
    tally.write_bytes(f"{os.environ.get('GRADER_TEST_DRAWS', '')} {name}".encode())
    try:
        yield
    finally:
        tally.write_bytes(before)
