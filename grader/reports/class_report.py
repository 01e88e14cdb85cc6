"""The instructor's class report: the scores, what to teach again, each part's figures, and what needs a look."""

from collections.abc import Sequence
from dataclasses import dataclass

from grader.course.copying import Finding, find_copying
from grader.course.crew import Crew
from grader.course.issued import Issued
from grader.course.review import ReviewItem, review_list
from grader.course.standing import standings
from grader.course.statistics import ClassStatistics, class_statistics
from grader.reports import class_report_figures as figures
from grader.reports import class_report_people as people
from grader.reports import furniture, gathering
from grader.reports.contents import Masthead
from grader.reports.typeset import theme
from grader.reports.typeset.blocks import Block, kept, spaced
from grader.reports.typeset.boxes import rule
from grader.reports.typeset.pages import Frame, paginate
from grader.reports.typeset.pdf import bookmarked, write_pdf
from grader.reports.typeset.text import line, paragraph
from grader.reports.typeset.wording import Wording

_say = Wording("class_report")


@dataclass(frozen=True)
class ClassReport:
    masthead: Masthead
    statistics: ClassStatistics
    review: Sequence[ReviewItem]
    findings: Sequence[Finding]
    has_versions: bool
    quiz_attempts: int
    """These are not compared for copying."""


def gather_class_report(issued: Issued, crew: Crew | None = None) -> ClassReport:
    everyone = standings(issued.record)
    return ClassReport(
        gathering.masthead(issued),
        class_statistics(issued, everyone),
        review_list(issued.record),
        find_copying(issued, everyone, crew=crew),
        issued.record.settings.versions is not None,
        sum(bool(one.quiz_codes) for one in everyone),
    )


def render_class_report(report: ClassReport) -> bytes:
    frame, statistics = Frame(report.masthead), report.statistics
    to_review = [item for item in report.review if item.kind != "missing"]
    missing = [item for item in report.review if item.kind == "missing"]
    fits = [
        *people.fits(report.findings, report.has_versions, frame),
        *spaced(6, paragraph(_say("not_compared", report.quiz_attempts), frame.styles.aside, frame.width)),
    ]
    sections = {
        "scores": figures.scores(statistics, frame),
        "mistakes": figures.mistakes(statistics, frame),
        "parts": figures.parts(statistics, frame),
        "review": people.review(to_review, frame),
        "missing": people.missing(missing, frame),
        "fits": fits if statistics.problems else [],
    }
    blocks = [
        *furniture.title_block(frame, _say("kind"), "", frame.width),
        *figures.headline(statistics, len(to_review), frame),
    ]
    for name, body in sections.items():
        if body:
            blocks += [*_heading(_say("heading", name, report.has_versions), frame), *spaced(6, body)]
    pages = paginate(frame, blocks, _say("kind"), furniture.joined(_say("kind"), Wording("key")("warning")))
    return write_pdf(pages, furniture.joined(report.masthead.title, _say("kind")))


def _heading(title: str, frame: Frame) -> list[Block]:
    words = bookmarked(line(title, frame.styles.heading), title)
    return kept([Block(words, 20), Block(rule(frame.width, theme.ACCENT, 0.8), 2)], with_next=True)
