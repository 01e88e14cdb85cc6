import os
import signal
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import pytest
from pypdf import PdfReader

from tests.cli.course import issue, run, scores, write

posix_only = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals to a process group")


def course(size):
    write("hw.yaml", "title: T\nsecret: x\nproblems: [{problem: ice-sphere, multiple_choice: [Re]}]\n")
    write("roster.csv", "student_id,name\n" + "".join(f"s{n},Synthetic {n}\n" for n in range(size)))


def test_two_processes_write_the_same_bytes_as_one():
    course(45)
    written = []
    for jobs in (1, 2):
        run(f"generate hw.yaml --roster roster.csv --out hw{jobs} --jobs {jobs}")
        write("in.csv", Path(f"hw{jobs}/key.csv").read_text(encoding="utf-8"))
        run(f"grade hw{jobs} in.csv --jobs {jobs}")
        files = [path for path in Path(f"hw{jobs}").rglob("*.*") if path.name != ".lock"]
        written.append({path.relative_to(f"hw{jobs}"): path.read_bytes() for path in files})
    assert len(written[0]) > 90
    assert [name for name in written[0] if written[0][name] != written[1][name]] == []
    assert set(scores("hw2").values()) == {7}


def test_two_processes_print_the_same_exam_as_one():
    write("exam.yaml", "title: T\nsecret: x\nexam: true\nproblems: [ice-sphere]\n")
    # These names need the system's fonts, where it has them, and a worker's must be the same as the command's.
    write("roster.csv", "student_id,name\n" + "".join(f"s{n},Synthetic 李 {n}\n" for n in range(42)))
    for jobs in (1, 2):
        run(f"generate exam.yaml --roster roster.csv --out exam{jobs} --jobs {jobs}")
    assert Path("exam1/print.pdf").read_bytes() == Path("exam2/print.pdf").read_bytes()
    assert [item.title.split()[-1] for item in PdfReader("exam2/print.pdf").outline] == [str(n) for n in range(42)]


def test_a_late_enrolment_joins_the_print_file_and_no_other_sheet_is_rewritten():
    issue("title: T\nexam: true\nproblems: [ice-sphere]\n")
    write("hw/sheets/007.pdf", "annotated")
    run("enrol hw --id s10 --name 'Di Test'")
    assert [item.title for item in PdfReader("hw/print.pdf").outline] == ["Ana Test", "Ben Test", "Cy Test", "Di Test"]
    assert Path("hw/sheets/007.pdf").read_text(encoding="utf-8") == "annotated"


def generating():
    """A run that has begun to write its sheets."""
    course(400)
    command = [sys.executable, "-m", "grader", "generate", "hw.yaml", "--roster=roster.csv", "--out=hw", "--jobs=2"]
    # A test run in the background ignores Ctrl-C, and its children would inherit that.
    heed_ctrl_c = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    process = subprocess.Popen(
        command, stderr=subprocess.PIPE, text=True, start_new_session=True, preexec_fn=heed_ctrl_c
    )
    while process.poll() is None and not any(Path("hw").glob("sheets/*.pdf")):
        time.sleep(0.02)
    return process


@posix_only
def test_ctrl_c_stops_cleanly_and_issues_nothing():
    process = generating()
    os.killpg(process.pid, signal.SIGINT)
    assert process.communicate(timeout=120)[1].strip() == "Aborted!"
    assert not Path("hw/record.json").exists()


@posix_only
def test_workers_leave_with_a_killed_parent():
    process = generating()
    process.kill()
    # The workers share the pipe, so it closes only when the last has gone.
    process.communicate(timeout=120)
    assert len(list(Path("hw/sheets").glob("*.pdf"))) < 400
