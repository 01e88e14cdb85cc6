"""Keeping practice work in the database, for the browser and the terminal."""

import json
import secrets
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.utils import timezone

from grader.practice.exercise import Exercise
from grader.practice.mastery import Past, Progress, progress_of
from grader.practice.work import Work
from grader.problems import chance
from grader.problems.problem import Problem
from grader.web.catalogue import catalogue, store_problem, stored_variant
from grader.web.practice.models import Attempt, Learner

_REMEMBERED = 1000
"""Older attempts weigh nothing in mastery by then."""


def start(learner: Learner, problem: Problem) -> Attempt:
    """A fresh variant, in the learner's units and way of working. Its seed is never kept."""
    variant = problem.variant(chance.fresh_seed(), units=learner.units or None)
    return Attempt.objects.create(
        token=secrets.token_urlsafe(16),
        learner=learner,
        problem_name=problem.id,
        stored_id=store_problem(problem),
        units=variant.units,
        givens=json.dumps(variant.givens),
        work=Work.blank(problem, final_only=learner.final_only).to_json(),
    )


def exercise_of(attempt: Attempt) -> Exercise:
    return Exercise(stored_variant(attempt.stored_id, attempt.givens, attempt.units), Work.from_json(attempt.work))


@contextmanager
def editing(attempt: Attempt) -> Iterator[Exercise]:
    """The exercise, locked and then saved, so that tries sent at the same moment are each counted."""
    variant = exercise_of(attempt).variant
    with transaction.atomic():
        locked = Attempt.objects.select_for_update().get(pk=attempt.pk)
        exercise = Exercise(variant, Work.from_json(locked.work))
        yield exercise
        locked.work = exercise.work.to_json()
        if exercise.work.is_begun and locked.begun is None:
            locked.begun = timezone.now()
        locked.save(update_fields=["work", "begun"])
    attempt.work, attempt.begun = locked.work, locked.begun


def begun_attempts(learner: Learner | None, most: int = _REMEMBERED) -> list[Attempt]:
    """The latest first."""
    if learner is None:
        return []
    return list(Attempt.objects.filter(learner=learner, begun__isnull=False).order_by("-begun", "-pk")[:most])


def unfinished_attempt(learner: Learner | None) -> Attempt | None:
    """The latest attempt, if it is still under way."""
    return next((one for one in begun_attempts(learner, 1) if not Work.from_json(one.work).is_finished), None)


def progress(learner: Learner | None) -> Progress:
    history = [Past(one.problem_name, Work.from_json(one.work)) for one in reversed(begun_attempts(learner))]
    return progress_of(catalogue().values(), history)
