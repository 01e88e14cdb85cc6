"""Pages use the mark that a submission already has, and show what marking it afresh would."""

import pytest
from django.test import Client
from django.utils import timezone

from grader.course import grading
from grader.marking.marker import grade
from grader.marking.rehearsal import rehearsed_answers
from grader.web.catalogue import catalogue
from grader.web.lti import regrading, submitting
from grader.web.lti.records import issued_to
from tests.web.lti.school import questions_of


@pytest.fixture
def marked(monkeypatch):
    """The problem of each call to the marker in this process."""
    problems = []

    def counting(variant, *arguments, **options):
        problems.append(variant.problem.id)
        return grade(variant, *arguments, **options)

    monkeypatch.setattr(grading, "grade", counting)
    return problems


def post_here(visitor, path, fields):
    return Client(headers={"host": "localhost"}).post(path, {"pass": visitor.held, **fields}).text


@pytest.mark.parametrize("counting", ["best", "last", "first"])
def test_each_submission_is_marked_once_whichever_counts(school, marked, counting):
    ana = school.student("ana", school.assign(counting=counting, attempts="4"))
    for number, parts in enumerate([["Re", "Nu"], ["Re", "Nu", "h"], ["Re"]], 1):
        answers = {f"answer-1-{part}": ana.key[f"answer-1-{part}"] for part in parts}
        page = post_here(ana.visitor, "/lti/work/", {"do": "submit", **answers})
        assert page.count('class="verdict correct"') == len(parts)
        assert len(marked) == number


def test_looking_at_the_attempt_that_counts_marks_nothing(ana, prof, marked):
    ana.submit()
    assert 'class="verdict correct"' in post_here(ana.visitor, "/lti/work/", {})
    assert "10 points, shown above" in post_here(prof, ana.address, {})
    assert marked == []


def test_only_a_problem_whose_message_would_tell_the_key_is_reworded(school, marked):
    ana = school.student("ana", school.assign(problem=["wall-heat-loss", "ice-sphere"]))
    page = post_here(ana.visitor, "/lti/work/", {"do": "submit", **ana.key, "answer-2-Re": "0.00123"})
    assert "Your answer is below the expected value." in page
    assert marked == ["wall-heat-loss", "ice-sphere", "ice-sphere"]


def test_a_mark_that_awaits_a_regrade_is_not_shown(ana):
    [question] = questions_of("ana", ana.link)
    assert 'class="verdict incorrect"' in ana.submit("Re", Re=f"{1.37 * question.variant.shown('Re'):.0f}").html
    regrading.regrade(ana.work.activity, {"tolerance": "50", "follow_through": "100", "counting": "best"})
    work = ana.work
    issued = issued_to(work.activity, [work])
    [result] = submitting.attempt_results(issued, issued.record.students["ana"], 0, withhold_key=False, work=work)
    assert result.parts["Re"].verdict == "correct"


def papers(variant):
    right = rehearsed_answers(variant)
    yield right
    for mistake in variant.mistakes:
        yield rehearsed_answers(variant, edits=mistake.edits[0])
    for text in ("7,770", "1.234", "3 mol", "no idea", "b"):
        yield right | {list(right)[-1]: text}
    yield {next(iter(right)): "a"}


@pytest.mark.parametrize("start", range(0, len(catalogue()), 10))
def test_a_stored_mark_withholds_all_that_the_marker_would(school, start):
    for name in list(catalogue())[start : start + 10]:
        link = school.assign(problem=[name], counting="last", **{f"points-{name}": "5"})
        ana, [question] = school.student("ana", link), questions_of("ana", link)
        for typed in {str(paper): paper for paper in papers(question.variant)}.values():
            answers = {question.columns[part]: text for part, text in typed.items()}
            submitting.submit(ana.work, answers, timezone.now(), by_instructor=True)
            issued = issued_to((work := ana.work).activity, [work])
            enrolment = issued.record.students["ana"]
            shown = submitting.attempt_results(issued, enrolment, enrolment.mark.attempt, withhold_key=True, work=work)
            assert shown == [grade(question.variant, typed, asked=question.asked, withhold_key=True)]
