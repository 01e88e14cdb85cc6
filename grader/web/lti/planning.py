"""From the picker's form to a frozen plan."""

import math
import secrets
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from django.conf import settings

from grader.course.assignment import Assignment, AssignmentSpec
from grader.course.freezing import freeze
from grader.course.papers import draw_paper
from grader.errors import GraderError
from grader.files.safe_yaml import Document
from grader.files.validation import validate
from grader.problems import chance
from grader.web.catalogue import graded_catalogue
from grader.web.lti.models import Course, Plan
from grader.web.lti.protocol.outbound import printable
from grader.web.lti.records import store_definition
from grader.web.lti.terms import read_terms

MOST_PROBLEMS = 12
COUNTING = {"best": "The best", "last": "The last", "first": "The first"}
ASKING = {"all": "Every step", "final-with-working": "Final answers, with optional working", "final": "Final answers"}
UNITS = {"": "Each problem's own", "SI": "SI", "US": "US customary"}


def make_plan(course: Course, form: Mapping[str, str], chosen: Sequence[str]) -> Plan:
    if not (title := printable(form.get("title", ""), 200)):
        raise GraderError("Give the activity a title.")
    if not 1 <= len(chosen) <= MOST_PROBLEMS:
        raise GraderError(f"Choose from 1 to {MOST_PROBLEMS} problems.")
    terms = read_terms(form)
    data = {
        "title": title,
        "problems": [_entry(name, form) for name in dict.fromkeys(chosen)],
        "attempts": form.get("counting"),
        "ask": form.get("ask"),
        "units": form.get("units") or None,
        "bank": [str(folder.resolve()) for folder in settings.HEATGRADER.all_banks],
        "secret": chance.fresh_seed(),
    }
    document = Document(data, "The form")
    issued = freeze(Assignment(validate(AssignmentSpec, document), document, Path("activity")))
    # A problem that cannot be drawn must stop the instructor, not a student.
    draw_paper(issued, "")
    digest = store_definition(issued.record)
    return Plan.objects.create(course=course, token=secrets.token_hex(16), definition_id=digest, **terms)


def _entry(name: str, form: Mapping[str, str]) -> dict[str, Any]:
    # An assignment may name a file, but a form may not.
    if name not in graded_catalogue():
        raise GraderError("One of the chosen problems is not in the bank.")
    points = read_number(form.get(f"points-{name}", ""), f"The points for {graded_catalogue()[name].title}")
    if not 0 < points <= 1000:
        raise GraderError(f"The points for {graded_catalogue()[name].title} must be above 0, and at most 1000.")
    return {"problem": name, "points": points}


def read_number(text: str, name: str) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise GraderError(f"{name} must be a number.")
    return number
