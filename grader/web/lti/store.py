"""Changing a student's work. Marking happens outside any lock; the save fails if the row has changed meanwhile."""

import logging
from collections.abc import Callable
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from grader.course.grading import counting_attempts, mark_attempt, mark_student
from grader.course.issued import Issued
from grader.course.record import Enrolment, Mark
from grader.course.standing import adjusted, standing
from grader.web.lti import outbox
from grader.web.lti.models import Work
from grader.web.lti.records import issued_to, stored_enrolment

_log = logging.getLogger(__name__)


def works() -> QuerySet[Work]:
    """With the activity from the same instant, so that a regrade cannot slip between the two."""
    return Work.objects.select_related("activity__course")


def amend(work: Work, change: Callable[[Work, Issued, Enrolment], None], **fields: Any) -> Work:
    """Apply `change`, mark, and commit the result together with the score that is now owed to the LMS."""
    while True:
        issued = issued_to(work.activity, [work])
        enrolment = issued.record.students[work.user_id]
        already_marked = 0 if work.needs_marking else len(enrolment.attempts)
        change(work, issued, enrolment)
        enrolment.mark, just_marked = _marked(issued, enrolment, already_marked)
        stands = standing(issued.record, enrolment)
        saved = {"enrolment": stored_enrolment(enrolment), "revision": work.revision + 1, "needs_marking": False}
        with transaction.atomic():
            if Work.objects.filter(pk=work.pk, revision=work.revision).update(**saved, **fields):
                # A fault has no score, so the LMS keeps whatever it had.
                if enrolment.mark and stands.score is not None:
                    submitted_at = enrolment.attempts[enrolment.mark.attempt].submitted_at
                    assert submitted_at is not None
                    outbox.owe(work, stands.score, stands.max_score, submitted_at)
                break
        work = works().get(pk=work.pk)
    for name, value in (saved | fields).items():
        setattr(work, name, value)
    work.just_marked = just_marked
    return work


def _marked(issued: Issued, enrolment: Enrolment, already_marked: int) -> tuple[Mark | None, Mark | None]:
    """The mark that counts, and any that it was compared with. A tenth attempt is as quick as a first."""
    held, latest, policy = enrolment.mark, len(enrolment.attempts) - 1, issued.record.settings.attempts
    try:
        if held and not held.fault and 0 < already_marked == latest:
            if policy == "best":
                new = mark_attempt(issued, enrolment, latest)
                return _better(issued, enrolment, new, held), new
            if policy == "first" and counting_attempts(enrolment)[0] == held.attempt:
                return held, None
        return mark_student(issued, enrolment), None
    except Exception as error:
        # Whatever went wrong, the submission must be kept.
        _log.exception("Marking failed")
        return Mark(paper=enrolment.student.id, attempt=latest, results=[], fault=f"The grader failed: {error!r}"), None


def _better(issued: Issued, enrolment: Enrolment, new: Mark, best: Mark) -> Mark:
    if new.fault:
        return new
    return max(new, best, key=lambda mark: sum(result.score for result in adjusted(issued.record, enrolment, mark)))
