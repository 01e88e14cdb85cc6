"""Writing an assignment's files from its record. Each can be made again, so a killed run loses nothing."""

from collections import deque
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from grader.course import spreadsheets
from grader.course.crew import Crew
from grader.course.folder import CLASS_REPORT, COMPACT_KEY, KEY_PDF, PRINT_FILE, RESPONSES, Folder
from grader.course.issued import Issued
from grader.course.record import Enrolment, Paper
from grader.course.review import review_list
from grader.course.roster import Student
from grader.course.standing import standings
from grader.errors import GraderError
from grader.files.atomic import replacing, write_atomically
from grader.reports import gathering
from grader.reports.contents import Key

if TYPE_CHECKING:
    from grader.reports.typeset.binding import Booklet


def write_papers(crew: Crew, folder: Folder, *, replace: bool) -> None:
    """The sheets, the keys and the blank responses. Without `replace`, a sheet that is there stays."""
    from grader.reports.typeset.binding import bind

    issued, settings = crew.issued, crew.issued.record.settings
    key = _write_typed_key(crew, folder)
    sheets = []
    for student, paper in spreadsheets.addressees(issued):
        path = folder.sheet(student.id if student else paper.version)
        if (is_due := replace or not path.exists()) or settings.is_exam:
            sheets.append((student, paper, path if is_due else None))
    writing = crew.map("Sheets", _write_sheet, sheets)
    _write_printed_keys(issued, folder, key)
    del key
    if not (folder / RESPONSES).exists():
        spreadsheets.write_blank_responses(issued, folder / RESPONSES)
    if settings.is_exam:
        with replacing(folder / PRINT_FILE) as output:
            bind(filter(None, writing), settings.title, output)
    _finish(writing)


def _write_sheet(issued: Issued, student: Student | None, paper: Paper, path: Path | None) -> "Booklet | None":
    """Returns an exam's pages for the print file."""
    from grader.reports.sheet import TypesetSheet

    sheet = TypesetSheet(gathering.sheet(issued, student, paper))
    if path:
        write_atomically(path, sheet.as_form())
    return sheet.for_printing() if issued.record.settings.is_exam else None


def _finish(work: Iterator[object]) -> None:
    deque(work, maxlen=0)


def write_keys(crew: Crew, folder: Folder, *, pdf: bool) -> None:
    key = _write_typed_key(crew, folder)
    if pdf:
        _write_printed_keys(crew.issued, folder, key)
    else:
        _remove(folder / KEY_PDF, folder / COMPACT_KEY)


def _write_typed_key(crew: Crew, folder: Folder) -> Key:
    """Returns the printed key's contents, which come from the same solving."""
    papers, typed = zip(*crew.map("Key", gathering.key_paper, gathering.key_plan(crew.issued)), strict=True)
    owners = (paper.addressee.version or paper.addressee.student_id for paper in papers)
    spreadsheets.write_key(crew.issued, folder, dict(zip(owners, typed, strict=True)))
    return Key(gathering.masthead(crew.issued), papers)


def _write_printed_keys(issued: Issued, folder: Folder, key: Key) -> None:
    from grader.reports.key import render_compact_key, render_key

    write_atomically(folder / KEY_PDF, render_key(key))
    if issued.record.settings.is_exam:
        write_atomically(folder / COMPACT_KEY, render_compact_key(key))


def _remove(*paths: Path) -> None:
    for path in paths:
        try:
            path.unlink(missing_ok=True)
        except OSError as error:
            raise GraderError(f"{path}: cannot replace it: {error.strerror}. Close it, and try again.") from error


def save_marks(crew: Crew, folder: Folder, changed: Iterable[str], *, pdf: bool = True) -> None:
    """Outdated reports go before the record changes, so none can outlive the marks that it shows."""
    issued = crew.issued
    _remove(folder / CLASS_REPORT, *map(folder.feedback, changed))
    folder.save(issued.record)
    writing = _begin_feedback(crew, folder) if pdf else iter(())
    everyone = standings(issued.record)
    spreadsheets.write_grades(issued, folder, everyone)
    spreadsheets.write_details(folder, everyone)
    spreadsheets.write_review(folder, review_list(issued.record))
    if pdf:
        from grader.reports.class_report import gather_class_report, render_class_report

        write_atomically(folder / CLASS_REPORT, render_class_report(gather_class_report(issued, crew)))
    _finish(writing)


def write_feedback(crew: Crew, folder: Folder) -> None:
    """The reports that are not there yet."""
    _finish(_begin_feedback(crew, folder))


def _begin_feedback(crew: Crew, folder: Folder) -> Iterator[None]:
    marked = (one for one in crew.issued.record.students.values() if one.mark and not one.mark.fault)
    due = [one for one in marked if not folder.feedback(one.student.id).exists()]
    return crew.for_each("Feedback", partial(_write_feedback, folder), due)


def _write_feedback(folder: Folder, issued: Issued, enrolment: Enrolment) -> None:
    from grader.reports.feedback import render_feedback

    write_atomically(folder.feedback(enrolment.student.id), render_feedback(gathering.feedback(issued, enrolment)))
