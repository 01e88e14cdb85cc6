"""Sharing a class's work among processes. Each student's result is the same however many there are."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Self, TypeAlias, TypeVar

if TYPE_CHECKING:
    from grader.course.issued import Issued
    from grader.course.record import Enrolment, Paper
    from grader.course.workers import Workers

_Result = TypeVar("_Result")
Track: TypeAlias = Callable[[Sequence[Any], str], Iterable[Any]]
"""Wraps a long list of work, to show progress."""

_ITEMS_PER_PROCESS = 20
"""Fewer would not repay a worker's start-up."""
_MOST_PROCESSES = 8


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _workers_wanted(items: int, jobs: int | None) -> int:
    processes = min(jobs or min(usable_cores(), _MOST_PROCESSES), items // _ITEMS_PER_PROCESS)
    return max(processes - 1, 0)


def _start_workers(count: int) -> Workers:
    from grader.course.workers import Workers

    return Workers(count)


@contextmanager
def early_workers(students: int, jobs: int | None) -> Iterator[Workers | None]:
    """For a `Crew` that is yet to be made: they load the engine while the command does."""
    count = _workers_wanted(students, jobs)
    workers = _start_workers(count) if count else None
    try:
        yield workers
    finally:
        if workers:
            workers.stop()


class Crew:
    """Workers get a copy of the problems and settings at the first long list, and start then unless they are given."""

    def __init__(
        self,
        issued: Issued,
        track: Track = lambda items, _: items,
        jobs: int | None = None,
        workers: Workers | None = None,
    ) -> None:
        self.issued = issued
        self._track = track
        self._jobs = jobs
        self._workers = workers

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._workers:
            self._workers.stop()

    def map(
        self, description: str, task: Callable[..., _Result], items: Sequence[tuple[Any, ...]]
    ) -> Iterator[_Result]:
        """`task(issued, *item)` for each item, in order. Workers begin at once, so the caller can do other work."""
        results: Iterator[_Result] = (task(self.issued, *item) for item in items)
        if count := _workers_wanted(len(items), self._jobs):
            self._workers = self._workers or _start_workers(count)
            results = self._workers.map(self.issued, task, items)
        return self._tracked(description, items, results)

    def for_each(
        self, description: str, task: Callable[[Issued, Enrolment], _Result], enrolments: Sequence[Enrolment]
    ) -> Iterator[_Result]:
        papers = self.issued.record.papers
        return self.map(description, _with_paper, [(task, one, papers.get(one.paper or "")) for one in enrolments])

    def _tracked(self, description: str, items: Sequence[object], results: Iterator[_Result]) -> Iterator[_Result]:
        for _ in self._track(items, description):
            yield next(results)


def _with_paper(
    issued: Issued, task: Callable[[Issued, Enrolment], _Result], enrolment: Enrolment, paper: Paper | None
) -> _Result:
    if paper and enrolment.paper:
        issued.record.papers[enrolment.paper] = paper
    return task(issued, enrolment)
