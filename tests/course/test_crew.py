import os
import time

import pytest

from grader.course.assignment import load_assignment
from grader.course.crew import Crew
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
