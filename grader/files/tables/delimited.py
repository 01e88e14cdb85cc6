"""CSV and its relatives: find the delimiter, and keep one stray quotation mark from swallowing the file."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from grader.errors import GraderError
from grader.files.tables.formulas import remove_guard
from grader.files.tables.model import HEADER_SEARCH_ROWS, MAX_COLUMNS, HeaderScore, Row, Table, check_extent
from grader.files.text import DecodedText

_DELIMITERS = ",;\t|"
_SAMPLE_CHARACTERS = 256 * 1024
_MAX_LINES = 1_100_000  # a whole spreadsheet of empty rows fits
_MAX_LINES_IN_ROW = 100
_OVERLONG_LINE = re.compile(r"(?<![^\r\n])[^\r\n]{1000001}")
_SEPARATOR_LINE = re.compile(r'"?sep=([^\r\n"])"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)


def parse_delimited(decoded: DecodedText, source: str, header_score: HeaderScore | None) -> Table:
    text = decoded.text
    if max(text.count("\n"), text.count("\r")) > _MAX_LINES or _OVERLONG_LINE.search(text):
        raise GraderError(f"{source}: past the limit of {_MAX_LINES:,} lines, or of a million characters in a line.")
    if declared := _SEPARATOR_LINE.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        sample = text[:_SAMPLE_CHARACTERS]
        delimiter = max(_DELIMITERS, key=lambda candidate: _fit(sample, candidate, header_score))
    rows: list[Row] = []
    cells = 0
    for row in _rows(text, delimiter):
        rows.append(row)
        cells += len(row.cells)
        check_extent(source, len(rows), len(row.cells), cells)
    return Table(source, tuple(rows), decoded.encoding, delimiter, notice=decoded.notice)


def _fit(sample: str, delimiter: str, header_score: HeaderScore | None) -> tuple[int, int, int]:
    """Known headings decide. Failing those, the delimiter that gives the most rows of one width."""
    if delimiter != "," and delimiter not in sample:
        return (0, 0, 0)
    rows = [row.cells[:MAX_COLUMNS] for row in islice(_rows(sample, delimiter), HEADER_SEARCH_ROWS)]
    known = max(map(header_score, rows), default=0) if header_score else 0
    widths = Counter(len(cells) for cells in rows if len(cells) > 1)
    return (known, *max(((count, width) for width, count in widths.items()), default=(0, 0)))


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    lines = io.StringIO(text, newline="").readlines()
    padded = f'{delimiter} "' in text or f'{delimiter}  "' in text
    blank = f"{delimiter} \t\r\n"
    position = number = 0
    while position < len(lines):
        number += 1
        line, used, fault = lines[position], 1, ""
        cells: list[str] = []
        if '"' in line:
            cells, used, fault = _quoted_record(lines, position, delimiter, padded)
        elif line.strip(blank):
            cells = line.rstrip("\r\n").split(delimiter)
        position += used
        if any(map(str.strip, cells)):
            yield Row(number, tuple(map(remove_guard, cells)), fault)


def _quoted_record(lines: list[str], start: int, delimiter: str, padded: bool) -> tuple[list[str], int, str]:
    """The cells of the record at `start`, how many lines it takes, and its fault."""
    following = (lines[index] for index in range(start, min(start + _MAX_LINES_IN_ROW, len(lines))))
    reader = csv.reader(following, delimiter=delimiter, skipinitialspace=padded, strict=True)
    try:
        return next(reader), reader.line_num, ""
    except csv.Error:
        line = lines[start].rstrip("\r\n")
    try:
        # Text after a closing quote is harmless. An open quote shows by taking in the line's end.
        cells = next(csv.reader([line + "\n"], delimiter=delimiter, skipinitialspace=padded))
    except csv.Error:
        return [line], 1, "a cell is far too long. Shorten it."
    if cells[-1].endswith("\n"):
        return line.split(delimiter), 1, 'a quotation mark (") opens and never closes. Remove it.'
    return cells, 1, ""
