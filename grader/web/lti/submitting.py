"""A student's drafts and submissions, and the marks that they may see."""

import json
from collections.abc import Mapping, Sequence
from datetime import datetime

from grader.course.grading import mark_attempt
from grader.course.issued import Issued, PosedQuestion
from grader.course.record import Attempt, Enrolment
from grader.course.standing import adjusted
from grader.errors import GraderError
from grader.marking.answers import Unusable, interpret
from grader.marking.policy import Policy
from grader.marking.result import Result, Verdict
from grader.web.lti import store
from grader.web.lti.models import Work
from grader.web.lti.terms import allowance


class NotSubmitted(GraderError):
    """No attempt was used."""


def save_draft(work: Work, answers: Mapping[str, str]) -> None:
    work.draft = json.dumps(answers)
    work.save(update_fields=["draft"])


def unreadable(questions: Sequence[PosedQuestion], answers: Mapping[str, str], policy: Policy) -> dict[str, str]:
    """By column, why. An answer that breaks the reader is left for the marker to report as a fault."""
    found = {}
    for question in questions:
        for part, column in question.columns.items():
            try:
                read = interpret(question.variant, part, question.asked[part], answers.get(column, ""), policy)
            except Exception:
                continue
            if isinstance(read, Unusable) and read.verdict is Verdict.UNREADABLE:
                found[column] = read.message
    return found


def submit(work: Work, answers: dict[str, str], now: datetime, *, by_instructor: bool = False) -> Work:
    """It is committed when this returns. The same answers sent again, as by a reload, are not another attempt."""

    def add(work: Work, issued: Issued, enrolment: Enrolment) -> None:
        used = len(enrolment.attempts)
        if used and _filled(enrolment.attempts[-1].answers) == _filled(answers):
            raise NotSubmitted(f"These answers are already submitted, as attempt {used}.")
        if not _filled(answers):
            raise NotSubmitted("There are no answers to submit yet.")
        allowed = allowance(work, used, now)
        if not (allowed.can_submit or by_instructor):
            cause = "The due date has passed" if allowed.is_overdue else "You have no attempts left"
            kept = "" if allowed.sees_solutions else " Your instructor can see your draft."
            raise NotSubmitted(f"{cause}, so this was not submitted.{kept}")
        source = f"attempt {used + 1}" + (", a draft that the instructor took" if by_instructor else "")
        enrolment.attempts.append(
            Attempt(answers=answers, source=source, origin="LMS", number=used + 1, submitted_at=now)
        )

    return store.amend(work, add, draft=json.dumps(answers))


def _filled(answers: Mapping[str, str]) -> dict[str, str]:
    return {column: text.strip() for column, text in answers.items() if text.strip()}


def attempt_results(
    issued: Issued, enrolment: Enrolment, index: int, *, withhold_key: bool, work: Work | None = None
) -> list[Result]:
    """One attempt's marks, with the instructor's changes. Empty if the marker fails on it.

    With `work`, a mark that it already holds is used.
    """
    held = (enrolment.mark, work.just_marked) if work and not work.needs_marking else ()
    known = next((mark for mark in held if mark and mark.attempt == index), None)
    mark = mark_attempt(issued, enrolment, index, withhold_key=withhold_key, known=known)
    return adjusted(issued.record, enrolment, mark)
