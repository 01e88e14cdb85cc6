"""Limits on the size and the rate of requests. Counts live in the database, so every process shares them."""

import time
from typing import NamedTuple

from django.db import connection
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils.crypto import salted_hmac

from grader.web.errors import SHORTEN, TOO_MUCH, error_page
from grader.web.models import RateCount
from grader.web.security import Handler
from grader.web.settings import MAX_REQUEST_BYTES

_WINDOW = 60
# One statement, so that two processes cannot both take the last place. SQLite and PostgreSQL both accept it.
_COUNT = """
    INSERT INTO web_ratecount (subject, minute, used) VALUES (%s, %s, 1)
    ON CONFLICT (subject, minute) DO UPDATE SET used = web_ratecount.used + 1
    RETURNING used
"""


class Rate(NamedTuple):
    name: str
    per_minute: int


EVERY_REQUEST = Rate("address", 18_000)
"""A request a second from each of 300 students behind one address."""


class TooManyRequests(Exception):
    pass


def spend(rate: Rate, who: str) -> None:
    """Count one use by `who`. Call it outside any transaction, or a refusal would undo its own count."""
    minute = int(time.time() // _WINDOW)
    subject = salted_hmac(rate.name, who, algorithm="sha256").hexdigest()
    with connection.cursor() as cursor:
        cursor.execute(_COUNT, [subject, minute])
        [(used,)] = cursor.fetchall()
    if used == 1:
        RateCount.objects.filter(minute__lt=minute - 1).delete()
    if used > rate.per_minute:
        raise TooManyRequests


def address_of(request: HttpRequest) -> str:
    return str(request.META.get("REMOTE_ADDR", ""))


class LimitsMiddleware:
    def __init__(self, get_response: Handler) -> None:
        self._get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        length = request.META.get("CONTENT_LENGTH") or ""
        if length.isdecimal() and int(length) > MAX_REQUEST_BYTES:
            return error_page(request, 413, TOO_MUCH, SHORTEN)
        try:
            spend(EVERY_REQUEST, address_of(request))
        except TooManyRequests:
            return _slow_down(request)
        return self._get_response(request)

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return _slow_down(request) if isinstance(error, TooManyRequests) else None


def _slow_down(request: HttpRequest) -> HttpResponse:
    response = error_page(request, 429, "Too many requests", "Wait a minute, then try again. Your saved work is safe.")
    response["Retry-After"] = str(_WINDOW)
    return response
