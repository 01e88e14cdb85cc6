"""What waitress lacks in reading a request: a deadline, a bound on all that it holds, and plain refusals."""

import select
import sys

from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.receiver import ChunkedReceiver
from waitress.utilities import BadRequest, RequestEntityTooLarge, RequestHeaderFieldsTooLarge

from grader.web.errors import SHORTEN
from grader.web.settings import MAX_HEADER_BYTES

_CONNECTIONS = 2000
"""Browsers hold idle connections open. Where there is only select(), it cannot watch so many."""
_CONNECTIONS_WITH_SELECT = 500
_OTHER_FILES = 64
_CLEAR_COOKIES = f"The headers of a request may hold {MAX_HEADER_BYTES >> 10} kB. Clear this site's cookies."


def connection_limit() -> int:
    """Each may need a second file for its body. With none left, waitress would spin on accept()."""
    wanted = _CONNECTIONS if hasattr(select, "poll") else _CONNECTIONS_WITH_SELECT
    if sys.platform == "win32":
        return wanted
    import resource

    needed, (soft, hard) = 2 * wanted + _OTHER_FILES, resource.getrlimit(resource.RLIMIT_NOFILE)
    files = needed if hard == resource.RLIM_INFINITY else min(needed, hard)
    if soft != resource.RLIM_INFINITY and soft < files:
        resource.setrlimit(resource.RLIMIT_NOFILE, (files, hard))
    return (files - _OTHER_FILES) // 2


class _Parser(HTTPRequestParser):
    def received(self, data: bytes) -> int:
        try:
            consumed = super().received(data)
        except ValueError:
            # Such as a length with more digits than int() will read.
            self.error, self.completed, consumed = BadRequest("The headers cannot be read."), True, len(data)
            self.headers = {}
            self.parse_header(b"GET / HTTP/1.0\r\n")
        if isinstance(self.error, RequestEntityTooLarge) or self._framing_held() > MAX_HEADER_BYTES:
            self.error, self.completed = RequestEntityTooLarge(SHORTEN), True
        elif isinstance(self.error, RequestHeaderFieldsTooLarge):
            self.error = RequestHeaderFieldsTooLarge(_CLEAR_COOKIES)
        return consumed

    def _framing_held(self) -> int:
        """Unlike the body, it stays in memory however long it grows."""
        body = self.body_rcv
        return len(body.control_line) + len(body.trailer) if isinstance(body, ChunkedReceiver) else 0


class Connection(HTTPChannel):
    parser_class = _Parser

    def handle_read(self) -> None:
        """More of an unfinished request is not activity, so one that trickles times out like one that stalls."""
        unfinished, since = self.request, self.last_activity
        super().handle_read()
        if unfinished is not None and self.request is unfinished:
            self.last_activity = since
