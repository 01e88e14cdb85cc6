"""Whole classes through `generate` and `grade`: how time and memory grow, and what a second core gives."""

import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import astuple
from functools import partial
from pathlib import Path
from statistics import fmean

from grader.benchmarks.speed.commands import GRADER, Bench, Cost, scratch_bench
from grader.benchmarks.speed.figures import Figure
from grader.benchmarks.speed.workload import PROBLEMS, SECRET, honest_answers
from grader.course.crew import usable_cores
from grader.course.folder import Folder
from grader.course.issued import Issued
from grader.errors import GraderError
from grader.files.tables import write_csv

_ONE_COPIER_IN = 30
_MOST_MEGABYTES = 400


class _Class:
    def __init__(self, bench: Bench, name: str, size: int, *options: object) -> None:
        self._bench, self._size, self._options = bench, size, options
        self._inputs, self.out = bench.folder / f"{name}-inputs", bench.folder / name

    def generate(self, **settings: object) -> Cost:
        assignment, roster = self._inputs / "assignment.yaml", self._inputs / "roster.csv"
        self._inputs.mkdir()
        content = {"title": "Simulated class", "secret": SECRET, "problems": PROBLEMS, **settings}
        assignment.write_text(json.dumps(content), encoding="utf-8")
        write_csv(roster, ["student_id", "name"], [[f"S{n:04}", f"Simulated {n}"] for n in range(self._size)])
        return self._bench.cost(*GRADER, "generate", assignment, "--roster", roster, "--out", self.out, *self._options)

    def grade(self) -> Cost:
        """All but the first student, who hands in late."""
        issued = Issued(Folder(self.out).load())
        columns, rows = issued.columns, list[list[str]]()
        for index, student_id in enumerate(issued.record.students, 1):
            answers = honest_answers(issued, student_id)
            cells = [answers.get(column, "") for column in columns] if index % _ONE_COPIER_IN else rows[-1][1:]
            rows.append([student_id, *cells])
        write_csv(self._inputs / "late.csv", ["student_id", *columns], rows[:1])
        write_csv(self._inputs / "answers.csv", ["student_id", *columns], rows[1:])
        return self._grade("answers.csv")

    def grade_late_work(self) -> Cost:
        return self._grade("late.csv")

    def _grade(self, file: str) -> Cost:
        return self._bench.cost(*GRADER, "grade", self.out, self._inputs / file, *self._options)


def _cache_bytecode(bench: Bench) -> None:
    few = _Class(bench, "first", 2)
    few.generate()
    few.grade()


def _memory(command: str, size: int, cost: Cost) -> Figure:
    return Figure(f"Largest process in {command}, {size} students", cost.megabytes, "MB", at_most=_MOST_MEGABYTES)


def _mean(*costs: Cost) -> Cost:
    return Cost(*map(fmean, zip(*map(astuple, costs), strict=True)))


def homework(quick: bool) -> Iterator[Figure]:
    few, many = (2, 20) if quick else (300, 3000)
    with scratch_bench() as bench:
        _cache_bytecode(bench)
        # The small class runs before and after the large, since a machine's speed drifts in that time.
        classes = [_Class(bench, f"class-{place}", size) for place, size in enumerate((few, many, few))]
        first, after, last = ({"generate": one.generate(), "grade": one.grade()} for one in classes)
        late = classes[1].grade_late_work()
    before = {command: _mean(first[command], last[command]) for command in after}
    smaller = f"{few} students"
    for command, cost in after.items():
        yield Figure(f"{command}, {many} students", cost.seconds, "s", before[command].seconds, smaller)
    for clock, name in (("seconds", "Both"), ("cpu_seconds", "CPU time of both")):
        base, total = (sum(getattr(cost, clock) for cost in costs.values()) for costs in (before, after))
        yield Figure(f"{name}, {many} students", total, "s", base, smaller, at_most=11)
    yield Figure("A second grade, of one late paper", late.seconds, "s")
    yield from (_memory(command, many, cost) for command, cost in (after | {"a second grade": late}).items())


def exam(quick: bool) -> Iterator[Figure]:
    """An exam also has a compact key, and one file of every paper for the printer."""
    size = 2 if quick else 3000
    with scratch_bench() as bench:
        cost = _Class(bench, "exam", size).generate(exam=True)
    yield Figure(f"generate, an exam for {size} students", cost.seconds, "s")
    yield _memory("generate", size, cost)


def cores(quick: bool) -> Iterator[Figure]:
    if usable_cores() < 2:
        raise GraderError("it needs two cores.")
    size, rounds = (41, 1) if quick else (300, 5)
    timings: dict[str, list[tuple[float, float]]] = defaultdict(list)
    with scratch_bench() as bench:
        _cache_bytecode(bench)
        for turn in range(rounds):
            homeworks, exams = (
                [_Class(bench, f"{kind}-{turn}-{jobs}", size, "--jobs", jobs) for jobs in (1, 2)]
                for kind in ("homework", "exam")
            )
            for work, classes, run in (
                ("generate", homeworks, _Class.generate),
                ("grade", homeworks, _Class.grade),
                ("generate of an exam", exams, partial(_Class.generate, exam=True)),
            ):
                one, two = (run(each).seconds for each in classes)
                timings[work].append((one, two))
        alone, shared = (_documents(*pair) for pair in zip(homeworks, exams, strict=True))
    for work, pairs in timings.items():
        one, two = sorted(pairs, key=lambda pair: pair[0] / pair[1])[rounds // 2]
        yield Figure(f"{work} on one core, {size} students", one, "s", two, "two cores", at_least=1.7)
    differing = sum(alone.get(name) != shared.get(name) for name in alone | shared)
    yield Figure(f"PDFs whose bytes differ, of {len(alone)}", differing, "", at_most=0)


def _documents(*classes: _Class) -> dict[tuple[int, Path], bytes]:
    return {
        (place, path.relative_to(each.out)): path.read_bytes()
        for place, each in enumerate(classes)
        for path in each.out.rglob("*.pdf")
    }
