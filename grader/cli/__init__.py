"""The `grader` command. Its modules import the engine only when they run, so that --help is instant."""

import io
import os
import sys

import click

from grader.cli import (
    amending,
    authoring,
    demo,
    exporting,
    gradebooks,
    grading,
    issuing,
    lti,
    practising,
    problems,
    serving,
)
from grader.cli.output import one_line
from grader.errors import GraderError
from grader.garbage import collect_seldom


def _refusal(message: str) -> click.ClickException:
    """A message may quote a huge name. Its start has the place and its end has the remedy."""
    if len(message) > 1000:
        message = f"{message[:500]} ... {message[-300:]}"
    return click.ClickException(one_line(message))


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        """In the order of use, rather than of the alphabet."""
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except GraderError as error:
            raise _refusal(str(error)) from error
        except BrokenPipeError:
            raise
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            raise _refusal(f"{place}{error.strerror or error}.") from error


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="heatgrader")
def cli() -> None:
    """Heatgrader: randomized heat-transfer homework, marked as a careful teaching assistant would."""


for _module in (demo, issuing, grading, amending, gradebooks, exporting, practising, serving, lti, problems, authoring):
    for _command in _module.COMMANDS:
        cli.add_command(_command)


def _leave_ascii_locale() -> None:
    """Start again in UTF-8 mode, since such a locale can spell neither the file Übung.yaml nor the student Zoë."""
    if sys.getfilesystemencoding() == "ascii":
        os.environ.setdefault("PYTHONIOENCODING", "ascii")
        os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])


def main() -> None:
    _leave_ascii_locale()
    collect_seldom()
    # The arrays are tiny, so numpy's thread pool would only slow the start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        # A terminal that lacks ° or ν must not end the run.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    cli(prog_name="grader")
