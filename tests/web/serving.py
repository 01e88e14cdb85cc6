"""A real server on loopback."""

import subprocess
from contextlib import contextmanager

from tests.draws import GRADER

SERVE = [*GRADER, "serve"]


@contextmanager
def server_process(data, *arguments, program=GRADER, **options):
    """The process and its address."""
    command = [*program, "serve", "--host", "127.0.0.1", "--port", "0", "--data", str(data), *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options) as process:
        try:
            announced = process.stdout.readline()
            assert announced.startswith("Serving"), "the server did not start"
            yield process, announced.split()[-1]
        finally:
            process.terminate()


@contextmanager
def running_server(data, *arguments, **options):
    with server_process(data, *arguments, **options) as (_, address):
        yield address
