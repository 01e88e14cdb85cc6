import re

import pytest

from grader.marking.marker import grade
from tests.practice.samples import exercise


@pytest.mark.parametrize(
    ("problem", "part", "typed", "size"),
    [
        ("wall-heat-loss", "Q", "11.17", "23 % above"),
        ("wall-heat-loss", "Q", "66.3", "7.3 times"),
        ("circuit-board", "T_end", "62.8", "17 "),
    ],
)
def test_the_size_of_an_error_is_withheld_only_on_request(problem, part, typed, size):
    variant = exercise(problem).variant
    told, withheld = (grade(variant, {part: typed}, withhold_key=flag) for flag in (False, True))
    assert size in told.parts[part].message
    assert withheld.parts[part].message.startswith("Your answer is above the expected value.")
    assert not re.search(r"\d|worked solution", withheld.parts[part].message)
    assert {one.expected for one in withheld.parts.values()} == {""}
    assert [one.verdict for one in told.parts.values()] == [one.verdict for one in withheld.parts.values()]


def test_a_wrong_ambiguous_number_does_not_show_which_reading_is_nearer():
    variant = exercise().variant
    large, small = (grade(variant, {part: "7,770"}, withhold_key=True).parts[part] for part in ("Nu", "Re"))
    tiny = grade(variant, {"Q": "7,770"}, withhold_key=True).parts["Q"]
    assert large.read_as == small.read_as == "7.77 or 7770"
    assert large.message == tiny.message == "Your number can be read in two ways, and neither is right."


def test_a_right_ambiguous_number_is_still_right():
    assert grade(exercise().variant, {"Q": "9,080 W"}, withhold_key=True).parts["Q"].verdict == "correct"


def test_a_short_answer_is_told_the_same_whether_it_is_near_or_far():
    variant = exercise().variant  # Nu is 13 360.
    assert "rounded too far" in grade(variant, {"Nu": "1e4"}).parts["Nu"].message
    near, far = (grade(variant, {"Nu": typed}, withhold_key=True).parts["Nu"].message for typed in ("1e4", "7e2"))
    assert near == far
    assert near.endswith("Keep at least three significant figures.")
