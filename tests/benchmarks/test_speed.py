"""The speed benchmark runs, and its counts hold. No time is judged here."""

import json
import os
import sys

import pytest
from click.testing import CliRunner

from grader.benchmarks.speed.__main__ import main
from grader.benchmarks.speed.commands import scratch_bench
from grader.benchmarks.speed.figures import Figure
from grader.course.crew import usable_cores

needs_posix = pytest.mark.skipif(os.name != "posix", reason="Memory is read with the resource module")


def figures_of(row):
    outcome = CliRunner().invoke(main, [row, "--quick", "--json"], catch_exceptions=False)
    assert outcome.exit_code == 0, outcome.output
    return json.loads(outcome.stdout)["rows"][row]["figures"]


@pytest.mark.parametrize(
    ("row", "count"),
    [("marking", 3), ("documents", 2), ("start-up", 2), pytest.param("class", 4, marks=needs_posix)],
)
def test_a_row_gives_its_figures_beside_their_baselines(row, count):
    compared = [figure for figure in figures_of(row) if figure["baseline"]]
    assert len(compared) == count
    assert all(figure["ratio"] == figure["value"] / figure["baseline"] for figure in compared)


@needs_posix
def test_the_exam_row_reports_memory():
    assert [figure["unit"] for figure in figures_of("exam")] == ["s", "MB"]


@needs_posix
@pytest.mark.skipif(usable_cores() < 2, reason="One core")
def test_the_cores_row_compares_every_document():
    identical = figures_of("cores")[-1]
    # 41 sheets, feedback for all but the late student, the key and the class report;
    # and an exam's 41 sheets, two keys and print file.
    assert (identical["work"], identical["value"]) == ("PDFs whose bytes differ, of 127", 0)


@pytest.mark.parametrize("row", ["sqlite", *(["postgresql"] if os.environ.get("GRADER_TEST_POSTGRESQL") else [])])
def test_a_small_rush_loses_nothing(row):
    assert [figure["value"] for figure in figures_of(row) if figure["at_most"] == 0] == [0] * 7


@needs_posix
def test_memory_is_that_of_the_largest_process_and_not_of_the_benchmark():
    ballast = b"x" * 200_000_000
    with scratch_bench() as bench:
        worker = "import subprocess, sys; subprocess.run([sys.executable, '-c', 'bytes(1) * 100_000_000'])"
        assert 100 < bench.cost("-c", worker).megabytes < len(ballast) / 1e6


def test_a_target_bounds_the_ratio_or_else_the_value():
    assert (
        str(Figure("A", 30, "ms", 10, "bare", at_most=2)) == "A: 30 ms, 3.00× bare (10 ms); target at most 2×: MISSED"
    )
    assert Figure("B", 18, "s", 10, "two cores", at_least=1.7).is_met
    assert str(Figure("C", 400, "MB", at_most=400)) == "C: 400 MB; target at most 400: met"


def test_without_pint_it_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "pint", None)
    outcome = CliRunner().invoke(main, ["marking", "--quick"])
    assert (outcome.exit_code, "pip install pint" in outcome.stderr) == (1, True)
