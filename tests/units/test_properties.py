from fractions import Fraction
from math import isfinite

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.units import (
    Dimension,
    Status,
    format_ascii,
    format_quantity,
    latex_quantity,
    parse_unit,
    read_answer,
    working_unit,
)
from grader.units.table import UNITS

THOROUGH = settings(max_examples=300)

FRAGMENTS = [
    *"0123456789.,'\"  -+*/^()[]{}$\\=~≈:%°eExX·×⁵⁻½−٣\0\ud800",
    *[
        "9.08",
        "1,234",
        "10",
        "10^",
        "e308",
        "**",
        " kW",
        "W/",
        "m2",
        "K",
        "°C",
        "F",
        " h ",
        "min",
        "ft",
        "in",
    ],
    *["lb", " per ", "square ", "Q = ", r"\frac", r"\SI", r"\text{", " (turbulent)", "approx "],
]
TEXTS = st.text(st.characters(), max_size=210) | st.lists(st.sampled_from(FRAGMENTS), max_size=12).map("".join)
ASKED = [
    *map(parse_unit, ["", "%", "kW", "W/(m^2*K)", "s", "mm", "degC", "K"]),
    parse_unit("degF", "difference"),
]
COMPOUNDS = [
    "",
    "Btu/(h*ft^2*degF)",
    "W/(m*K)",
    "lbm/(ft*s)",
    "m^2*K/W",
    "1/K",
    "ohm/km",
    "W/(m^2*K^4)",
    "m*s",
]
PRINTABLE = [
    *map(parse_unit, [*UNITS, *COMPOUNDS]),
    *(parse_unit(scale, kind) for scale in ("K", "degC", "degF", "R") for kind in ("temperature", "difference")),
]
VALUES = st.floats(1e-30, 1e30) | st.floats(-1e6, -1e-6) | st.integers(-2000, 2000).map(float)
EXPONENTS = st.sampled_from([Fraction(n, 2) for n in (-8, -6, -4, -2, -1, 0, 0, 0, 1, 2, 4, 6)])


def assert_sound(reading):
    assert (reading.value is not None) == (reading.status == Status.OK)
    assert isfinite(reading.value or 0) and isfinite(reading.resolution)
    assert bool(reading.reason) == (reading.status not in (Status.OK, Status.BLANK))
    assert (reading.reason + reading.understood).isprintable()
    assert all(alternative.status == Status.OK for alternative in reading.alternatives)


@settings(max_examples=1500)
@given(TEXTS, st.sampled_from(ASKED), st.sampled_from([None, ".", ","]))
def test_no_text_raises(text, unit, decimal_mark):
    assert_sound(read_answer(text, unit, decimal_mark=decimal_mark))


def assert_round_trip(value, unit, digits):
    rounded = float(f"{value:.{digits or 10}g}")
    for printer in (format_quantity, format_ascii, latex_quantity):
        assert read_answer(printer(value, unit, digits), unit).value == pytest.approx(rounded, rel=1e-12, abs=0)


@settings(max_examples=25)
@given(VALUES, st.none() | st.integers(1, 8))
def test_printing_reads_back_in_every_unit(value, digits):
    for unit in PRINTABLE:
        assert_round_trip(value, unit, digits)


@THOROUGH
@given(st.builds(Dimension, *[EXPONENTS] * 5), st.sampled_from(["SI", "US"]), VALUES)
def test_any_dimension_has_a_working_unit_that_reads_back(dimension, system, value):
    unit = working_unit(dimension, system)
    assert unit.dimension == dimension
    assert system == "US" or unit.scale == pytest.approx(1)
    assert_round_trip(value, unit, 4)


@THOROUGH
@given(VALUES, st.sampled_from(PRINTABLE), st.data())
def test_what_was_understood_reads_back(value, typed, data):
    asked = data.draw(st.sampled_from([u for u in PRINTABLE if (u.dimension, u.kind) == (typed.dimension, typed.kind)]))
    first = read_answer(format_quantity(value, typed) if typed.display else f"{value:.4g} [-]", asked)
    assert read_answer(first.understood, asked).value == pytest.approx(first.value, rel=1e-5)
