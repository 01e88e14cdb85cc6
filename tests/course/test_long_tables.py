"""One student's rows of a long table make one attempt, however each row names them."""

from pathlib import Path

import pytest

from grader.course.folder import Folder
from tests.cli.course import ORIGINAL_WALL, issue, run, write

ROSTER = "student_id,name,email\n007,Ana Test,ana@example.edu\n008,Ben Test,ben@example.edu\n"
HEADER = "student_id,name,email,column,answer,attempt,timestamp\n"
BOTH = {"1.Re": "1.08e7", "1.Nu": "13400"}


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def graded(rows, roster=ROSTER, status=0):
    """Each student's attempts, and what the command said."""
    issue(ORIGINAL_WALL, roster)
    write("long.csv", HEADER + rows)
    said = run("grade hw long.csv --no-pdf", status).stderr
    students = Folder(Path("hw")).load().students
    return {key: [attempt.answers for attempt in one.attempts] for key, one in students.items() if one.attempts}, said


@pytest.mark.parametrize("other", ["7,,", "7.0,Ana Test,", "ana@example.edu,,", ",,ana@example.edu", ",Test Ana,"])
@pytest.mark.parametrize("rows", ["007,,,1.Re,1.08e7\n{},1.Nu,13400\n", "{},1.Re,1.08e7\n007,,,1.Nu,13400\n"])
def test_two_ways_to_name_a_student_make_one_attempt(rows, other):
    attempts, said = graded(rows.format(other))
    assert attempts == {"007": [BOTH]}
    assert said.count("Matched to Ana Test (007)") == 1


def test_7_and_007_stay_apart_when_the_roster_has_both():
    attempts, _ = graded("007,,,1.Re,1.08e7\n7,,,1.Nu,13400\n", ROSTER + "7,Cy Test,\n")
    assert attempts == {"007": [{"1.Re": "1.08e7"}], "7": [{"1.Nu": "13400"}]}


def test_a_row_with_another_students_name_is_not_gathered():
    attempts, said = graded("007,,,1.Re,1.08e7\n7,Ben Test,,1.Nu,13400\n", status=1)
    assert attempts == {"007": [{"1.Re": "1.08e7"}]}
    assert "Correct whichever is wrong" in said


def test_an_answer_given_differently_under_each_id_goes_to_review():
    attempts, said = graded("007,,,1.Re,5\n7,,,1.Re,6\n7,,,1.Nu,13400\n", status=1)
    assert attempts == {"007": [{"1.Nu": "13400"}]}
    assert '1.Re is given as both "5" and "6"' in said


def test_two_ways_to_write_the_attempts_number_make_one_attempt():
    assert graded("007,,,1.Re,1.08e7,1\n007,,,1.Nu,13400,1.0\n")[0] == {"007": [BOTH]}


def test_an_attempt_and_its_revision_carry_on_under_a_repeated_header():
    later, earlier = "007,,,1.Re,1.08e7,,2026-03-02\n", "7,,,1.Re,5,,2026-03-01\n7,,,1.Nu,13400,,2026-03-01\n"
    assert graded(later + HEADER + earlier)[0] == {"007": [BOTH | {"1.Re": "5"}, BOTH]}
