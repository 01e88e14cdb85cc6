"""The pages for requests that fail."""

from django.core.exceptions import TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from grader.web.settings import MAX_FIELDS, MAX_REQUEST_BYTES

TOO_MUCH = "That was too much to send"
SHORTEN = f"A request may hold {MAX_REQUEST_BYTES >> 10} kB. Go back, and shorten your answers."


def error_page(request: HttpRequest, status: int, title: str, advice: str) -> HttpResponse:
    return render(request, "error.html", {"title": title, "advice": advice}, status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, TooManyFieldsSent | TooManyFilesSent):
        return error_page(request, 400, TOO_MUCH, f"A form may have {MAX_FIELDS:,} fields, and no files.")
    return error_page(request, 400, "That request made no sense", "Go back, reload the page and try again.")


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(request, 403, "That is not open to you", str(exception))


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    advice = "Allow cookies for this site, then go back, reload the page and try again."
    return error_page(request, 403, "That form could not be accepted", advice)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = "The address is wrong, or the work belongs to another browser."
    return error_page(request, 404, "There is nothing here", advice)


def server_error(request: HttpRequest) -> HttpResponse:
    advice = "The fault is the grader's, and it has cost you nothing. If it happens again, tell your instructor."
    return error_page(request, 500, "Something went wrong", advice)
