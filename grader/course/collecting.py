"""Filing what was handed in under the right students. What cannot be filed is set aside, never dropped."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from grader.course.attempts import add_attempts
from grader.course.folder import KEY_CSV, Folder
from grader.course.intake import Submission, read_submissions
from grader.course.issued import Issued
from grader.course.matching import Identity, Match, StudentMatcher
from grader.course.quiz_answers import QuizMismatch, file_responses
from grader.course.record import Attempt, Enrolment, SetAside
from grader.course.roster import Student
from grader.errors import GraderError
from grader.files.tables.people import clean_id
from grader.files.text import listing

MAX_ATTEMPTS = 200


@dataclass
class Collection:
    changed: set[str] = field(default_factory=set)
    """The students who have a new attempt."""
    set_aside: list[SetAside] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)


def collect(issued: Issued, folder: Folder, paths: Sequence[Path], encoding: str | None = None) -> Collection:
    for path in paths:
        if path.is_dir() and folder.path.resolve().is_relative_to(path.resolve()):
            raise GraderError(
                f"{path}: this folder holds the key as well. Give the responses file or their own folder."
            )
    collector = _Collector(issued, (folder / KEY_CSV).resolve())
    for path in paths:
        collector.read(path, encoding)
    return collector.collection


class _Collector:
    def __init__(self, issued: Issued, key_file: Path) -> None:
        self._issued, self._record, self._key_file = issued, issued.record, key_file
        self._matcher = StudentMatcher(enrolment.student for enrolment in self._record.students.values())
        self._known_ids = {student_id.casefold(): student_id for student_id in self._record.students}
        self.collection = Collection()

    def read(self, path: Path, encoding: str | None) -> None:
        matcher = self._matcher if self._record.has_roster else None
        intake = read_submissions([path], self._issued.columns, encoding, matcher)
        origin = str(path.resolve())
        self.collection.notices += intake.notices
        unusable = [
            SetAside(
                origin=origin,
                source=r.source,
                cause=r.cause,
                content=r.content,
                student_id=self._owner(r.identity),
            )
            for r in intake.rejects
        ]
        by_student: dict[tuple[str, str], list[Attempt]] = defaultdict(list)
        for submission in intake.submissions:
            attempt = Attempt(
                answers=dict(submission.answers),
                source=submission.source,
                origin=origin if path.is_file() and submission.file.endswith(path.name) else submission.file,
                submitted_at=submission.submitted_at,
                number=submission.attempt,
                is_key=path.resolve() == self._key_file,
            )
            try:
                if submission.quiz:
                    attempt.quiz_codes, attempt.answers = file_responses(self._record, submission.quiz)
                by_student[self._file_under(submission, attempt), attempt.origin].append(attempt)
            except (_Unfiled, QuizMismatch) as unfiled:
                if not attempt.is_blank or submission.identity.student_id or submission.quiz:
                    content = _content(submission)
                    unusable.append(
                        SetAside(origin=origin, source=submission.source, cause=str(unfiled), content=content)
                    )
        unusable += _remove_floods(by_student, origin)
        tables = {submission.source for submission in intake.submissions if submission.source != submission.file}
        table_origins = {origin for (_, origin), attempts in by_student.items() if attempts[0].source in tables}
        self.collection.changed |= add_attempts(self._record, by_student, table_origins)
        for (student_id, _), attempts in by_student.items():
            unusable += self._duplicates(student_id, attempts, origin)
        self._tell_unasked(path, (attempt for attempts in by_student.values() for attempt in attempts))
        self._replace_set_aside(origin, unusable)

    def _owner(self, identity: Identity | None) -> str:
        student = self._matcher.match(identity).student if identity else None
        return student.id if student else ""

    def _file_under(self, submission: Submission, attempt: Attempt) -> str:
        """The student's id. Sets the attempt's version."""
        record = self._record
        if submission.assignment_id not in ("", record.id):
            raise _Unfiled("This sheet belongs to another assignment, or to an earlier issue of this one.")
        match = self._matcher.match(submission.identity) if record.has_roster else self._unlisted(submission.identity)
        if match.student is None:
            raise _Unfiled(match.note)
        enrolment = record.students.get(match.student.id) or Enrolment(student=match.student, paper=None)
        if not submission.quiz:
            self._check_paper(submission, attempt, enrolment)
        if match.note:
            self.collection.notices.append(f"{submission.source}: {match.note}")
        record.students[match.student.id] = enrolment
        self._known_ids[match.student.id.casefold()] = match.student.id
        return match.student.id

    def _check_paper(self, submission: Submission, attempt: Attempt, enrolment: Enrolment) -> None:
        student_id = enrolment.student.id
        if self._record.settings.versions:
            attempt.version = self._version(submission, enrolment)
        code = self._record.papers[attempt.version or student_id].code
        if _bare(submission.variant_code) not in ("", _bare(code)):
            raise _Unfiled(
                f"The variant code is {submission.variant_code[:20]}, but the paper of {student_id} has {code}. "
                "These answers may belong to another sheet."
            )

    def _tell_unasked(self, path: Path, attempts: Iterable[Attempt]) -> None:
        exported = {one.position for one in self._record.quiz_questions.values() if one.blanks}
        unasked = {position for one in attempts if one.quiz_codes for position in exported - one.quiz_codes.keys()}
        if unasked:
            self.collection.notices.append(
                f"{path.name}: the quiz has no question for problem {listing(sorted(unasked))}, "
                "which counts as blank until another report has it."
            )

    def _unlisted(self, identity: Identity) -> Match:
        """With no roster, students are whoever hands something in."""
        given = clean_id(identity.student_id) or identity.email.strip() or identity.name.strip() or identity.file_stem
        if not given:
            return Match(None, "No student id, email or name is given.")
        return Match(
            Student(self._known_ids.get(given.casefold(), given), identity.name.strip(), identity.email.strip())
        )

    def _version(self, submission: Submission, enrolment: Enrolment) -> str:
        papers = self._record.papers
        by_code = {_bare(paper.code): version for version, paper in papers.items()}
        stated = _bare(submission.version).removeprefix("VERSION")
        version = stated or by_code.get(_bare(submission.variant_code)) or enrolment.paper
        if version not in papers:
            fault = f"There is no version {submission.version[:20]}" if stated else "No version is given"
            raise _Unfiled(f"{fault}. Put one of {', '.join(papers)} in a `version` column.")
        return version

    def _duplicates(self, student_id: str, attempts: list[Attempt], origin: str) -> list[SetAside]:
        """Two undated rows are as likely a mistyped id as a second attempt, unless the assignment expects attempts."""
        undated = [a for a in attempts if not a.is_blank and a.submitted_at is None and a.number is None]
        if self._record.settings.attempts or len(undated) < 2 or undated[0].quiz_codes:
            return []
        cause = (
            f"Duplicate student {student_id}, also in {undated[0].source}. The last row was graded; "
            "correct the id, remove a row, or set `attempts` in the assignment."
        )
        return [SetAside(origin=origin, source=undated[-1].source, cause=cause, student_id=student_id)]

    def _replace_set_aside(self, origin: str, found: list[SetAside]) -> None:
        """What a file no longer holds has been mended, so it leaves the review list, though not the record."""
        earlier = {(item.cause, item.content): item for item in self._record.set_aside if item.origin == origin}
        current = {(item.cause, item.content) for item in found}
        for identity, item in earlier.items():
            item.is_mended = identity not in current
        for item in found:
            known = earlier.get((item.cause, item.content))
            if known is None:
                self._record.set_aside.append(item)
            if known is None or not known.is_dismissed:
                self.collection.set_aside.append(item)


class _Unfiled(Exception):
    pass


def _remove_floods(by_student: dict[tuple[str, str], list[Attempt]], origin: str) -> list[SetAside]:
    """Take out the work of anyone with too many attempts, and say so."""
    counts = Counter(student_id for (student_id, _), attempts in by_student.items() for _ in attempts)
    sources = {key[0]: by_student.pop(key)[0].source for key in list(by_student) if counts[key[0]] > MAX_ATTEMPTS}
    cause = f"is past the limit of {MAX_ATTEMPTS} attempts, so none was taken. Keep those that count."
    return [
        SetAside(origin=origin, source=source, cause=f"Student {student_id} {cause}", student_id=student_id)
        for student_id, source in sources.items()
    ]


def _bare(code: str) -> str:
    return "".join(filter(str.isalnum, code)).upper()


def _content(submission: Submission) -> str:
    identity = submission.identity
    fields = {
        "student_id": identity.student_id,
        "name": identity.name,
        "email": identity.email,
        **submission.answers,
        **{response.code: response.text for response in submission.quiz},
    }
    return "; ".join(f"{name} = {text}" for name, text in fields.items() if text.strip())
