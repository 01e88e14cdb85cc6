"""Following the manual: each page's files are written and its commands run, in order, in an empty folder.

A fenced block with a title is a file. In a `console` block, each line under a command must be in what it prints.
"""

import importlib
import os
import re
import shlex

import click
import pytest

from grader.benchmarks.postgres import program, running_cluster
from grader.cli import cli
from grader.errors import GraderError
from tests.cli.course import write
from tests.docs.manual import PAGES, ROOT, blocks_in, prose_of, text_of
from tests.docs.surroundings import DOWNLOADS, teach_ana
from tests.docs.terminal import Terminal

NOT_RUN = {
    "make demo": "installs packages",
    "make test": "installs packages, and runs this test",
    "pip install ": "installs packages",
    "py -m venv ": "for Windows",
    ".venv\\Scripts\\": "for Windows",
    "python -m grader.benchmarks.": "takes minutes",
}
"""By how the command starts."""

STAND_INS = {
    "/var/lib/heatgrader": "server-data",
    "--host 0.0.0.0": "--host 127.0.0.1",
    "GRADER_SECRET_KEY=...": "GRADER_SECRET_KEY=" + "synthetic" * 4,
}
CAMPUS_DATABASE = "postgresql://grader:PASSWORD@db.example.edu/heatgrader?sslmode=verify-full"
DEPLOYMENT = ROOT / "docs" / "deployment.md"
BLOCKS = {page: blocks_in(text_of(page)) for page in PAGES}


def is_listed(command):
    return command.line.startswith(tuple(NOT_RUN))


def needs_postgresql(block):
    return "GRADER_DATABASE" in block.body


def commands_of(blocks):
    return [command for block in blocks for command in block.commands]


def pages_that_run(*, on_postgresql):
    """With their blocks. Those for PostgreSQL are an alternative to the rest, so they are followed apart."""
    for page, blocks in BLOCKS.items():
        chosen = [block for block in blocks if needs_postgresql(block) == on_postgresql]
        if not all(map(is_listed, commands_of(chosen))):
            yield pytest.param(page, chosen, id=page.name)


LISTED = sorted({command.line for blocks in BLOCKS.values() for command in commands_of(blocks) if is_listed(command)})


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    """A developer's own installation must stay out of reach."""
    monkeypatch.chdir(tmp_path)
    for name in [name for name in os.environ if name.startswith("GRADER_")]:
        monkeypatch.delenv(name)
    for name, value in {"GRADER_DATA": str(tmp_path / "own"), "GRADER_PORT": "0", "PYTHONIOENCODING": "utf-8"}.items():
        monkeypatch.setenv(name, value)


def follow(blocks, stand_ins, monkeypatch):
    with Terminal(monkeypatch) as terminal:
        for block in blocks:
            if block.file:
                write(block.file, block.body)
            for command in (one for one in block.commands if not is_listed(one)):
                line = command.line
                for printed_form, stand_in in stand_ins.items():
                    line = line.replace(printed_form, stand_in)
                assert not re.search(r"[\s=]/|0\.0\.0\.0|postgresql://(?!\S+@127\.0\.0\.1)", line), "needs a stand-in"
                for name in DOWNLOADS.keys() & line.split():
                    DOWNLOADS[name](name)
                printed = terminal.type(line)
                assert [one for one in command.expected if one not in printed] == [], printed


@pytest.mark.parametrize(("page", "blocks"), list(pages_that_run(on_postgresql=False)))
def test_the_pages_commands_do_what_it_says(page, blocks, monkeypatch):
    if page == DEPLOYMENT:
        teach_ana(STAND_INS["/var/lib/heatgrader"], monkeypatch)
    follow(blocks, STAND_INS, monkeypatch)


@pytest.mark.parametrize(("page", "blocks"), list(pages_that_run(on_postgresql=True)))
def test_the_pages_commands_for_postgresql_do_what_it_says(page, blocks, monkeypatch):
    try:
        program("initdb")
    except GraderError as missing:
        pytest.skip(str(missing))
    with running_cluster() as cluster:
        databases = {CAMPUS_DATABASE: cluster.new_database(), "EMPTY_DATABASE_URL": cluster.new_database()}
        follow(blocks, STAND_INS | databases, monkeypatch)


@pytest.mark.parametrize(
    "block", ["```\nrsync a b\n```", "```powershell\ngrader demo --no-such-flag\n```", "```console\ngrader demo\n```"]
)
def test_a_block_that_is_neither_run_nor_listed_fails(block, monkeypatch):
    with pytest.raises((pytest.fail.Exception, AssertionError), match=r"NOT_RUN|No such option|start with a prompt"):
        follow(blocks_in(block), {}, monkeypatch)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_no_block_is_overlooked(page):
    assert not re.findall(r"```|~~~|\n\n(?: {4}|\t)\S.*", prose_of(page))


def test_every_exception_is_still_needed():
    assert [start for start in NOT_RUN if not any(line.startswith(start) for line in LISTED)] == []


def subcommand(words):
    command = cli
    while isinstance(command, click.Group) and words and not words[0].startswith("-"):
        command, words = command.commands[words[0]], words[1:]
    return command, words


@pytest.mark.parametrize("line", [line for line in LISTED if re.search(r"\\grader |-m grader\.", line)])
def test_a_command_of_ours_that_is_not_run_still_parses(line):
    match shlex.split(line.replace(".venv\\Scripts\\", ""), comments=True):
        case ["python", "-m", name, *arguments]:
            module = importlib.import_module(name)
            command = (importlib.import_module(f"{name}.__main__") if hasattr(module, "__path__") else module).main
        case [_, *words]:
            command, arguments = subcommand(words)
    assert command.make_context(command.name, arguments).args == []


def test_the_make_targets_exist():
    targets = re.findall(r"^(\w+):", text_of(ROOT / "Makefile"), re.MULTILINE)
    assert {line.split()[1] for line in LISTED if line.startswith("make ")} <= set(targets)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_commands_named_in_the_text_exist_with_their_flags(page):
    for mention in re.findall(r"`grader\s+([^`]+)`", prose_of(page)):
        command, words = subcommand(mention.split())
        flags = {flag for one in command.params for flag in (*one.opts, *one.secondary_opts)}
        assert {word for word in words if word.startswith("--")} <= {*flags, "--help"}, mention
