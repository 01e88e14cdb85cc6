import re
import subprocess
import sys

from tests.draws import GRADER, drawing_for


def test_seeds_are_long_and_differ_between_processes():
    """In processes of their own, since the tests replace the function in this one."""
    script = "from grader.problems.chance import fresh_seed; print(fresh_seed(), fresh_seed())"
    seeds = [seed for _ in range(2) for seed in subprocess.check_output([sys.executable, "-c", script]).split()]
    assert len(set(seeds)) == 4
    assert all(re.fullmatch(rb"[0-9a-f]{32}", seed) for seed in seeds)


def test_a_command_under_test_draws_by_the_tests_name(tmp_path):
    def first_page(name, data):
        with drawing_for(name):
            command = [*GRADER, "practice", "wall-heat-loss", "--data", data]
            return subprocess.check_output(command, input=b"quit\n", cwd=tmp_path)

    assert first_page("one", "a") == first_page("one", "b") != first_page("another", "c")
