"""Problem and assignment files that are past a limit, or merely wrong."""

import json
import random
import shutil

import pytest
import yaml
from click.testing import CliRunner

from grader.cli import cli
from grader.files.bundled import bundled_folder
from tests.files.builders import saved
from tests.limits.capped import capped, needs_caps, refusal
from tests.limits.mutants import fields, mutant


def problem(**changes):
    sound = {
        "id": "p",
        "title": "P",
        "statement": "Take {{ a }}.",
        "givens": {"a": {"original": 2, "from": 1, "to": 9000, "step": 1}},
        "steps": {"b": {"say": "B", "is": "2 * a", "points": 1}},
    }
    return yaml.safe_dump(sound | changes, sort_keys=False)


def steps(count, formula, **more):
    return {f"b{n}": {"say": "B", "is": formula, "points": 1, **more} for n in range(count)}


def table(rows, size=0):
    """A fluid with k = 0.5 W/(m K), padded to `size` with spaces in its rows."""
    lines = ["T_K,rho_kg_m3,cp_J_kgK,k_W_mK,mu_Pa_s", *(f"{200 + n},1000,4000,0.5,0.001" for n in range(rows))]
    each, odd = divmod(max(size - len("\n".join(lines)), 0), rows)
    return "\n".join([lines[0], *(line + " " * each for line in lines[1:])]) + " " * odd


def constants(count):
    return {f"c{n}": {"original": n} for n in range(count)}


def text_with_tests(count):
    return {
        "givens": {"a": {"original": 2}, "side": {"original": "in", "one_of": ["in", "out"]}},
        "statement": "{{ a }}" + "{% if side == 'in' %}x{% endif %}" * count,
    }


PAST_A_LIMIT = {
    "size": (problem(discussion="word " * 60_000), "256 kB"),
    "depth": ("id: " + "[" * 17 + "]" * 17, "16 levels"),
    "aliases": ("a: &a-1 [x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}]\n" for n in range(9)), "20,000 values"),
    "givens": (problem(givens={f"a{n}": {"original": 1} for n in range(41)}), "40"),
    "steps": (problem(steps=steps(61, "a")), "60"),
    "mistakes": (problem(mistakes={f"m{n}": {"say": "M", "step": "b", "times": 2} for n in range(41)}), "40"),
    "constants": (problem(constants=constants(21)), "constants may have at most 20 entries"),
    "requirements": (problem(require=["a > 0"] * 21), "at most 20"),
    "assumptions": (problem(assumptions=["Steady."] * 41), "at most 40"),
    "tables": (problem(tables={f"f{n}": {"rows": table(2)} for n in range(9)}), "at most 8"),
    "table rows": (problem(tables={"f": {"rows": table(2_001)}}), "2000 rows"),
    "table size": (problem(tables={"f": {"rows": table(2, 200 * 1024 + 1)}}), "at most 204,800 characters"),
    "rounds": (
        problem(
            steps={
                "b": {"say": "B", "is": "c", "unit": "degC", "first_guess": "quantity(300, 'K')"},
                "c": {"say": "C", "is": "b + a * quantity(1, 'K')", "unit": "degC"},
                **steps(1, "a"),
            }
        ),
        "60 rounds",
    ),
    "candidates": (problem(require=["a < 0"]), "no variant of p can be issued"),
    "tests in text": (problem(**text_with_tests(41)), "too many tags"),
    "tag": ("id: !!python/name:os.sep\n", "tag"),
    "values": (problem(givens={"a": {"original": 1, "from": 1, "to": 1e9, "step": 1}}), "values"),
    "length": (problem(steps=steps(1, "a + " * 130 + "a")), "500"),
    "nesting": (problem(steps=steps(1, "abs(" * 41 + "a" + ")" * 41)), "40"),
    "exponent": (problem(givens={"a": {"original": 2, "unit": "m"}}, steps=steps(1, "a ** 101")), "100"),
    "terms": (problem(steps=steps(60, " + ".join(["a * a"] * 20))), "terms"),
    "alternatives": (problem(steps=steps(7, "a", also=["1.001 * a"])), "64"),
    "guesses": (problem(steps=steps(1, "a", first_guess=list(range(15_000)))), "6"),
    "tests": (
        problem(steps=steps(9, None, cases=[{"when": "a + " * 19 + "a < 0", "is": "a"}] * 15 + [{"is": "a"}])),
        "terms",
    ),
    "tags": (problem(statement="{{ a }}" * 301), "too many tags"),
    "loop": (problem(statement="{% for i in range(9**9) %}x{% endfor %}"), "may use only"),
    "ancestry": (problem(extends="p"), "extends"),
    "long name": (problem(extends="x" * 50_000), "no problem"),
}


@needs_caps
@pytest.mark.parametrize("limit", PAST_A_LIMIT)
def test_a_problem_past_a_limit_is_refused(tmp_path, limit):
    text, words = PAST_A_LIMIT[limit]
    saved(tmp_path, "p.yaml", text)
    assert words in refusal(tmp_path, "solve p.yaml --seed 1")


@needs_caps
@pytest.mark.parametrize(
    ("count", "rows", "size", "words"),
    [
        (9, 2, 0, "at most 8"),
        (9_000, 2_000, 200 * 1024, "at most 8"),
        (1, 2_001, 0, "2000 rows"),
        (1, 2_000, 200 * 1024 + 1, "200 kB"),
    ],
    ids=["tables", "thousands of tables", "rows", "size"],
)
def test_table_files_past_a_limit_are_refused(tmp_path, count, rows, size, words):
    saved(tmp_path, "f.csv", table(rows, size))
    saved(tmp_path, "p.yaml", problem(tables={f"f{n}": "f.csv" for n in range(count)}))
    assert words in refusal(tmp_path, "solve p.yaml --seed 1")


@needs_caps
def test_a_problem_at_the_limits_is_solved_and_issued(tmp_path):
    saved(tmp_path, "f.csv", table(2_000, 200 * 1024))
    chain = {
        "fluid": {"properties": "f7", "at": "quantity(300, 'K')"},
        "k": {"say": "K", "is": "fluid.k * c19", "unit": "W/(m*K)", "points": 1},
        **steps(55, "a"),
        "long": {"say": "L", "is": "a + " * 12 + "1." + "0" * 450},
        "power": {"say": "P", "is": "(a / a) ** 100"},
        "last": {"say": "Z", "is": "a", "points": 1},
    }
    for name in list(steps(6, "a")):
        chain[name]["also"] = ["1.001 * a"]
    givens = text_with_tests(40)["givens"] | {f"g{n}": {"original": 1} for n in range(37)}
    text = problem(
        statement=text_with_tests(40)["statement"],
        givens=givens | {"wide": {"original": 1, "from": 1, "to": 1_000_000, "step": 1}},
        constants=constants(20),
        steps=chain,
        require=["a > 0"] * 20,
        assumptions=["Steady."] * 40,
        tables={f"f{n}": "f.csv" for n in range(7)} | {"f7": {"rows": table(2_000, 200 * 1024)}},
        mistakes={f"m{n}": {"say": "M", "step": "last", "times": 2 + n, "subtle": True} for n in range(40)},
    )
    saved(tmp_path, "p.yaml", text.ljust(256 * 1024, "#"))
    solved = capped(tmp_path, "solve p.yaml --seed 1")
    assert "9.5" in solved.stdout, solved.stderr
    saved(tmp_path, "hw.yaml", "title: T\nsecret: s\nproblems: [p.yaml]\n")
    issued = capped(tmp_path, "generate hw.yaml --versions 1 --out hw")
    assert issued.returncode == 0, issued.stderr


@needs_caps
@pytest.mark.parametrize(("entries", "pool", "versions"), [(50, 40, 1), (1, 2, 26)])
def test_an_assignment_at_the_limits_is_issued(tmp_path, entries, pool, versions):
    names = [saved(tmp_path, f"p{n}.yaml", problem(id=f"p{n}")).name for n in range(pool + entries - 1)]
    problems = [{"pick": 1, "from": names[:pool]}, *names[pool:]]
    saved(
        tmp_path, "hw.yaml", yaml.safe_dump({"title": "T", "secret": "s", "problems": problems, "versions": versions})
    )
    issued = capped(tmp_path, "generate hw.yaml --out hw")
    assert issued.returncode == 0, issued.stderr
    papers = json.loads((tmp_path / "hw/record.json").read_text(encoding="utf-8"))["papers"]
    assert [len(paper["questions"]) for paper in papers.values()] == [entries] * versions


@needs_caps
@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (f"problems: [{'ice-sphere, ' * 51}]", "50"),
        (f"problems: [{{pick: 1, from: [{'ice-sphere, ' * 41}]}}]", "40"),
        ("problems: [ice-sphere]\nversions: 27", "26"),
    ],
    ids=["entries", "pool", "versions"],
)
def test_an_assignment_past_a_limit_is_refused(tmp_path, lines, words):
    saved(tmp_path, "hw.yaml", f"title: T\n{lines}\n")
    assert words in refusal(tmp_path, "generate hw.yaml --out hw")


def ends_well(command):
    """Whether the command succeeded. It may only fail with one line."""
    result = CliRunner().invoke(cli, command.split(), catch_exceptions=False)
    assert result.exit_code == 0 or result.stderr.splitlines()[-1].startswith("Error: ")
    return result.exit_code == 0


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("path", sorted(bundled_folder("problem_bank").glob("*.yaml")), ids=lambda path: path.stem)
def test_a_problem_with_one_field_spoilt_gives_no_traceback(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saved(tmp_path, "hw.yaml", "title: T\nsecret: s\nproblems: [p.yaml]\n")
    data, chance = yaml.safe_load(path.read_text(encoding="utf-8")), random.Random(path.stem)
    for field in chance.choices(list(fields(data)), k=4):
        change, changed = mutant(data, field, chance)
        print(change)
        saved(tmp_path, "p.yaml", yaml.safe_dump(changed, sort_keys=False))
        if ends_well("solve p.yaml"):
            for command in ("preview p.yaml", "verify p.yaml --variants 1", "generate hw.yaml --versions 1 --out hw"):
                ends_well(command)
            shutil.rmtree("hw", ignore_errors=True)


def costliest_problem():
    """Nearly every limit at once, around an iteration that takes most of its rounds to settle."""
    look_ups = {f"air{n}": {"properties": "air", "at": "T_f"} for n in range(4)}
    chain = {
        f"b{n}": {"say": "B", "is": " + ".join([f"tanh({f'b{n - 1}' if n else 'air3.Pr'})"] * 14), "points": 1}
        for n in range(54)
    }
    for name in list(chain)[:6]:
        chain[name]["also"] = [f"1.001 * ({chain[name]['is']})"]
    start = {"say": "T", "is": "T_next", "unit": "degC", "first_guess": ["T_0", "T_0 + quantity(200, 'K')"]}
    end = {"say": "T", "is": "T_f + 0.45 * (T_0 - T_f) + b53 * quantity(2, 'K')", "unit": "degC"}
    return {
        "givens": {"a": {"original": 1}, "T_0": {"unit": "degC", "original": 20, "from": 0, "to": 90, "step": 0.01}},
        "steps": {"T_f": start, **look_ups, **chain, "T_next": end},
        "mistakes": {f"m{n}": {"say": "M", "step": "b53", "times": 40.0001 - n} for n in range(40)},
    }


@needs_caps
@pytest.mark.parametrize("require", [["b53 < 0"], []], ids=["requirement", "last mistake"])
def test_the_costliest_impossible_problem_is_refused(tmp_path, require):
    saved(tmp_path, "p.yaml", problem(**costliest_problem(), require=require))
    assert "no variant of p can be issued" in refusal(tmp_path, "solve p.yaml --seed 1")
