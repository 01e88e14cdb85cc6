"""An instructor's own property tables, from the file that names them to the fluids that steps read."""

import re
from collections.abc import Mapping
from pathlib import Path

from grader.errors import GraderError
from grader.files.safe_yaml import Document
from grader.files.text import read_bytes
from grader.physics.fluids import Fluid
from grader.physics.tables import BUNDLED_GASES, OWN_TABLE, bundled_tables, count_headings, parse_table
from grader.problems.schema import MAX_TABLE_BYTES, MAX_TABLES, TableSpec


def embed_tables(document: Document, folder: Path) -> None:
    """Replace each table's file name with the file's text."""
    tables = document.data.get("tables")
    if not isinstance(tables, dict):
        return
    # The schema counts them too, but only after every file has been read.
    if (count := sum(entry is not None for entry in tables.values())) > MAX_TABLES:
        raise document.error(("tables",), f"a file may have at most {MAX_TABLES} tables, not {count:,}.")
    for fluid, entry in tables.items():
        fields = {"file": entry} if isinstance(entry, str) else entry
        if isinstance(fields, dict) and isinstance(name := fields.get("file"), str):
            try:
                rows = _read_inside(folder, name)
                parse_table(rows, OWN_TABLE, name)
            except GraderError as error:
                raise document.error(("tables", fluid), f"{name}: {error}") from error
            tables[fluid] = {key: value for key, value in fields.items() if key != "file"} | {"rows": rows}


def _read_inside(folder: Path, name: str) -> str:
    # A colleague's file must not be able to print some other file of ours on a sheet.
    if "\0" in name or not (path := (folder / name).resolve()).is_relative_to(folder.resolve()):
        raise GraderError("a table must lie in the folder of the file that names it, or below.")
    if not path.is_file():
        raise GraderError("there is no such file.")
    return _as_plain_csv(read_bytes(path, MAX_TABLE_BYTES), name)


def _as_plain_csv(content: bytes, name: str) -> str:
    """However it was saved. Each row keeps its line, so that errors name the row that the user sees."""
    from grader.files.tables import parse_tables, split_sections

    tables = parse_tables(content, name, header_score=count_headings)
    sections = [section for table in tables for section in split_sections(table, count_headings)]
    if len(sections) != 1:
        raise GraderError("it must hold one table, under headings such as T_degC and rho_kg_m3.")
    header, rows = sections[0].header, sections[0].rows
    if faulty := next((row for row in rows if row.fault), None):
        raise GraderError(f"table row {faulty.number}: {faulty.fault}")
    known = [index for index, cell in enumerate(header.cells) if count_headings([cell])]
    cells = {row.number: ["".join(row.cell(index).split()) for index in known] for row in (header, *rows)}
    with_commas = [(row.number, cell) for row in rows for cell in cells[row.number] if "," in cell]
    unclear = [(number, cell) for number, cell in with_commas if re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", cell)]
    # One cell such as 0,025 shows that the comma is the decimal mark throughout.
    if unclear and unclear == with_commas:
        raise GraderError("table row {}: {} can be read in two ways. Use a decimal point.".format(*unclear[0]))
    lines = (cells.get(number, []) for number in range(1, max(cells) + 1))
    return "\n".join(",".join(cell.replace(",", ".") for cell in line) for line in lines)


def own_fluids(tables: Mapping[str, TableSpec], document: Document) -> dict[str, Fluid]:
    """The own table comes first, so keys use it; the bundled tables of the same fluid stay sound."""
    fluids = {}
    for name, spec in tables.items():
        try:
            table = parse_table(spec.rows or "", OWN_TABLE, spec.source)
        except GraderError as error:
            raise document.error(("tables", name), f"table {name}: {error}") from error
        fluids[name] = Fluid(name, (table, *bundled_tables(name)), spec.gas or name in BUNDLED_GASES)
    return fluids
