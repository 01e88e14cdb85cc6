"""Comparing each student's wrong answers with every other paper, and adding up the evidence."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from grader.course.copying.evidence import Finding, FittingProblem, fitting_problem
from grader.course.copying.sources import NOBODY, Fits, Rows, SourceIndex, sources_on
from grader.course.copying.work import Work, compared_parts, wrong_work
from grader.course.crew import Crew
from grader.course.issued import Issued, PosedQuestion
from grader.course.record import Paper
from grader.course.standing import Standing, Status
from grader.errors import GraderError
from grader.marking.result import Result

LISTED_BELOW = 0.01
"""The estimate is an upper bound, and a loose one: docs/class-report.md has the rates that this gives."""
_PAPERS_FOR_ONE_ERROR = 100
"""A fit that rests on one error is judged as in a large class, so a lone slip lists nobody in a small one."""


def find_copying(
    issued: Issued, standings: Sequence[Standing], below: float = LISTED_BELOW, crew: Crew | None = None
) -> list[Finding]:
    """The fits whose chance of coincidence is under `below`, least likely first."""
    # Students type zeros and numbers that overflow, and wrong work takes roots of negative numbers.
    with np.errstate(all="ignore"):
        search = _Search(crew or Crew(issued, jobs=1), standings)
        return sorted(search.findings(min(below, 1)), key=lambda finding: finding.chance)


def _posed(issued: Issued, paper: Paper) -> dict[int, PosedQuestion]:
    """By entry. A paper that cannot be solved is already on the review list, as a fault."""
    try:
        posed = issued.pose(paper)
    except GraderError:
        return {}
    return {question.entry: question for question in posed if compared_parts(question)}


def _examined(
    issued: Issued, place: int, paper: Paper, marked: Mapping[int, Sequence[Result]]
) -> dict[int, tuple[Rows, dict[int, Work]]]:
    """By entry: what could be copied from one paper, and the wrong work of those who sat it, by student."""
    policy, found = issued.record.settings.marking, {}
    with np.errstate(all="ignore"):
        for entry, question in _posed(issued, paper).items():
            results = {student: of_paper[question.position - 1] for student, of_paper in marked.items()}
            scripts = {student: (one, wrong_work(question, one, policy)) for student, one in results.items()}
            wrong = {student: work for student, (_, work) in scripts.items() if work}
            found[entry] = sources_on(place, question, scripts), wrong
    return found


@dataclass(frozen=True)
class _Lead:
    """One student's wrong answers to one problem, and the papers that they fit."""

    entry: int
    work: Work
    fits: Fits


class _Search:
    """Students and papers go by their places in the standings and the record."""

    def __init__(self, crew: Crew, standings: Sequence[Standing]) -> None:
        self._crew, self._issued, self._standings = crew, crew.issued, standings
        self._owners, self._papers = list(crew.issued.record.papers), list(crew.issued.record.papers.values())
        places = {owner: place for place, owner in enumerate(self._owners)}
        self._paper_of = {
            student: places[one.paper.version or one.student.id]
            for student, one in enumerate(standings)
            # A quiz deals its own variants, so fitting a classmate's paper is no evidence of anything.
            if one.paper and not one.quiz_codes and one.status in (Status.GRADED, Status.REVIEW)
        }
        self._sitters: dict[int, list[int]] = defaultdict(list)
        for student, paper in self._paper_of.items():
            self._sitters[paper].append(student)

    def findings(self, below: float) -> Iterator[Finding]:
        for student, leads in self._leads().items():
            yield from self._findings_for(student, leads, below)

    def _result(self, student: int, question: PosedQuestion) -> Result:
        return self._standings[student].results[question.position - 1]

    def _leads(self) -> dict[int, list[_Lead]]:
        sources: dict[int, list[Rows]] = defaultdict(list)
        wrong: dict[int, dict[int, Work]] = defaultdict(dict)
        papers = [
            (place, paper, {student: self._standings[student].results for student in self._sitters[place]})
            for place, paper in enumerate(self._papers if self._paper_of else ())
        ]
        for examined in self._crew.map("Comparing", _examined, papers):
            for entry, (rows, by_student) in examined.items():
                sources[entry].append(rows)
                wrong[entry] |= by_student
        leads: dict[int, list[_Lead]] = defaultdict(list)
        for entry, by_student in wrong.items():
            index = SourceIndex(sources.pop(entry))
            for student, work in by_student.items():
                if len((fits := index.fits(work, self._paper_of[student])).papers):
                    leads[student].append(_Lead(entry, work, fits))
        return leads

    def _findings_for(self, student: int, leads: list[_Lead], below: float) -> Iterator[Finding]:
        """Each problem is shown once, with the paper that fits best."""
        # Any other paper might have been the one to fit, and in any of the problems.
        papers, looks = len(self._owners) - 1, len(self._standings[student].results)
        while leads:
            paper, product = _best_paper(leads, looks)
            if papers * product >= below:
                return
            own, other = (_posed(self._issued, self._papers[place]) for place in (self._paper_of[student], paper))
            problems, shown, unshown = [], [], []
            for lead in leads:
                question, theirs = own[lead.entry], other.get(lead.entry)
                writers = lead.fits.writers[(lead.fits.papers == paper) & (lead.fits.chances * looks < 1)]
                if theirs and len(writers):
                    result, written = self._result(student, question), self._written(paper, int(writers[0]), theirs)
                    problems.append(fitting_problem(question, result, lead.work, theirs, written))
                    shown.append(lead)
                else:
                    unshown.append(lead)
            is_one_error = len(shown) == 1 and shown[0].work.honest.slips <= 1
            chance = product * (max(papers, _PAPERS_FOR_ONE_ERROR) if is_one_error else papers)
            if chance < below:
                yield self._finding(student, paper, chance, problems)
            leads = unshown

    def _written(self, paper: int, writer: int, question: PosedQuestion) -> Result | None:
        if writer == NOBODY and not self._issued.record.settings.versions:
            writer = next(iter(self._sitters[paper]), NOBODY)
        return None if writer == NOBODY else self._result(writer, question)

    def _finding(self, student: int, paper: int, chance: float, problems: list[FittingProblem]) -> Finding:
        record, owner = self._issued.record, self._owners[paper]
        other_version = record.papers[owner].version
        return Finding(
            self._standings[student].student,
            record.papers[self._owners[self._paper_of[student]]].version,
            None if other_version else record.students[owner].student,
            other_version,
            chance,
            tuple(sorted(problems, key=lambda problem: problem.position)),
        )


def _best_paper(leads: list[_Lead], looks: int) -> tuple[int, float]:
    """With the product of its chances. Among several who wrote the same, the one whose paper it suits."""
    papers, groups = np.unique(np.concatenate([lead.fits.papers for lead in leads]), return_inverse=True)
    factors = np.minimum(np.concatenate([lead.fits.chances for lead in leads]) * looks, 1)
    evidence = np.bincount(groups, np.log(factors))
    suitability = np.bincount(groups, np.log(np.concatenate([lead.fits.plausibility for lead in leads])))
    best = np.lexsort((-suitability, evidence))[0]
    return int(papers[best]), float(np.exp(evidence[best]))
