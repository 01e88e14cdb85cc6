"""Sharing a class's work among processes. Each student's result is the same however many there are."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Self, TypeAlias, TypeVar

from grader.course.issued import Issued
from grader.course.record import Enrolment, Paper

if TYPE_CHECKING:
    from grader.course.workers import Workers

_Result = TypeVar("_Result")
Track: TypeAlias = Callable[[Sequence[Any], str], Iterable[Any]]
"""Wraps a long list of work, to show progress."""

_ITEMS_PER_PROCESS = 20
"""Fewer would not repay a worker's start-up."""
_MOST_PROCESSES = 8


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Crew:
    """Workers start at the first long list, with a copy of the problems and settings as they then are."""

    def __init__(self, issued: Issued, track: Track = lambda items, _: items, jobs: int | None = None) -> None:
        self.issued = issued
        self._track = track
        self._jobs = jobs or min(usable_cores(), _MOST_PROCESSES)
        self._workers: Workers | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._workers:
            self._workers.stop()

    def map(
        self, description: str, task: Callable[..., _Result], items: Sequence[tuple[Any, ...]]
    ) -> Iterator[_Result]:
        """`task(issued, *item)` for each item, in order. Workers begin at once, so the caller can do other work."""
        processes = min(self._jobs, len(items) // _ITEMS_PER_PROCESS)
        results: Iterator[_Result] = (task(self.issued, *item) for item in items)
        if processes > 1:
            from grader.course.workers import Workers

            self._workers = self._workers or Workers(self.issued, processes - 1)
            results = self._workers.map(task, items)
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
