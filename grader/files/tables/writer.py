"""CSV whose text no spreadsheet will run as a formula."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain
from pathlib import Path

from grader.files.atomic import write_atomically
from grader.files.tables.formulas import add_guard, remove_guard

__all__ = ["Cell", "remove_guard", "write_csv"]

Cell = str | int | float | None

_NEEDS_QUOTES = re.compile(r'[",;|\t\r\n]|^\s')


def write_csv(path: Path, header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> None:
    """UTF-8, with the byte-order mark that Excel needs only when the text is not all ASCII."""
    text = "".join(",".join(map(_field, row)) + "\r\n" for row in chain([header], rows))
    write_atomically(path, text.encode("utf-8" if text.isascii() else "utf-8-sig", "replace"))


def _field(cell: Cell) -> str:
    text = "" if cell is None else add_guard(str(cell))
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
