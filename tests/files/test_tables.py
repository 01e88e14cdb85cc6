import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.errors import GraderError
from grader.files.tables import parse_tables, read_tables, split_sections, write_csv


def known(cells):
    return sum(cell in ("id", "a", "b") for cell in cells)


def table_of(text):
    return parse_tables(text.encode(), "f", header_score=known)[0]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_the_dialect_is_found_and_remembered(encoding, delimiter, newline):
    rows = [("id", "name", "Q"), ("007", "Núñez, José", "9,08"), ("008", 'Bo "B" Li', "1,5")]
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter, lineterminator=newline).writerows(rows)
    (table,) = parse_tables(stream.getvalue().encode(encoding), "f")
    assert [row.cells for row in table.rows] == rows
    assert (table.encoding, table.delimiter) == (encoding, delimiter)


def test_headings_decide_the_delimiter_under_titles_with_commas():
    assert table_of("ME 301, fall\nHomework, week 3\nid;a\n1;9,08\n2;1,5\n").delimiter == ";"


def test_rows_are_numbered_as_a_spreadsheet_shows_them():
    table = table_of('sep=;\nid;a\n\n;\n1;"two\nlines"\n2; "x;y"\n')
    assert [(row.number, row.cells[1]) for row in table.rows] == [(2, "a"), (5, "two\nlines"), (6, "x;y")]


@pytest.mark.parametrize(
    ("body", "faults"),
    [
        ("1,9,08,5\n2,3,4", ["more cells", ""]),
        ("1,9,08,\n2,3,4", ["more cells", ""]),
        ("1,9,8,\n2,3,4,", ["", ""]),
        ('1,"9,5\n2,3,4\n3,"5",6', ["never closes", "", ""]),
        ('1,"9,5\n2,3",4\n3,5,6', ["join several rows", ""]),
        ('1,"9" in,5\n2,3",4', ["", ""]),
    ],
)
def test_a_slipped_row_is_marked_and_its_neighbours_are_not(body, faults):
    (section,) = split_sections(table_of("id,a,b\n" + body), known)
    assert [bool(row.fault) for row in section.rows] == [bool(fault) for fault in faults]
    assert all(fault in row.fault for row, fault in zip(section.rows, faults, strict=True))


def test_pasted_exports_keep_their_own_column_order():
    first, second = split_sections(table_of("Title\nid,a,b\n1,2,3\nb,a,id\n6,5,4\n"), known)
    assert [row.cells for row in first.above] == [("Title",)]
    assert (second.header.cells, second.rows[0].cells) == (("b", "a", "id"), ("6", "5", "4"))


@pytest.mark.parametrize(
    ("unit", "count", "message"),
    [
        ("a\n", 250_001, "250,000 rows"),
        ("a,", 2_001, "2,000 columns"),
        ("\n", 1_200_000, "lines"),
        ("a", 1_100_000, "in a line"),
        ("a", 33 << 20, "32 MB"),
    ],
)
def test_limits(unit, count, message):
    with pytest.raises(GraderError, match=message):
        table_of(unit * count)


@pytest.mark.parametrize(
    ("cell", "written"),
    [
        ("=1+1", "'=1+1"),
        ("@SUM(A1)", "'@SUM(A1)"),
        ("-2+3", "'-2+3"),
        ("-5 °C", "'-5 °C"),
        (" =1", "' =1"),
        ("\tx", "'\tx"),
        ("'=1", "''=1"),
        ("x;=1+1;", "x;'=1+1;"),
        ("x; =1+1", "x;' =1+1"),
        ("x;＝1+1", "x;'＝1+1"),
        ('"=1', "'\"=1"),
        ("-5.2e3", "-5.2e3"),
        ("'tis", "'tis"),
        ("007", "007"),
        (-3, "-3"),
        (0.5, "0.5"),
        (None, ""),
    ],
)
def test_text_never_becomes_a_formula(tmp_path, cell, written):
    write_csv(tmp_path / "f.csv", ["id", "=a"], [["1", cell]])
    with (tmp_path / "f.csv").open(encoding="utf-8-sig", newline="") as stream:
        assert list(csv.reader(stream)) == [["id", "'=a"], ["1", written]]


def test_the_byte_order_mark_comes_only_with_non_ascii_text(tmp_path):
    write_csv(tmp_path / "a.csv", ["name"], [["Bo"]])
    write_csv(tmp_path / "b.csv", ["name"], [["é"]])
    assert (tmp_path / "a.csv").read_bytes() == b"name\r\nBo\r\n"
    assert (tmp_path / "b.csv").read_bytes() == b"\xef\xbb\xbfname\r\n\xc3\xa9\r\n"


CELLS = st.text("'\"=+-@,;|\t\r\n 1.aé") | st.text(st.characters(exclude_categories=["Cs", "Cc"]))


@given(st.lists(st.tuples(st.just("1"), CELLS, CELLS), max_size=4))
def test_written_text_reads_back_exactly(tmp_path_factory, rows):
    path = tmp_path_factory.getbasetemp() / "round-trip.csv"
    write_csv(path, ["id", "a", "b"], rows)
    (table,) = read_tables(path, header_score=known)
    assert [row.cells for row in table.rows[1:]] == rows
