"""A reader's terminal. A server that it starts is probed, and runs until the next one starts or the terminal closes."""

import json
import os
import shlex
import shutil
import subprocess
from contextlib import ExitStack, contextmanager
from string import Template

import pytest

from grader.benchmarks.lms.visitor import Visitor
from tests.cli.course import run
from tests.draws import GRADER

# Django can be set up only once in a process.
NEED_A_PROCESS = ("backup", "lti", "practice")


class Terminal(ExitStack):
    def __init__(self, monkeypatch):
        super().__init__()
        self._monkeypatch = monkeypatch
        self._server = self.enter_context(ExitStack())

    def type(self, line):
        """What the command printed. It must succeed."""
        match [Template(word).substitute(os.environ) for word in shlex.split(line, comments=True)]:
            case ["export", setting]:
                self._monkeypatch.setenv(*setting.split("=", 1))
                return ""
            case ["grader", "serve", *arguments]:
                return self._serve(arguments)
            case ["grader", "worker", *arguments]:
                return self.enter_context(_running(["worker", *arguments], "Working"))
            case ["grader", name, *arguments] if name in NEED_A_PROCESS:
                return _finished([*GRADER, name, *arguments], typed="hint\nquit\n")
            case ["grader", *arguments]:
                return run(shlex.join(arguments)).output
            case ["cp" | "pg_dump" | "pg_restore" as program, *arguments]:
                return _finished([shutil.which(program) or pytest.skip(f"{program} is not on PATH."), *arguments])
        pytest.fail(f"Teach the terminal to run this, or list it in NOT_RUN with the reason: {line}")

    def _serve(self, arguments):
        self._server.close()
        announced = self._server.enter_context(_running(["serve", *arguments], "Serving"))
        address = announced.split()[-1]
        assert address.startswith("http://127.0.0.1:")
        assert json.loads(Visitor().request(f"{address}health").body)["status"] == "ok"
        assert "Heat lost from a wall in the wind" in Visitor().request(address).text
        return announced


def _finished(command, typed=""):
    done = subprocess.run(command, input=typed, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout + done.stderr


@contextmanager
def _running(arguments, greeting):
    with subprocess.Popen([*GRADER, *arguments], stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            announced = process.stdout.readline()
            assert announced.startswith(greeting), f"grader {arguments[0]} did not start"
            yield announced
            assert process.poll() is None, f"grader {arguments[0]} ended by itself"
        finally:
            process.terminate()
    # Windows has no gentle way to end a process.
    assert process.returncode == 0 or os.name == "nt", f"grader {arguments[0]} did not stop cleanly"
