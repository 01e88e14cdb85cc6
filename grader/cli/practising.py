"""Practice in a terminal."""

import io
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.cli.options import bank_option, units_option
from grader.cli.output import one_line, print_table
from grader.cli.serving import data_option

if TYPE_CHECKING:
    from grader.problems.problem import Problem
    from grader.web.practice.models import Attempt, Learner

_TERMINAL_LEARNER = "terminal"
"""No cookie hashes to this, so no browser can reach the terminal's work."""
_LEAVING = ("quit", "exit")
_COMMANDS = {
    "hint": "the next hint: the idea, the equation, then the numbers (also ?)",
    "skip": "go on to the next part, and come back later",
    "steps": "fall back from the final answer to the steps",
    "tables": "the property tables",
    "formulas": "the formula sheet",
    "problem": "the statement again",
    "solution": "end this problem and see it worked",
    "new": "leave this variant for one with new numbers",
    "progress": "your mastery, and the mistakes to watch for",
    "quit": "stop; your work is kept",
}


@click.command()
@click.argument("problem", required=False)
@click.option("--final", "final_only", is_flag=True, help="Try the final answer first, without the steps.")
@units_option
@data_option
@bank_option
def practice(problem: str | None, final_only: bool, units: str | None, data: Path, bank: tuple[Path, ...]) -> None:
    """Practise PROBLEM, an id or a file; or whichever problem tests your weakest point."""
    from grader.problems.bank import load_problem
    from grader.web.config import Config
    from grader.web.installation import set_up

    chosen = load_problem(problem, bank) if problem else None
    set_up(Config(data, bank))

    from grader.web.practice.models import Learner

    learner, _ = Learner.objects.get_or_create(key=_TERMINAL_LEARNER)
    learner.units, learner.final_only = (units or "").upper(), final_only
    # A byte that the terminal's encoding lacks makes an answer unreadable; it must not end the run.
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="replace")
    try:
        _practise(learner, chosen)
    except (click.Abort, KeyboardInterrupt):
        click.echo("\nYour work is kept.")


def _practise(learner: "Learner", chosen: "Problem | None") -> None:
    from grader.practice.recommend import recommend
    from grader.practice.transcript import progress_lines
    from grader.web.practice import store

    attempt = store.unfinished_attempt(learner)
    if attempt and (not chosen or chosen.id == attempt.problem_name) and learner.units in ("", attempt.units):
        click.echo("Carrying on where you stopped. Type new for other numbers.")
    else:
        attempt = store.start(learner, chosen or recommend(store.progress(learner)).problem)
    while True:
        sitting = _Sitting(attempt)
        if not sitting.run():
            attempt = store.start(learner, sitting.exercise.variant.problem)
            continue
        progress = store.progress(learner)
        _say(["", *progress_lines(progress), ""])
        following, reason = (chosen, "") if chosen else recommend(progress)
        _say([f"Next: {following.title}. {reason}"])
        if not _confirm("Go on?", default=True):
            return
        attempt = store.start(learner, following)


def _confirm(question: str, *, default: bool) -> bool:
    """Unlike click's own, it takes `quit`, as every other prompt does."""
    while True:
        prompt = f"{question} [{'Y/n' if default else 'y/N'}]"
        typed = click.prompt(prompt, default="y" if default else "n", show_default=False).strip().lower()
        if typed in _LEAVING:
            raise click.Abort
        if typed in ("y", "yes", "n", "no"):
            return typed.startswith("y")
        click.echo("Type y, n or quit.")


def _say(lines: Iterable[str]) -> None:
    for line in lines:
        click.echo(one_line(line))


class _Sitting:
    """The dialogue over one variant. Every move is saved as it is made."""

    def __init__(self, attempt: "Attempt") -> None:
        from grader.web.practice import store

        self._attempt = attempt
        self.exercise = store.exercise_of(attempt)

    def run(self) -> bool:
        """False if the student asks for new numbers."""
        from grader.practice.transcript import part_lines
        from grader.problems.present import parts_view

        self._state_problem()
        parts = {part.name: part for part in parts_view(self.exercise.variant).parts}
        name, shown = self.exercise.open_parts[0], None
        while not self.exercise.work.is_finished:
            if name != shown:
                _say(["", *part_lines(parts[name])])
            shown, typed = name, click.prompt(name, prompt_suffix="> ")
            command = "hint" if typed.strip() == "?" else typed.strip().lower()
            if command == "new":
                return False
            if not self._consult(command):
                name = self._move(name, command, typed)
        self._conclude()
        return True

    def _state_problem(self) -> None:
        from grader.problems.plain_text import plain_text
        from grader.problems.present import figure_view
        from grader.reports.figures import describe_figure

        variant = self.exercise.variant
        paragraphs = plain_text(variant.words(variant.problem.statement)).split("\n\n")
        if figure := figure_view(variant):
            paragraphs.append(f"Figure: {describe_figure(figure)}")
        click.secho(f"\n{one_line(variant.problem.title)}", bold=True)
        for paragraph in (*paragraphs, f"Type an answer, or: {', '.join(_COMMANDS)}, help."):
            click.echo("\n" + click.wrap_text(one_line(paragraph)))

    def _consult(self, command: str) -> bool:
        """Carry out a command that changes no work; False if it is not one."""
        from grader.practice.tables import whole_tables
        from grader.practice.transcript import formula_lines, progress_lines
        from grader.problems.plain_text import plain_math
        from grader.problems.reference import formulas
        from grader.web.practice import store

        match command:
            case _ if command in _LEAVING:
                raise click.Abort
            case "help":
                print_table(["", ""], _COMMANDS.items())
            case "problem":
                self._state_problem()
            case "progress":
                _say(progress_lines(store.progress(self._attempt.learner)))
            case "formulas":
                _say([*formula_lines(formulas([self.exercise.variant]))] or ["This problem needs no correlation."])
            case "tables":
                tables = whole_tables(self.exercise.variant)
                _say([] if tables else ["This problem needs no table."])
                for table in tables:
                    _say([table.title])
                    print_table([f"{plain_math(c.symbol)} {c.unit}".strip() for c in table.columns], table.rows)
            case _:
                return False
        return True

    def _move(self, name: str, command: str, typed: str) -> str:
        """Answer a part or act on it, and return the part to ask next."""
        from grader.practice.transcript import hint_lines, verdict_lines
        from grader.web.practice import store

        lines: list[str] = []
        moves_on = command == "skip"
        with store.editing(self._attempt) as self.exercise:
            part = self.exercise.work.parts[name]
            if command == "hint":
                hint = self.exercise.take_hint(name)
                lines += hint_lines(hint) if hint else ["There are no more hints for this part."]
            elif command == "steps":
                self.exercise.switch(final_only=False)
                name = next(iter(self.exercise.open_parts), name)
            elif command == "solution":
                self.exercise.open_solution()
            elif command and not moves_on:
                self.exercise.check({name: typed})
                lines += verdict_lines(part)
                moves_on = part.verdict.is_right and not part.unreadable
        _say(lines)
        order, waiting = list(self.exercise.work.parts), self.exercise.open_parts
        later = order[order.index(name) + moves_on :]
        return next((one for one in (*later, *waiting) if one in waiting), name)

    def _conclude(self) -> None:
        from grader.practice.transcript import solution_lines
        from grader.problems.worked import solution_view

        work = self.exercise.work
        _say(["", f"{'Solved. ' if work.is_solved else ''}This attempt earns {work.score:.0%} towards mastery."])
        if work.is_opened or _confirm("See the worked solution?", default=False):
            _say(["", *solution_lines(solution_view(self.exercise.variant))])


COMMANDS = [practice]
