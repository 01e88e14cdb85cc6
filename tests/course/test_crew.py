import multiprocessing
import os
import time

import pytest

from grader.course.assignment import load_assignment
from grader.course.crew import Crew, early_workers
from grader.course.freezing import freeze
from grader.errors import GraderError


@pytest.fixture
def crew(tmp_path):
    (tmp_path / "hw.yaml").write_text("title: T\nsecret: x\nproblems: [ice-sphere]\n", encoding="utf-8")
    with Crew(freeze(load_assignment(tmp_path / "hw.yaml")), jobs=2) as crew:
        yield crew


def hold_up_workers(command, signal):
    """A worker waits until the command itself has done an item."""
    if os.getpid() == command:
        signal.touch()
    while not signal.exists():
        time.sleep(0.01)


def square(issued, number, command, signal):
    hold_up_workers(command, signal)
    return number**2, os.getpid()


def refuse(issued, number, command, signal):
    hold_up_workers(command, signal)
    raise GraderError(f"item {number}")


def die_in_a_worker(issued, command):
    if os.getpid() != command:
        os._exit(1)
    time.sleep(0.01)


def test_the_command_works_beside_its_worker_and_results_keep_their_order(crew, tmp_path):
    results = crew.map("", square, [(number, os.getpid(), tmp_path / "go") for number in range(101)])
    squares, processes = zip(*results, strict=True)
    assert squares == tuple(number * number for number in range(101))
    assert len(set(processes)) == 2
    assert os.getpid() in processes


def test_the_first_refusal_in_the_list_is_reported_though_a_later_one_came_sooner(crew, tmp_path):
    with pytest.raises(GraderError, match=r"^item 0$"):
        list(crew.map("", refuse, [(number, os.getpid(), tmp_path / "go") for number in range(60)]))


def test_a_lost_worker_is_reported(crew):
    with pytest.raises(GraderError, match="worker process was stopped"):
        list(crew.map("", die_in_a_worker, [(os.getpid(),)] * 60))


def test_workers_started_early_do_the_crews_work(crew, tmp_path):
    with early_workers(60, jobs=2) as workers:
        (started,) = (worker.pid for worker in multiprocessing.active_children())
        items = [(number, os.getpid(), tmp_path / "go") for number in range(60)]
        results = Crew(crew.issued, jobs=2, workers=workers).map("", square, items)
        assert {process for _, process in results} == {os.getpid(), started}


def test_workers_started_early_leave_when_the_assignment_is_refused():
    with pytest.raises(GraderError, match="refused"), early_workers(60, jobs=3):
        assert len(multiprocessing.active_children()) == 2
        raise GraderError("refused")
    assert multiprocessing.active_children() == []


@pytest.mark.parametrize(("students", "jobs"), [(0, 2), (39, 2), (300, 1)])
def test_no_worker_starts_for_a_small_class_or_one_job(students, jobs):
    with early_workers(students, jobs):
        assert multiprocessing.active_children() == []
