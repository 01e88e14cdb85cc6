"""Requests in a minute, sent to the real server."""

import time

import pytest

from grader.benchmarks.lms.visitor import Visitor
from tests.limits.capped import needs_caps
from tests.limits.served import MB

pytestmark = needs_caps

READING = {"part": "Re", "text": "5"}


def newcomer(served):
    token = served.learner.token["csrfmiddlewaretoken"]
    fields = served.learner.token | {"problem": "wall-heat-loss"}
    return Visitor().request(f"{served.address}practice/", fields, {"Cookie": f"heatgrader_csrf={token}"})


def front_page(served, client="127.0.0.1"):
    return Visitor().request(f"{served.address}progress/", headers={"X-Forwarded-For": client})


# As docs/practice.md and docs/deployment.md state them.
RATES = {
    "address": (18_000, front_page),
    "new students": (900, newcomer),
    "new variants": (40, lambda served: served.learner.start()),
    "checks": (120, lambda served: served.learner.post("work/", {})),
    "problem pages": (240, lambda served: served.learner.get()),
    "readings": (300, lambda served: served.learner.post("reading/", READING)),
    "PDFs": (12, lambda served: served.learner.get("feedback.pdf")),
    "logins": (3000, lambda served: Visitor().request(f"{served.address}lti/login/")),
    "registration": (60, lambda served: Visitor().request(f"{served.address}lti/register/x/")),
    "LMS pages": (120, lambda served: served.ana.post("/lti/work/")),
    "LMS readings": (400, lambda served: served.ana.post("/lti/work/reading/1/", READING)),
    "LMS PDFs": (20, lambda served: served.ana.post("/lti/work/feedback.pdf")),
}


def within_one_minute(served, action):
    """Counts start again on the minute, so a try that straddles one shows nothing."""
    while True:
        served.sql("DELETE FROM web_ratecount")
        minute, result = time.time() // 60, action()
        if time.time() // 60 == minute:
            return result


@pytest.mark.parametrize("name", RATES)
def test_the_last_request_of_a_minute_is_served_and_the_next_is_refused(served, name):
    limit, send = RATES[name]

    def to_the_limit():
        first = send(served)
        # Written in place of sending thousands.
        served.sql("UPDATE web_ratecount SET used = ?", limit - 1)
        return first, send(served), send(served)

    first, last, refused = within_one_minute(served, to_the_limit)
    assert first.status == last.status < 429 == refused.status
    assert "Wait a minute" in refused.text
    assert refused.headers["Retry-After"] == "60"


def test_a_flood_from_one_address_leaves_another_alone(served):
    def ask(client):
        return Visitor().request(f"{served.address}lti/register/x/", headers={"X-Forwarded-For": client}).status

    statuses = within_one_minute(served, lambda: [*map(ask, ["192.0.2.1"] * 100 + ["192.0.2.2"])])
    assert statuses == [403] * 60 + [429] * 40 + [403]


def test_many_clients_take_no_memory_and_are_forgotten(served):
    def visit(clients):
        assert {front_page(served, f"2001:db8::{n:x}").status for n in clients} == {200}

    visit(range(200))
    before = served.resident_bytes
    visit(range(200, 1200))
    assert served.sql("SELECT count(*) FROM web_ratecount")[0][0] >= 1000
    served.sql(
        """WITH RECURSIVE client(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM client WHERE n < 200000)
        INSERT INTO web_ratecount (subject, minute, used) SELECT printf('%064d', n), ?, 1 FROM client""",
        int(time.time() // 60),
    )
    served.sql("UPDATE web_ratecount SET minute = minute - 1000")
    visit([0])
    assert served.sql("SELECT count(*) FROM web_ratecount") == [(1,)]
    # Each of the four threads has 2 MB of SQLite's cache to fill.
    assert served.resident_bytes - before < 12 * MB
