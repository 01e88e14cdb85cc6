"""The manual's pages, as fenced blocks and the commands in them."""

import re
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r'^```(\w*)(?: title="(.+?)")?\n(.*?)^```', re.MULTILINE | re.DOTALL)
# Any other block, even one with no language, is taken for commands.
DATA_LANGUAGES = {"csv", "json", "nginx", "pycon", "text", "yaml"}


@dataclass(frozen=True)
class Command:
    line: str
    expected: tuple = ()
    """Each must be in what it prints."""


@dataclass(frozen=True)
class Block:
    language: str
    file: str
    body: str

    @property
    def commands(self):
        if self.file or self.language in DATA_LANGUAGES:
            return []
        text = self.body.replace("\\\n", " ")
        if self.language != "console":
            return [Command(line.strip()) for line in text.splitlines() if line.strip() and not line.startswith("#")]
        before, *entries = re.split(r"^\$ ", text, flags=re.MULTILINE)
        assert not before, f"A console block must start with a prompt: {before}"
        return [Command(line, tuple(expected)) for line, *expected in map(str.splitlines, entries)]


def text_of(page):
    return page.read_text(encoding="utf-8")


def blocks_in(text):
    return [Block(*found) for found in BLOCK.findall(text)]


def prose_of(page):
    return BLOCK.sub("", text_of(page))
