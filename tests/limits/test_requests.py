"""Requests that are too large or too slow, sent to the real server."""

import io
import select
import socket
from contextlib import ExitStack, suppress
from http.client import HTTPResponse
from itertools import repeat
from urllib.parse import urlsplit

import pytest
from pypdf import PdfReader

from grader.benchmarks.lms.visitor import Visitor
from tests.limits.capped import CAPPED_GRADER, needs_caps
from tests.limits.served import KB, PROBLEMS, Learner
from tests.web.serving import running_server

pytestmark = needs_caps

FORM = b"POST /lti/work/reading/1/ HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/x-www-form-urlencoded\r\n"
CHUNKED = FORM + b"Transfer-Encoding: chunked\r\n\r\n"


def declaring(length):
    return FORM + f"Content-Length: {length}\r\n\r\n".encode()


def chunk(content):
    return b"%x\r\n%s\r\n" % (len(content), content)


def exchange(served, start, more=()):
    """The status and the text. It stops sending once the server answers."""
    with served.connect() as connection:
        with suppress(ConnectionError):
            connection.sendall(start)
            for piece in more:
                if select.select([connection], [], [], 0)[0]:
                    break
                connection.sendall(piece)
        with HTTPResponse(connection) as reply:
            reply.begin()
            return reply.status, reply.read().decode()


@pytest.mark.parametrize("is_chunked", [False, True], ids=["declared", "chunked"])
@pytest.mark.parametrize(
    ("size", "status", "words"), [(128 * KB, 200, "Read as"), (128 * KB + 1, 413, "128 kB"), (600 * KB, 413, "128 kB")]
)
def test_the_size_of_a_body(served, is_chunked, size, status, words):
    body = f"pass={served.ana.held}&part=Re&text=5&padding=".encode().ljust(size, b"x")
    request = CHUNKED + chunk(body) + chunk(b"") if is_chunked else declaring(size) + body
    got, text = exchange(served, request)
    assert (got, words in text) == (status, True)


@pytest.mark.parametrize(("length", "status"), [(10**12, 413), ("9" * 5000, 400)], ids=["terabyte", "5000 digits"])
def test_a_huge_declared_body_is_refused_unread(served, length, status):
    assert exchange(served, declaring(length))[0] == status


@pytest.mark.parametrize(
    ("start", "piece", "status", "words"),
    [
        (CHUNKED, chunk(b"x" * 4000), 413, "128 kB"),
        (CHUNKED, b"1" * 4000, 413, "128 kB"),
        (CHUNKED + b"0\r\n", b"Trailer: x\r\n" * 300, 413, "128 kB"),
        (FORM, b"More: x\r\n" * 400, 431, "32 kB"),
        (b"GET /", b"x" * 4000, 431, "32 kB"),
    ],
    ids=["chunks", "chunk size", "trailers", "headers", "address"],
)
def test_a_request_that_never_ends_is_cut_off(served, start, piece, status, words):
    got, text = exchange(served, start, repeat(piece))
    assert (got, words in text) == (status, True)


@pytest.mark.parametrize(("size", "status"), [(32 * KB, 200), (32 * KB + 1, 431)])
def test_the_size_of_the_headers(served, size, status):
    request = b"GET / HTTP/1.1\r\nHost: localhost\r\nCookie: a=".ljust(size - 4, b"x") + b"\r\n\r\n"
    assert exchange(served, request)[0] == status


def test_requests_that_stall_or_trickle_are_dropped_while_others_are_served(served):
    with ExitStack() as stack:
        connections = [stack.enter_context(served.connect()) for _ in range(4)]
        trickling = connections[1:]
        for connection, start in zip(connections, [declaring(9000), declaring(9000), CHUNKED, FORM], strict=True):
            connection.sendall(start)
        # Far more rounds than the server allows: without its deadline, the loop runs out.
        for _ in range(100):
            assert Visitor().request(f"{served.address}health").status == 200
            for closed in select.select(connections, [], [], 1)[0]:
                connections.remove(closed)
            if not connections:
                break
            for connection in set(trickling) & set(connections):
                with suppress(ConnectionError):
                    connection.sendall(b"1")
        assert connections == []


@pytest.mark.parametrize("start", [declaring(500 * KB), CHUNKED], ids=["body", "chunk size"])
def test_an_unfinished_request_holds_little_memory(served, start):
    count, before = 200, served.resident_bytes
    with ExitStack() as stack:
        for _ in range(count):
            with suppress(ConnectionError):
                stack.enter_context(served.connect()).sendall(start + b"1" * (499 * KB))
        # The server reads 8 kB from each connection in turn, so these outlast the reading of all that was sent.
        assert {Visitor().request(f"{served.address}health").status for _ in range(40)} == {200}
        assert served.resident_bytes - before < count * 100 * KB


def test_more_connections_than_files_wait_their_turn(tmp_path):
    *python, script = CAPPED_GRADER
    few_files = [*python, "import resource; resource.setrlimit(resource.RLIMIT_NOFILE, (128, 128))" + script]
    with (
        (tmp_path / "log").open("w") as log,
        running_server(tmp_path / "data", "--no-worker", program=few_files, stderr=log) as address,
    ):
        with ExitStack() as stack:
            place = ("127.0.0.1", urlsplit(address).port)
            first, *_ = [stack.enter_context(socket.create_connection(place, timeout=120)) for _ in range(130)]
            # The server takes one waiting connection for each read.
            for _ in range(130):
                first.sendall(b"GET /lti/keys/ HTTP/1.1\r\nHost: localhost\r\n\r\n")
                with HTTPResponse(first) as reply:
                    reply.begin()
                    assert b'"RSA"' in reply.read()
        assert Visitor().request(address).status == 200
    assert "Traceback" not in (tmp_path / "log").read_text(encoding="utf-8")


@pytest.mark.parametrize(("count", "status"), [(1000, 200), (1001, 400)])
def test_the_number_of_fields(served, count, status):
    def padded(fields, others=0):
        return fields | {f"f{n}": "" for n in range(count - len(fields) - others)}

    reading, query = {"part": "Re", "text": "5"}, "&".join(f"{name}=" for name in padded({}))
    pages = [
        served.ana.post("/lti/work/reading/1/", padded(reading, others=1)),
        served.learner.post("reading/", padded(reading, others=1)),
        served.learner.get(f"?{query}"),
    ]
    assert [page.status for page in pages] == [status] * 3
    assert all(("1,000 fields" in page.text) == (status == 400) for page in pages)


def test_an_uploaded_file_is_refused(served):
    body = b'--b\r\nContent-Disposition: form-data; name="a"; filename="a"\r\n\r\nx\r\n--b--\r\n'
    head = declaring(len(body)).replace(b"application/x-www-form-urlencoded", b"multipart/form-data; boundary=b")
    status, text = exchange(served, head + body)
    assert (status, "no files" in text) == (400, True)


@pytest.mark.parametrize(("length", "is_read"), [(200, True), (201, False), (120_000, False)])
def test_the_length_of_an_answer(served, length, is_read):
    text, learner = "5.".ljust(length, "0"), Learner(served.address)
    student = served.visit(f"long{length}", served.link)
    learner.post("work/", {"answer-Re": text})
    pages = [
        learner.get(),
        learner.post("reading/", {"part": "Re", "text": text}),
        student.post("/lti/work/reading/1/", {"part": "Re", "text": text}),
        student.post("/lti/work/", {"do": "submit", "answer-1-Re": text}),
    ]
    assert ["200 characters" not in page.text for page in pages] == [is_read] * 4
    assert ("Attempt 1 is submitted" in pages[-1].text) == is_read


@pytest.mark.parametrize(
    ("changes", "words"),
    [({"problem": PROBLEMS[:13]}, "from 1 to 12 problems"), ({"attempts": "21"}, "from 1 to 20")],
    ids=["problems", "attempts"],
)
def test_an_activity_past_a_limit_is_refused(served, changes, words):
    before = len(served.lms.links)
    assert words in served.assign(**changes).text
    assert len(served.lms.links) == before


def test_the_attempts_of_an_activity_cannot_be_raised_past_the_limit(served):
    terms = {"do": "terms", "attempts": "21", "solutions": "held"}
    assert "from 1 to 20" in served.prof.post("/lti/class/settings/", terms).text
    assert "from 0 to 20" in served.prof.post("/lti/class/students/1/", {"do": "extend", "extra": "21"}).text
    assert "Attempts used 1 of 3" in served.ana.post("/lti/work/").text


def test_the_largest_activity_takes_every_attempt_at_the_largest_size(served):
    assert "Added" in served.assign(problem=["wall-heat-loss", *PROBLEMS[:11]], attempts="20").text
    link = served.lms.links[-1]
    student, prof = served.visit("ben", link), served.visit("prof", link)

    def submit(number):
        answers = {"answer-1-Re": str(number), "answer-1-Nu": "<" * 20_000, "answer-1-Q": "9" * 60_000}
        return student.post("/lti/work/", {"do": "submit-anyway", **answers}, in_place=True).text

    assert all(f"Attempt {number} is submitted" in submit(number) for number in range(1, 21))
    assert "no attempts left" in submit(21)
    [(work,)] = served.sql("SELECT id FROM lti_work WHERE user_id = 'ben' AND paper != ''")
    assert "Attempts used 20 of 20" in prof.post(f"/lti/class/students/{work}/").text
    assert "200 characters" in prof.post("/lti/class/review/").text
    for report in (student.post("/lti/work/feedback.pdf"), prof.post("/lti/class/report.pdf")):
        assert "Limits" in PdfReader(io.BytesIO(report.body)).pages[0].extract_text()
