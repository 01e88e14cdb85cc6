import os
import signal
import subprocess
import sys

import pytest

from tests.draws import GRADER
from tests.practice.samples import BANK

COMMAND = [*GRADER, "practice"]
UTF8 = os.environ | {"PYTHONIOENCODING": "utf-8"}


def practise(data, typed, *arguments, env=UTF8):
    done = subprocess.run([*COMMAND, *arguments, "--data", str(data)], input=typed, capture_output=True, env=env)
    assert (done.returncode, done.stderr) == (0, b"")
    return done.stdout.decode()


def test_a_problem_from_first_answer_to_mastery_over_two_runs(tmp_path):
    plate = ("odd-plate", "--bank", str(BANK))
    first = practise(tmp_path, b"nine-ish\n\xff\x1b[2J\n1234\n?\nhint\ntables\nformulas\nhelp\nskip\nB\n", *plate)
    assert first.count("costs no try") == 2
    assert "\x1b" not in first
    assert "Your answer is below the expected value." in first
    for shown in (
        "The idea",
        "Re = (V L)/ν",
        "Properties of air",
        "Flat plate, turbulent, local",
        "Correct (read as B",
    ):
        assert shown in first
    assert first.endswith("Your work is kept.\n")

    second = practise(tmp_path, b"solution\nn\n", *plate)
    assert "Carrying on" in second
    assert "earns 20% towards mastery" in second
    assert "Answer: B. Turbulent" in second
    assert "12%  (1 of 1 tried)" in second


def test_final_answer_then_steps_in_us_units_on_an_ascii_terminal(tmp_path):
    ascii_only = os.environ | {"PYTHONIOENCODING": "ascii"}
    typed = b"1\nsteps\nnew\nquit\n"
    shown = practise(tmp_path, typed, "wall-heat-loss", "--final", "--units", "us", env=ascii_only)
    assert shown.index("Q> ") < shown.index("Re> ")
    assert "Btu/h" in shown
    assert shown.count("Heat lost from a wall") == 2


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_ctrl_c_leaves_cleanly(tmp_path):
    def hear_interrupts():
        signal.signal(signal.SIGINT, signal.default_int_handler)

    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([*COMMAND, "--data", str(tmp_path)], **pipes, preexec_fn=hear_interrupts) as process:
        assert any(b"Type an answer" in line for line in process.stdout)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0
        assert process.stdout.read().endswith(b"Your work is kept.\n")
        assert process.stderr.read() == b""


def test_quit_also_answers_the_question_between_problems(tmp_path):
    said = practise(tmp_path, b"solution\nperhaps\nquit\ny\n", "odd-plate", "--bank", str(BANK))
    assert said.endswith("Go on? [Y/n]: Type y, n or quit.\nGo on? [Y/n]: \nYour work is kept.\n")
