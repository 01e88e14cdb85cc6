"""The WSGI application, and waitress around it."""

import socket
from collections.abc import Callable
from typing import Any

from django.core.handlers.wsgi import WSGIHandler
from waitress.server import BaseWSGIServer, create_server

from grader.errors import GraderError
from grader.web.assets import with_assets
from grader.web.config import Config
from grader.web.connections import Connection, connection_limit
from grader.web.settings import MAX_HEADER_BYTES, MAX_REQUEST_BYTES

_THREADS = 4
_BODY_IN_MEMORY = 32 * 1024
"""A longer one waits in a temporary file, so that thousands of unfinished requests fit in memory."""


def serve(config: Config, announce: Callable[[str], None]) -> None:
    """Run until interrupted. `announce` gets the address once it is listening."""
    listener = _listen(config)
    server = create_server(
        with_assets(WSGIHandler()),
        sockets=[listener],
        threads=_THREADS,
        ident="Heatgrader",
        asyncore_use_poll=True,
        connection_limit=connection_limit(),
        channel_timeout=30,
        cleanup_interval=1,
        inbuf_overflow=_BODY_IN_MEMORY,
        max_request_header_size=MAX_HEADER_BYTES + 1,
        # A little over the limit gets the application's own page; far over is cut off unread.
        max_request_body_size=4 * MAX_REQUEST_BYTES,
        url_scheme="https" if config.is_https else "http",
        **_proxy(config),
    )
    assert isinstance(server, BaseWSGIServer)
    server.channel_class = Connection
    announce(f"http://{config.host_in_url}:{listener.getsockname()[1]}/")
    server.run()


def _proxy(config: Config) -> dict[str, Any]:
    if not config.trusted_proxy:
        return {}
    return {"trusted_proxy": config.trusted_proxy, "trusted_proxy_headers": "x-forwarded-for"}


def _listen(config: Config) -> socket.socket:
    family = socket.AF_INET6 if ":" in config.host else socket.AF_INET
    try:
        return socket.create_server((config.host, config.port), family=family)
    except (OSError, TypeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        place = f"{config.host_in_url}:{config.port}"
        raise GraderError(f"Cannot listen on {place}: {cause}. Choose another --port or --host.") from error
