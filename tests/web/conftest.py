"""Django is set up once for each test process, on a temporary folder that its real servers share.

With GRADER_TEST_POSTGRESQL set, the database is in a PostgreSQL cluster that the process starts for itself.
"""

import atexit
import os
import shutil
import tempfile
import warnings
from contextlib import ExitStack
from pathlib import Path

import pytest
from django.db import connections

from grader.benchmarks.postgres import running_cluster
from grader.web.config import Config
from grader.web.installation import set_up
from tests.practice.samples import BANK
from tests.web.serving import running_server

DATA = Path(tempfile.mkdtemp(prefix="heatgrader-"))
atexit.register(shutil.rmtree, DATA, ignore_errors=True)
# A developer's own installation must stay out of reach.
for name in ("DATABASE", "URL", "SECRET_KEY", "TRUSTED_PROXY", "GRADED_BANK"):
    os.environ.pop(f"GRADER_{name}", None)
CLEANUP = ExitStack()
atexit.register(CLEANUP.close)
CLUSTER = CLEANUP.enter_context(running_cluster()) if os.environ.get("GRADER_TEST_POSTGRESQL") else None
CONFIG = Config(DATA, (BANK,), database=CLUSTER.url() if CLUSTER else "")
atexit.register(connections.close_all)
set_up(CONFIG)


@pytest.fixture
def new_database():
    """Makes the options for an empty database of the kind under test."""
    return lambda: ["--database", CLUSTER.new_database()] if CLUSTER else []


@pytest.fixture(scope="session")
def server():
    """The address of `grader serve`. Tests run the worker's jobs themselves."""
    with running_server(DATA, "--bank", str(BANK), "--database", CONFIG.database, "--no-worker") as address:
        yield address


@pytest.fixture(scope="module")
def chromium():
    """Launches the browser. Given a profile's folder, it returns a context."""
    from playwright.sync_api import sync_playwright

    named = os.environ.get("GRADER_CHROMIUM")
    names = [named] if named else ["chromium", "chromium-browser", "google-chrome"]
    program = next(filter(None, map(shutil.which, names)), None)
    if program is None:
        cause = "The browser tests need Chromium: put it on PATH, or set GRADER_CHROMIUM."
        if os.environ.get("GRADER_REQUIRE_BROWSER"):
            pytest.fail(cause)
        # pytest's summary counts skips without naming them, but it does print warnings.
        warnings.warn(f"Skipped. {cause}", stacklevel=1)
        pytest.skip(cause)
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright keeps an event loop running, which Django takes for asynchronous code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        # A launch crosses sites three times in one frame, and Playwright can lose a frame that changes process so
        # fast. The rules for origins and third-party cookies are the same in one process.
        switches = ["--disable-background-networking", "--disable-site-isolation-trials"]
        options = {"executable_path": program, "args": switches}

        def launch(profile=None, **more):
            if profile:
                return playwright.chromium.launch_persistent_context(profile, **options, **more)
            return playwright.chromium.launch(**options)

        yield launch


@pytest.fixture(scope="module")
def browser(chromium):
    return chromium()


@pytest.fixture
def open_page(browser, server):
    """Opens the front page in a fresh profile. A script error, a policy violation or an outside request fails."""
    contexts, faults = [], []

    def opened(**options):
        contexts.append(browser.new_context(base_url=server, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda said: "Content Security Policy" in said.text and faults.append(said.text))
        page.on("request", lambda request: request.url.startswith(server) or faults.append(request.url))
        page.on("response", lambda got: "/static/" in got.url and not got.ok and faults.append(got.url))
        page.goto("/")
        return page

    yield opened
    for context in contexts:
        context.close()
    assert faults == []
