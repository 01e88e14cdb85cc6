"""The real command, in a process that the system stops if it takes too much memory or processor time."""

import subprocess
import sys

import pytest

from tests.draws import START

MEGABYTES = 700
CPU_SECONDS = 60

needs_caps = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on address space")

_CAPPED_START = f"""
import resource
resource.setrlimit(resource.RLIMIT_AS, ({MEGABYTES << 20},) * 2)
resource.setrlimit(resource.RLIMIT_CPU, ({CPU_SECONDS},) * 2)
{START}"""
CAPPED_GRADER = [sys.executable, "-X", "utf8", "-c", _CAPPED_START]


def capped(folder, command):
    arguments = [*CAPPED_GRADER, *command.split()]
    return subprocess.run(arguments, cwd=folder, capture_output=True, encoding="utf-8", check=False)


def refusal(folder, command):
    result = capped(folder, command)
    assert result.returncode == 1, result.stderr
    (line,) = result.stderr.splitlines()
    assert line.startswith("Error: ")
    assert len(line) < 1000
    return line
