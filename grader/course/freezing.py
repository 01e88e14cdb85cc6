"""From an assignment file to a record that no longer depends on any other file."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from grader.course.assignment import Assignment, EntrySpec
from grader.course.issued import Issued
from grader.course.record import Entry, Group, Record
from grader.errors import GraderError, suggestion
from grader.files.atomic import write_atomically
from grader.files.safe_yaml import Document, FieldPath
from grader.files.text import decode, read_bytes
from grader.problems import chance
from grader.problems.bank import Bank, names_a_file
from grader.problems.build import build_problem
from grader.problems.problem import Problem
from grader.problems.stable import stable_code


def secret_file(assignment: Assignment) -> Path:
    return assignment.path.with_suffix(".secret")


def secret_of(assignment: Assignment) -> str:
    """The same assignment file always gives the same draws, and nobody without its secret can foresee them."""
    if assignment.spec.secret:
        return assignment.spec.secret
    path = secret_file(assignment)
    if path.exists() and (kept := decode(read_bytes(path, 1024), str(path)).text.strip()):
        return kept
    secret = chance.fresh_seed()
    # In a read-only folder, the record keeps the secret all the same.
    with suppress(GraderError):
        write_atomically(path, secret + "\n")
    return secret


def freeze(assignment: Assignment) -> Issued:
    """A record with no papers yet. Its problems still know their files, so a failed draw can name a line."""
    problems, entries, groups = freeze_problems(assignment)
    secret = secret_of(assignment)
    identity = stable_code(secret, assignment.spec.title, [entry.problem for entry in entries])
    record = Record(id=identity, secret=secret, settings=assignment.settings, entries=entries, groups=groups)
    return Issued(record, problems)


def freeze_problems(assignment: Assignment) -> tuple[list[Problem], list[Entry], list[Group]]:
    folder = assignment.path.parent
    try:
        bank = Bank([folder / name for name in assignment.spec.bank])
    except GraderError as error:
        raise assignment.document.error(("bank",), str(error)) from error
    problems: list[Problem] = []
    entries: list[Entry] = []
    groups = []
    for index, listed in enumerate(assignment.spec.problems):
        path: FieldPath = ("problems", index)
        members = [((*path, "from", i), spec) for i, spec in enumerate(listed.pool)] or [(path, listed)]
        frozen = []
        for place, spec in members:
            problems.append(_problem(assignment, bank, place, spec.problem or ""))
            frozen.append(_entry(assignment, problems[-1], place, spec, listed))
        # Whichever problems of a pool a student draws, their paper must be worth the same.
        total = listed.points or max(sum(entry.points.values()) for entry in frozen)
        for entry in frozen:
            entry.points = _scaled(entry.points, total)
        groups.append(Group(entries=list(range(len(entries), len(entries) + len(frozen))), pick=listed.pick or 1))
        entries += frozen
    return problems, entries, groups


def _problem(assignment: Assignment, bank: Bank, path: FieldPath, name: str) -> Problem:
    try:
        bank.locate(name)
    except GraderError as error:
        raise assignment.document.error(path, str(error)) from error
    document = bank.document(assignment.path.parent / name if names_a_file(name) else name)
    return build_problem(with_tables(document, assignment.document.data.get("tables") or {}))


def _entry(assignment: Assignment, problem: Problem, path: FieldPath, spec: EntrySpec, group: EntrySpec) -> Entry:
    try:
        system = problem.system(spec.units or group.units or assignment.spec.units)
        points = _points(problem, spec.parts, spec.ask or group.ask or assignment.spec.ask)
        for part in spec.multiple_choice:
            if not points.get(part) or problem.steps[part].is_choice:
                raise GraderError(f"`multiple_choice` names {part}, which is not a numeric part that is asked.")
        return Entry(
            problem=problem.id,
            document=problem.document.data,
            units=system,
            points=points,
            fixed=problem.read_givens(spec.givens, system),
            choices=dict.fromkeys(spec.multiple_choice, spec.choices),
        )
    except GraderError as error:
        raise assignment.document.error(path, str(error)) from error


def with_tables(document: Document, tables: Mapping[str, object]) -> Document:
    """The course's tables, where the problem brings none of its own for that fluid."""
    if tables and isinstance(document.data, dict) and isinstance(own := document.data.get("tables") or {}, dict):
        document.data["tables"] = {**tables, **own}
    return document


def _points(problem: Problem, parts: Mapping[str, float | None], ask: str) -> dict[str, float]:
    usual = {name: problem.steps[name].points for name in problem.parts}
    for name in parts:
        if name not in usual:
            raise GraderError(f"{problem.id} has no part {name!r}.{suggestion(name, usual)}")
    if parts:
        chosen = {name: usual[name] if (own := parts[name]) is None else own for name in usual if name in parts}
        if not any(chosen.values()):
            raise GraderError("at least one part must carry points.")
        return chosen
    if ask == "all":
        return usual
    finals = _scaled({name: usual[name] for name in problem.final_parts}, sum(usual.values()))
    return finals if ask == "final" else {name: finals.get(name, 0.0) for name in usual}


def _scaled(points: Mapping[str, float], total: float) -> dict[str, float]:
    """To two decimals, with the weightiest part taking up the rounding."""
    factor = total / sum(points.values())
    scaled = {name: max(round(value * factor, 2), 0.01) if value else 0.0 for name, value in points.items()}
    weightiest = max(reversed(scaled), key=scaled.__getitem__)
    scaled[weightiest] = round(scaled[weightiest] + total - sum(scaled.values()), 6)
    if scaled[weightiest] <= 0:
        raise GraderError(f"{total:g} points are too few to share among {len(points)} parts.")
    return scaled
