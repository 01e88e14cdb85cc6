"""Worker processes, and the sharing of a list with them. It imports little, so that they can be started early."""

import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from functools import lru_cache
from importlib import import_module
from multiprocessing import get_context, parent_process
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from grader.errors import GraderError
from grader.garbage import collect_seldom

if TYPE_CHECKING:
    from grader.course.issued import Issued

_Result = TypeVar("_Result")
Items: TypeAlias = Sequence[tuple[Any, ...]]

_BATCHES_IN_HAND = 2
"""For each worker, so that it never waits for the next."""
_LARGEST_BATCH = 8


class Workers:
    """Each has a copy of one assignment's problems and settings, as they were at the first list.

    The calling process works too, whenever it would otherwise wait for them.
    """

    def __init__(self, count: int) -> None:
        self._count = count
        self._outline = ""
        # Spawning is all that Windows has, and the only safe way on macOS.
        self._processes = ProcessPoolExecutor(count, get_context("spawn"), _begin)
        # A batch waits with these threads, from which it can be taken back, until a process is nearly free.
        self._couriers = ThreadPoolExecutor(count * _BATCHES_IN_HAND)
        with _ignoring_interrupts(), _reporting_lost_workers():
            for _ in range(count):
                self._processes.submit(int)

    def stop(self) -> None:
        self._couriers.shutdown(cancel_futures=True)
        self._processes.shutdown()

    def map(self, issued: "Issued", task: Callable[..., _Result], items: Items) -> Iterator[_Result]:
        """In order. The workers begin at once; this process joins in as the results are asked for."""
        self._outline = self._outline or _outline(issued)
        batches = _batches(items, self._count + 1)
        return _results(issued, task, deque((self._couriers.submit(self._send, task, one), one) for one in batches))

    def _send(self, task: Callable[..., _Result], batch: Items) -> list[_Result]:
        with _reporting_lost_workers():
            return self._processes.submit(_run, self._outline, task, batch).result()


def _outline(issued: "Issued") -> str:
    versions = {key: paper for key, paper in issued.record.papers.items() if paper.version}
    return issued.record.model_copy(update={"papers": versions, "students": {}, "set_aside": []}).model_dump_json()


def _results(
    issued: "Issued", task: Callable[..., _Result], queue: deque[tuple[Future[list[_Result]], Items]]
) -> Iterator[_Result]:
    while queue:
        for place in range(len(queue)):
            if queue[0][0].done():
                break
            outcome, batch = queue[place]
            if outcome.cancel():
                queue[place] = _done_here(issued, task, batch), batch
        yield from queue.popleft()[0].result()


def _done_here(issued: "Issued", task: Callable[..., _Result], batch: Items) -> Future[list[_Result]]:
    """A refusal waits for its turn, so that the same one is reported however the work was shared."""
    outcome: Future[list[_Result]] = Future()
    try:
        outcome.set_result([task(issued, *item) for item in batch])
    except GraderError as error:
        outcome.set_exception(error)
    return outcome


def _batches(items: Items, processes: int) -> Iterator[Items]:
    """Smaller towards the end, so that all finish together."""
    start = 0
    while left := len(items) - start:
        size = max(1, min(_LARGEST_BATCH, left // (2 * processes * _BATCHES_IN_HAND)))
        yield items[start : start + size]
        start += size


@contextmanager
def _reporting_lost_workers() -> Iterator[None]:
    try:
        yield
    except BrokenExecutor as error:
        raise GraderError("A worker process was stopped. Repeat the command, perhaps with --jobs 1.") from error


@contextmanager
def _ignoring_interrupts() -> Iterator[None]:
    """Workers inherit this, so a Ctrl-C while they are still importing prints no traceback."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)


def _begin() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_seldom()
    threading.Thread(target=_leave_with_parent, daemon=True).start()
    # Now, not at the first batch, so that it loads while the command does.
    import_module("grader.course.issued")


def _leave_with_parent() -> None:
    """A killed parent has let go of the folder's lock, so its workers must stop writing."""
    if parent := parent_process():
        parent.join()
        os._exit(1)


@lru_cache(maxsize=1)
def _workers_copy(outline: str) -> "Issued":
    from grader.course.issued import Issued
    from grader.course.record import Record

    return Issued(Record.model_validate_json(outline))


def _run(outline: str, task: Callable[..., _Result], batch: Items) -> list[_Result]:
    issued = _workers_copy(outline)
    return [task(issued, *item) for item in batch]
