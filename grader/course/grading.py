"""Marking each student's stored attempts, and choosing the one that counts."""

from collections.abc import Mapping, Sequence

from grader.course.crew import Crew
from grader.course.issued import Issued, PosedQuestion
from grader.course.quiz_answers import as_quantities, questions_answered
from grader.course.record import Attempt, Enrolment, Mark, Override
from grader.course.standing import adjusted
from grader.errors import GraderError
from grader.marking.marker import grade
from grader.marking.result import Result, Verdict


def counting_attempts(enrolment: Enrolment) -> list[int]:
    """Indices, oldest first. A blank row or the trial key counts only when there is nothing better."""
    live = {index: attempt for index, attempt in enumerate(enrolment.attempts) if not attempt.is_replaced}
    rank = {index: (not attempt.is_key, not attempt.is_blank) for index, attempt in live.items()}
    best = max(rank.values(), default=None)
    indices = [index for index in live if rank[index] == best]
    for order in ("submitted_at", "number"):
        if all(getattr(live[index], order) is not None for index in indices):
            return sorted(indices, key=lambda index: getattr(live[index], order))
    return indices


def mark_all(crew: Crew, enrolments: Sequence[Enrolment]) -> None:
    for enrolment, mark in zip(enrolments, crew.for_each("Marking", mark_student, enrolments), strict=True):
        enrolment.mark = mark


def mark_student(issued: Issued, enrolment: Enrolment) -> Mark | None:
    """None when nothing was handed in."""
    indices = counting_attempts(enrolment)
    policy = issued.record.settings.attempts
    preferred = indices if policy == "first" else indices[::-1]
    marks = [_mark(issued, enrolment, index, preferred) for index in (preferred if policy == "best" else preferred[:1])]
    if faulty := next((mark for mark in marks if mark.fault), None):
        return faulty
    return max(marks, key=lambda mark: sum(r.score for r in adjusted(issued.record, enrolment, mark)), default=None)


def mark_attempt(
    issued: Issued, enrolment: Enrolment, index: int, *, withhold_key: bool = False, known: Mark | None = None
) -> Mark:
    """One attempt by itself, whether or not it counts. `known` is a mark already made of it, by the present rules."""
    return _mark(issued, enrolment, index, [], withhold_key, known.results if known else ())


def _mark(
    issued: Issued,
    enrolment: Enrolment,
    index: int,
    preferred: list[int],
    withhold_key: bool = False,
    known: Sequence[Result] = (),
) -> Mark:
    attempt = enrolment.attempts[index]
    # Work may come in one file for each problem, so a problem that an attempt does not mention comes from the next.
    alike = [one for one in (enrolment.attempts[i] for i in (index, *preferred)) if _sat(one) == _sat(attempt)]
    if attempt.quiz_codes:
        mark = Mark(paper="", quiz_codes=questions_answered(issued.record, alike), attempt=index, results=[])
    else:
        mark = Mark(paper=attempt.version or enrolment.student.id, attempt=index, results=[])
    try:
        questions = issued.pose(issued.record.marked_paper(mark))
        reusable = [_without_key(result) if withhold_key else result for result in known] or [None] * len(questions)
        mark.results = [
            result or _result(issued, enrolment, mark, question, alike, withhold_key)
            for question, result in zip(questions, reusable, strict=True)
        ]
    except GraderError as error:
        mark.fault = str(error)
    return mark


def _without_key(result: Result) -> Result | None:
    """None when a wrong answer has no named mistake: its message tells how far off it is, so the marker must reword."""
    if any(part.verdict is Verdict.INCORRECT and part.mistake is None for part in result.parts.values()):
        return None
    return result.amended({name: {"expected": ""} for name in result.parts})


def _sat(attempt: Attempt) -> tuple[str, bool]:
    return attempt.version, bool(attempt.quiz_codes)


def _result(
    issued: Issued, enrolment: Enrolment, mark: Mark, question: PosedQuestion, attempts: list[Attempt], withhold: bool
) -> Result:
    columns, policy = question.columns, issued.record.settings.marking
    code = mark.quiz_codes.get(question.position)
    same_variant = (one.answers for one in attempts if one.quiz_codes.get(question.position) == code)
    covering: dict[str, str] = next((one for one in same_variant if not one.keys().isdisjoint(columns.values())), {})
    typed = {part: covering.get(column, "") for part, column in columns.items()}
    meant = {}
    if code:
        meant = as_quantities(question, issued.record.quiz_questions[code], typed)
        # Each student's language in Moodle sets their decimal mark.
        policy = policy.model_copy(update={"decimal_mark": None})
    meant |= corrected_answers(question, typed, enrolment.overrides_on(mark))
    return as_typed(grade(question.variant, typed | meant, policy, question.asked, withhold_key=withhold), typed)


def corrected_answers(
    question: PosedQuestion, typed: Mapping[str, str], overrides: Mapping[str, Override]
) -> dict[str, str]:
    """By part, the text that the instructor had marked in place of what is typed there."""
    return {
        part: override.answer
        for part, column in question.columns.items()
        if (override := overrides.get(column)) and override.answer is not None and override.typed == typed[part]
    }


def as_typed(result: Result, typed: Mapping[str, str]) -> Result:
    """A result shows the student's own text, whatever was marked."""
    return result.amended({part: {"typed": text} for part, text in typed.items() if result.parts[part].typed != text})
