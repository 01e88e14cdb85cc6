"""Every run of a test meets the same variants and examples, whichever tests ran before it."""

import os
import tempfile
from pathlib import Path

import pytest
from hypothesis import settings

from tests import draws

settings.register_profile("repeatable", derandomize=True, deadline=None, database=None)
settings.load_profile("repeatable")


def pytest_configure(config):
    folder = tempfile.TemporaryDirectory(prefix="heatgrader-draws-")
    config.add_cleanup(folder.cleanup)
    tally = Path(folder.name) / "tally"
    tally.touch()
    os.environ[draws.TALLY] = str(tally)
    draws.take_over()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item):
    with draws.drawing_for(item.nodeid):
        return (yield)


@pytest.hookimpl(wrapper=True)
def pytest_fixture_setup(fixturedef):
    if fixturedef.scope == "function":
        return (yield)
    # Which test first asks for a shared fixture differs from run to run.
    with draws.drawing_for(fixturedef.argname):
        return (yield)
