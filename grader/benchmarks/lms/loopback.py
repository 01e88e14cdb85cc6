"""A small web site on loopback."""

import json
import threading
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from email.message import Message
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any, Self
from urllib.parse import parse_qsl, urlsplit


@dataclass(frozen=True)
class Request:
    method: str
    path: str
    query: dict[str, str]
    headers: Message
    body: bytes

    @property
    def form(self) -> dict[str, str]:
        return dict(parse_qsl(self.body.decode(), keep_blank_values=True))


@dataclass(frozen=True)
class Response:
    status: int
    body: str = ""
    headers: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class RawResponse:
    """Bytes sent as they come, from the status line on, to act out a reply that is malformed, slow or endless."""

    pieces: Iterable[bytes]


def as_json(data: object, status: int = 200, **headers: str) -> Response:
    return Response(status, json.dumps(data), {"Content-Type": "application/json", **headers})


def as_page(body: str) -> Response:
    page = f'<!doctype html><html lang="en"><title>Stand-in LMS</title><body style="margin:0">{body}'
    return Response(200, page, {"Content-Type": "text/html; charset=utf-8"})


def posting(url: str, fields: Mapping[str, str], target: str = "_self") -> str:
    inputs = "".join(f'<input type="hidden" name="{name}" value="{escape(text)}">' for name, text in fields.items())
    form = f'<form id="relay" method="post" action="{escape(url)}" target="{target}">{inputs}</form>'
    # Only once the page has loaded: the tool may message another of its frames, which must be listening by then.
    return f"{form}<script>onload = () => document.forms[0].submit()</script>"


class _Server(ThreadingHTTPServer):
    request_queue_size = 512


class Site:
    """Its name is localhost, which a browser takes for another site than a tool at 127.0.0.1."""

    def __init__(self) -> None:
        site = self

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self) -> None:
                parts, body = urlsplit(self.path), self.rfile.read(int(self.headers.get("Content-Length", 0)))
                reply = site.respond(
                    Request(self.command, parts.path, dict(parse_qsl(parts.query)), self.headers, body)
                )
                # The caller may have timed out, or been killed.
                with suppress(OSError):
                    if isinstance(reply, RawResponse):
                        self.wfile.writelines(reply.pieces)
                        return
                    content = reply.body.encode()
                    self.send_response(reply.status)
                    for name, value in {**reply.headers, "Content-Length": str(len(content))}.items():
                        self.send_header(name, value)
                    self.end_headers()
                    self.wfile.write(content)

            do_POST = do_GET

            def log_message(self, *arguments: Any) -> None:
                """Silent."""

        self._server = _Server(("127.0.0.1", 0), Handler)
        self.url = f"http://localhost:{self._server.server_port}"

    def respond(self, request: Request) -> Response | RawResponse:
        raise NotImplementedError

    def __enter__(self) -> Self:
        threading.Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()
        return self

    def __exit__(self, *error: object) -> None:
        self._server.shutdown()
        self._server.server_close()
