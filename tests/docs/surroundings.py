"""What the manual takes for granted that its reader has: an LMS's downloads, and a server that has been used."""

import csv
import zipfile
from pathlib import Path

from grader.benchmarks.lms.stand_in import Person, StandIn
from grader.benchmarks.lms.visitor import Visitor
from tests.cli.course import write
from tests.docs.terminal import Terminal
from tests.lms.quiz_readers import read_moodle, visible

ACTIVITY = {
    "do": "add",
    "title": "Homework 3",
    "problem": "wall-heat-loss",
    "points-wall-heat-loss": "10",
    "attempts": "1",
    "zone": "UTC",
    "solutions": "finished",
    "counting": "best",
    "ask": "all",
}


def _moodle_responses(name):
    answered = [
        cell
        for first, *_ in read_moodle("hw3.xml").values()
        for cell in (visible(first.markup), "; ".join(f"part {n}: 5" for n in range(1, len(first.boxes) + 1)))
    ]
    header = ["ID number", "Status", "Question 1", "Response 1", "Question 2", "Response 2"]
    with Path(name).open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows([header, *([student, "Finished", *answered] for student in ("S001", "S002"))])


def _canvas_submissions(name):
    with zipfile.ZipFile(name, "w") as archive:
        archive.writestr("syntheticada_41_900_answers.txt", "1.Re: 1.08e7\n1.Nu: 13400\n")


def _moodle_worksheet(name):
    write(name, "Identifier,Full name,ID number,Grade,Maximum Grade\nParticipant 3,Ada Synthetic,S001,,10.00\n")


DOWNLOADS = {
    "responses-from-moodle.csv": _moodle_responses,
    "submissions.zip": _canvas_submissions,
    "worksheet.csv": _moodle_worksheet,
}


def teach_ana(data, monkeypatch):
    """Leave in `data` an activity that ana@example.edu has opened."""
    with Terminal(monkeypatch) as terminal, StandIn("moodle") as lms:
        lms.people |= {"prof": Person("Prof. Synthetic", "Instructor"), "ana": Person("Ana Synthetic")}
        address = terminal.type(f"grader serve --data {data} --no-worker").split()[-1]
        invitation = terminal.type(f"grader lti invite --data {data} --url {address}").split()[0]
        assert "is registered" in Visitor().request(lms.registration_url(invitation), {}).text
        instructor = Visitor()
        instructor.open(lms.launch_url("prof"))
        assert "Added" in instructor.follow(instructor.post("/lti/pick/", ACTIVITY)).text
        assert Visitor().open(lms.launch_url("ana", lms.links[0])).status == 200
