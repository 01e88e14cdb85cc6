"""Replies that are too large or too slow, from a stand-in LMS to the real server."""

import gzip
import json
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import chain, repeat

import pytest

from grader.benchmarks.lms.loopback import RawResponse, Response, as_json
from tests.limits.capped import needs_caps
from tests.limits.served import MB

pytestmark = needs_caps

OK = b"HTTP/1.1 200 OK\r\n"
CHUNKED = OK + b"Transfer-Encoding: chunked\r\n\r\n"
ANA = {"user_id": "ana", "name": "Ana Synthetic", "roles": ["Learner"]}


def roster_page(served, reply):
    served.lms.intercept = lambda request: reply(request) if "members" in request.path else None
    return read_roster(served)


def read_roster(served):
    page = served.prof.post("/lti/class/", {"do": "roster"})
    assert page.status == 200
    return page.text


def endless(start, piece):
    return RawResponse(chain([start], repeat(piece)))


def paged(request, body):
    following = int(request.query.get("page", 0)) + 1
    return Response(200, body, {"Link": f"<?page={following}>; rel=next"})


def padded_roster(size):
    return json.dumps({"members": [ANA]}).ljust(size)


def listing(item, count):
    return '{"members":[' + ",".join([item] * count) + "]}"


def compressed(_):
    # Members of a gzip file may follow one another: this expands to 4 GB.
    return RawResponse([OK + b"Content-Encoding: gzip\r\n\r\n", gzip.compress(b" " * (4 * MB)) * 1024])


PAST_A_LIMIT = {
    "size": (lambda _: Response(200, padded_roster(8 * MB + 1)), "8 MB"),
    "declared": (lambda _: RawResponse([OK + b"Content-Length: 1000000000000\r\n\r\n"]), "8 MB"),
    "endless": (lambda _: endless(OK + b"\r\n", b" " * 65536), "8 MB"),
    "endless chunks": (lambda _: endless(CHUNKED, b"ffff\r\n" + b" " * 0xFFFF + b"\r\n"), "8 MB"),
    "endless headers": (lambda _: endless(OK, b"More: x\r\n" * 100), "100 headers"),
    "compressed": (compressed, "compressed"),
    "depth": (lambda _: Response(200, "[" * 100_000), "other than JSON"),
    "values": (lambda _: Response(200, listing("{}", 250_001)), "500,000 values"),
    "faults": (lambda _: Response(200, listing(json.dumps(ANA | {"roles": [None] * 490_000}), 1)), "unusable"),
    "members": (lambda _: Response(200, listing('{"user_id":1}', 160_000)), "20,000"),
    "members in all": (lambda request: paged(request, listing(json.dumps(ANA), 6_667)), "20,000"),
    "pages": (lambda request: paged(request, listing("", 0)), "400 pages"),
    "size in all": (lambda request: paged(request, padded_roster(8 * MB)), "32 MB"),
    "values in all": (
        lambda request: paged(request, listing(json.dumps(ANA | {"roles": ["ab"] * 490_000}), 1)),
        "2,000,000 values",
    ),
}


@pytest.mark.parametrize("limit", PAST_A_LIMIT)
def test_a_roster_past_a_limit_is_refused_and_changes_nothing(served, limit):
    reply, words = PAST_A_LIMIT[limit]
    page = roster_page(served, reply)
    assert words in page
    assert "Ana Synthetic Graded" in page


def test_the_largest_reply_is_read(served):
    body = json.dumps({"members": [ANA, {"user_id": "cy", "name": "Cy Synthetic", "roles": ["Learner"]}]})
    assert "Cy Synthetic" in roster_page(served, lambda _: Response(200, body.ljust(8 * MB)))


def test_the_longest_link_header_is_read(served):
    link = b"Link: <?page=1>; rel=" + b" " * 65_000 + b"last\r\n"
    body = json.dumps({"members": [ANA, {"user_id": "di", "name": "Di Synthetic", "roles": ["Learner"]}]})
    assert "Di Synthetic" in roster_page(served, lambda _: RawResponse([OK, link * 20, b"\r\n", body.encode()]))


def trickling(start, piece):
    yield start
    # Far longer than the server waits: without its deadline, the reply ends and fails in another way.
    for _ in range(120):
        time.sleep(0.5)
        yield piece


def test_a_reply_that_trickles_is_given_up(served):
    starts = [OK + b"\r\n", OK + b"Slow: ", CHUNKED, CHUNKED + b"0\r\nSlow: "]
    replies = [RawResponse(trickling(start, b"0")) for start in starts]
    served.lms.intercept = lambda request: replies.pop() if "members" in request.path else None
    with ThreadPoolExecutor(len(starts)) as pool:
        pages = list(pool.map(lambda _: read_roster(served), starts))
    assert ["timed out" in page for page in pages] == [True] * len(starts)


def test_a_key_set_past_the_limit_refuses_the_launch(served):
    served.lms.rotate_key()
    served.lms.intercept = lambda request: as_json({"keys": [], "x": " " * 8 * MB}) if request.path == "/keys" else None
    assert "8 MB" in served.ana.open(served.lms.launch_url("ana", served.link)).text


def test_a_score_whose_reply_is_past_the_limit_is_sent_again(served):
    served.lms.intercept = lambda request: endless(OK + b"\r\n", b" " * 65536) if "scores" in request.path else None
    student = served.visit("eve", served.link)
    student.post("/lti/work/", {"do": "submit", "answer-1-Re": "5"})
    assert eventually(lambda: served.sql("SELECT 1 FROM lti_delivery WHERE is_pending AND error LIKE '%8 MB%'"))
    served.lms.intercept = lambda request: None
    assert eventually(lambda: "eve" in served.link.column.grades)


def eventually(condition):
    return any(condition() or time.sleep(0.1) for _ in range(1200))


def test_the_largest_roster_is_read(served):
    members = [ANA, *({"user_id": f"s{n}", "name": f"S {n}", "roles": ["Learner"]} for n in range(19_999))]
    assert "Submitted" in (page := roster_page(served, lambda _: as_json({"members": members})))
    assert "The LMS" not in page
    assert served.sql("SELECT count(*) FROM lti_work WHERE NOT has_left") == [(20_000,)]
