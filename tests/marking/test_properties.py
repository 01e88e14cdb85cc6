"""Seeded property tests over the whole bank."""

import json

import pint
from hypothesis import given, settings
from hypothesis import strategies as st

import grader

PROBLEMS = {problem.id: problem for problem in grader.list_problems()}
REGISTRY = pint.UnitRegistry()
REGISTRY.define("Btu_table = 1055.05585262 J")
thorough = settings(max_examples=300)
variants = st.builds(
    lambda name, seed, units: PROBLEMS[name].variant(seed, units=units),
    st.sampled_from(list(PROBLEMS)),
    st.integers(0, 10**6),
    st.sampled_from(["SI", "US"]),
)

# As typed, and as pint spells it. The first of each is the SI unit.
SPELLINGS = [
    {"W": "W", "kW": "kW", "Btu/h": "Btu_table/hour"},
    {"W/m": "W/m", "Btu/h.ft": "Btu_table/hour/ft"},
    {"W/m2K": "W/m**2/K", "Btu/h·ft²·°F": "Btu_table/hour/ft**2/degR"},
    {"m": "m", "mm": "mm", "ft": "ft"},
    {"m/s": "m/s", "mph": "mile/hour"},
    {"kg/s": "kg/s", "lbm/h": "lb/hour"},
    {"N": "N", "lbf": "lbf"},
    {"Pa": "Pa", "psi": "psi"},
    {"s": "s", "min": "minute"},
]
TEMPERATURES = {"K": "K", "°C": "degC", "°F": "degF"}


@thorough
@given(variants, st.data())
def test_a_verdict_does_not_depend_on_the_unit(variant, data):
    papers = [{}, {}]
    for part in variant.problem.parts:
        step = variant.problem.steps[part]
        if step.is_choice:
            continue
        unit, key = variant.unit(part), variant.solution.key
        fits = [s for s in SPELLINGS if grader.read_answer(f"1 {next(iter(s))}", unit.text).status == "ok"]
        factor = data.draw(st.sampled_from([1.0007, 1.0123, 0.9631, 1.0719, 0.5003, 3.6011]))
        si = float(step.reference(key) + factor * (key[part] - step.reference(key)))
        spellings = TEMPERATURES if unit.kind == "temperature" else fits[0] if fits else None
        for paper in papers:
            if spellings is None:
                paper[part] = repr(unit.from_si(si))
            else:
                typed = data.draw(st.sampled_from(list(spellings)))
                value = REGISTRY.Quantity(si, next(iter(spellings.values()))).to(spellings[typed]).magnitude
                paper[part] = f"{value:.11e} {typed}"
    first, second = ([part.verdict for part in grader.grade(variant, paper).parts.values()] for paper in papers)
    assert first == second
    assert "unreadable" not in first


numbers = st.floats().map(repr) | st.sampled_from(["0", "-0", "1e308", "-1e308", "1e-320", "9,080", "1/0", "b", "A."])
units = st.sampled_from(["", " K", " °F", " kW", " %", " W/m2K", " MW", " nm"])


@thorough
@given(variants, st.lists(st.text() | st.tuples(numbers, units).map("".join), min_size=12, max_size=12))
def test_no_text_makes_the_marker_raise(variant, texts):
    answers = dict(zip(variant.problem.parts, texts, strict=False))
    result = grader.grade(variant, answers)
    assert 0 <= result.score <= result.max_score
    assert [result.parts[part].typed for part in answers] == list(answers.values())
    json.dumps(result.to_dict(), allow_nan=False)


@thorough
@given(variants)
def test_a_variant_survives_being_stored_and_loaded(variant):
    stored = json.loads(json.dumps(variant.to_dict()))
    assert grader.load_variant(stored).to_dict() == stored


@thorough
@given(variants)
def test_the_dictionarys_values_earn_full_marks(variant):
    solved = variant.to_dict()
    result = grader.grade(
        variant, {p: f"{solved['steps'][p]['value']} {solved['steps'][p]['unit']}" for p in solved["parts"]}
    )
    assert result.score == result.max_score
