"""Django's settings, as a function of the configuration."""

from importlib.util import find_spec
from typing import Any
from urllib.parse import parse_qsl, unquote, urlsplit

from grader.errors import GraderError
from grader.files.bundled import bundled_folder
from grader.web.config import Config, bracketed

DATABASE_FILE = "heatgrader.sqlite3"
MAX_REQUEST_BYTES = 128 * 1024
MAX_HEADER_BYTES = 32 * 1024
MAX_FIELDS = 1000
_HALF_A_YEAR = 182 * 24 * 3600


def django_settings(config: Config, secret_key: str) -> dict[str, Any]:
    return {
        "HEATGRADER": config,
        "SECRET_KEY": secret_key,
        "ALLOWED_HOSTS": _hosts(config),
        "INSTALLED_APPS": ["django_tasks_db", "grader.web", "grader.web.practice", "grader.web.lti"],
        "TASKS": {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}},
        "ROOT_URLCONF": "grader.web.urls",
        "MIDDLEWARE": [
            "grader.web.security.content_policy",
            "grader.web.health.health_route",
            "grader.web.lti.framing.framed_by_any_site",
            "django.middleware.security.SecurityMiddleware",
            "django.middleware.common.CommonMiddleware",
            "grader.web.limits.LimitsMiddleware",
            "django.middleware.csrf.CsrfViewMiddleware",
        ],
        "DATABASES": {"default": _postgresql(config.database) if config.database else _sqlite(config)},
        "DEFAULT_AUTO_FIELD": "django.db.models.BigAutoField",
        "TEMPLATES": [
            {
                "BACKEND": "django.template.backends.jinja2.Jinja2",
                "DIRS": [bundled_folder("templates") / "web"],
                "OPTIONS": {"environment": "grader.web.templating.environment"},
            }
        ],
        "CSRF_COOKIE_NAME": "heatgrader_csrf",
        "CSRF_COOKIE_HTTPONLY": True,
        "CSRF_COOKIE_SECURE": config.is_https,
        "CSRF_TRUSTED_ORIGINS": [config.url] if config.url else [],
        "SECURE_HSTS_SECONDS": _HALF_A_YEAR if config.is_https else 0,
        "CSRF_FAILURE_VIEW": "grader.web.errors.csrf_failure",
        "DATA_UPLOAD_MAX_MEMORY_SIZE": MAX_REQUEST_BYTES,
        "DATA_UPLOAD_MAX_NUMBER_FIELDS": MAX_FIELDS,
        "DATA_UPLOAD_MAX_NUMBER_FILES": 0,
        "USE_I18N": False,
        "TIME_ZONE": "UTC",
        "LOGGING": {
            "version": 1,
            "disable_existing_loggers": False,
            "handlers": {"stderr": {"class": "logging.StreamHandler"}},
            "loggers": {
                "django": {"handlers": ["stderr"], "level": "ERROR", "propagate": False},
                "grader": {"handlers": ["stderr"], "level": "WARNING", "propagate": False},
                "django_tasks": {"handlers": ["stderr"], "level": "ERROR", "propagate": False},
                # Refused requests are routine, and so is a short queue.
                "django.security": {"level": "CRITICAL"},
                "waitress.queue": {"level": "ERROR"},
            },
        },
    }


def _hosts(config: Config) -> list[str]:
    """On loopback, any other name is a foreign site that has pointed its own name at this machine."""
    own = ["localhost", "127.0.0.1", "[::1]", config.host_in_url]
    if config.url:
        return [*own, bracketed(urlsplit(config.url).hostname or "")]
    return own if config.is_loopback else ["*"]


def _postgresql(url: str) -> dict[str, Any]:
    # The address is never quoted, since it may hold a password.
    advice = "Write --database as postgresql://USER:PASSWORD@HOST:PORT/NAME, with special characters percent-encoded."
    try:
        parts = urlsplit(url)
        port = parts.port
    except ValueError:
        raise GraderError(advice) from None
    if parts.scheme not in ("postgresql", "postgres") or not parts.path.strip("/"):
        raise GraderError(advice)
    if find_spec("psycopg") is None:
        raise GraderError("PostgreSQL needs its driver: pip install 'psycopg[binary]'")
    return {
        "ENGINE": "django.db.backends.postgresql",
        "NAME": unquote(parts.path.strip("/")),
        "USER": unquote(parts.username or ""),
        "PASSWORD": unquote(parts.password or ""),
        "HOST": unquote(parts.hostname or ""),
        "PORT": port or "",
        "CONN_MAX_AGE": None,
        "CONN_HEALTH_CHECKS": True,
        "OPTIONS": {"connect_timeout": 10, **dict(parse_qsl(parts.query))},
    }


def _sqlite(config: Config) -> dict[str, Any]:
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": config.data.resolve() / DATABASE_FILE,
        "CONN_MAX_AGE": None,
        # A deferred transaction that reads and then writes fails at once when another has written; this one waits.
        "OPTIONS": {
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA secure_delete=ON",
        },
    }
