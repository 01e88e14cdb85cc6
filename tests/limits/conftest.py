import os

import pytest

from tests.limits.served import serving


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        # A developer's own installation must stay out of reach.
        for name in [name for name in os.environ if name.startswith("GRADER_")]:
            patch.delenv(name)
        with serving(tmp_path_factory.mktemp("served")) as served:
            yield served


@pytest.fixture
def served(running):
    """After each test, the server must still serve its pages and hold its work."""
    yield running
    running.lms.intercept = lambda request: None
    running.sql("DELETE FROM web_ratecount")
    running.assert_unharmed()
