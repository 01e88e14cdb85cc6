"""A gradebook file as cells, and the way it was saved, so that it can be written back in the same form."""

import codecs
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from grader.errors import GraderError
from grader.files.tables import MAX_BYTES, Row, parse_tables, split_sections
from grader.files.tables.formulas import add_guard, can_act
from grader.files.tables.people import PeopleColumns, Role, role_of
from grader.files.text import listing, one_line, read_bytes

NAME_ROLES = (Role.NAME, Role.FIRST_NAME, Role.LAST_NAME)


@dataclass
class Sheet:
    source: str
    header: list[str]
    rows: dict[int, list[str]]
    """By the number that a spreadsheet shows; each as wide as the header."""
    encoding: str = "utf-8"
    has_byte_order_mark: bool = False
    delimiter: str = ","
    line_end: str = "\r\n"
    notices: list[str] = field(default_factory=list)

    @property
    def people(self) -> PeopleColumns:
        return PeopleColumns(self.header)

    def row(self, number: int) -> Row:
        return Row(number, tuple(self.rows[number]))

    def insert_column(self, index: int, heading: str) -> None:
        self.header.insert(index, heading)
        for cells in self.rows.values():
            cells.insert(index, "")

    def remove_columns(self, indexes: Sequence[int]) -> None:
        for cells in (self.header, *self.rows.values()):
            cells[:] = [cell for index, cell in enumerate(cells) if index not in indexes]

    def encoded(self, quote_all: bool = False) -> bytes:
        def quoted(cell: str) -> str:
            is_plain = not quote_all and set(cell).isdisjoint(f'{self.delimiter}"\r\n')
            return cell if is_plain else '"' + cell.replace('"', '""') + '"'

        text = "".join(self.delimiter.join(map(quoted, cells)) + self.line_end for cells in self._guarded())
        try:
            return ("\ufeff" * self.has_byte_order_mark + text).encode(self.encoding)
        except UnicodeEncodeError as error:
            raise GraderError(
                f'{self.source}: its encoding, {self.encoding}, cannot hold "{error.object[error.start]}". '
                "Save it as UTF-8."
            ) from error

    def _guarded(self) -> list[list[str]]:
        """An LMS would import an apostrophe as text, so its `-`, `-5%` or `@login` stay as they are."""
        names, lines, changed = self.people.indexes(*NAME_ROLES), [], []
        for label, cells in {"the header": self.header, **{f"row {n}": row for n, row in self.rows.items()}}.items():
            lines.append(
                [add_guard(cell) if index in names or can_act(cell) else cell for index, cell in enumerate(cells)]
            )
            if lines[-1] != cells:
                changed.append(label)
        if changed:
            self.notices.append(f"Text that a spreadsheet would run got an apostrophe, in {listing(changed)}.")
        return lines


def read_sheet(path: Path, encoding: str | None = None) -> Sheet:
    content = read_bytes(path, MAX_BYTES)
    tables = parse_tables(content, str(path), encoding, _header_score)
    sections = [section for table in tables if not table.hidden for section in split_sections(table, _header_score)]
    if not sections:
        raise GraderError(f"{path}: no header with a student's id, email or name. Give the file as it was exported.")
    if len(sections) > 1:
        second = sections[1].table.place(sections[1].header)
        raise GraderError(f"{second}: a second header. Give one export, as the LMS wrote it.")
    table, header, rows = sections[0].table, sections[0].header.cells, sections[0].rows
    if faulty := next((row for row in rows if row.fault), None):
        raise GraderError(f"{table.place(faulty)}: {faulty.fault}")
    width = max(index for index, cell in enumerate(header, 1) if cell.strip())
    sheet = Sheet(table.source, [*header[:width]], {row.number: [*map(row.cell, range(width))] for row in rows})
    if table.notice:
        sheet.notices.append(f"{table.source}: {table.notice}")
    if above := sections[0].above:
        sheet.notices.append(f'{table.source}: left out "{one_line(table.text_of(above[0]))}", above the header.')
    if table.delimiter:
        sheet.delimiter = table.delimiter
        sheet.encoding, sheet.has_byte_order_mark = _saved_as(content, table.encoding)
        sheet.line_end = "\r\n" if "\r".encode(sheet.encoding) in content else "\n"
    else:
        sheet.notices.append(f"{table.source}: a workbook, so the result is comma-separated UTF-8 text.")
    return sheet


def _header_score(cells: Sequence[str]) -> int:
    return len(set(map(role_of, cells)) - {None})


def _saved_as(content: bytes, encoding: str) -> tuple[str, bool]:
    """The encoding with its byte order spelt out, and whether the file starts with a mark."""
    if encoding in ("utf-16", "utf-32"):
        return f"{encoding}-{'le' if content.startswith(codecs.BOM_UTF16_LE) else 'be'}", True
    return encoding.removesuffix("-sig"), encoding == "utf-8-sig"
