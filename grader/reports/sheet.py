"""A student's sheet: to fill in on screen, or merged with the rest of the class for printing."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from io import BytesIO
from itertools import chain

from grader.errors import GraderError
from grader.problems.views import PartView, QuestionView
from grader.reports import exam, furniture
from grader.reports.contents import Sheet
from grader.reports.typeset import theme
from grader.reports.typeset.binding import Booklet, bind, booklet
from grader.reports.typeset.blocks import Block, kept_if_short, on_new_page, spaced
from grader.reports.typeset.boxes import Box, rectangle, row, rule
from grader.reports.typeset.equations import symbol
from grader.reports.typeset.forms import fillable, with_hidden_field
from grader.reports.typeset.pages import Frame, blank_page, paginate
from grader.reports.typeset.pdf import write_pdf
from grader.reports.typeset.prose import prose
from grader.reports.typeset.styles import Styles, inked
from grader.reports.typeset.tables import Cell, Table
from grader.reports.typeset.text import line, paragraph
from grader.reports.typeset.wording import Wording, figures

_say = Wording("sheet")
_common = Wording("common")


class TypesetSheet:
    """A sheet's pages, set once for both of its uses."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet, self._frame = sheet, Frame(sheet.masthead)
        self._pages = list(_pages(sheet, self._frame))

    def as_form(self) -> bytes:
        """A PDF whose boxes are form fields, named `answer:<position>:<part>`."""
        first, *rest = self._pages
        for name, value in _known_fields(self._sheet).items():
            first = with_hidden_field(first, name, value)
        title = furniture.joined(self._sheet.masthead.title, furniture.who(self._sheet.addressee))
        return write_pdf([first, *rest], title)

    def for_printing(self) -> Booklet:
        """Whole leaves, so that the next sheet starts on a fresh one when printed double-sided."""
        addressee = self._sheet.addressee
        padding = [blank_page(self._frame, furniture.codes(addressee))] if len(self._pages) % 2 else []
        return booklet(self._pages + padding, furniture.who(addressee))


def render_sheet(sheet: Sheet) -> bytes:
    return TypesetSheet(sheet).as_form()


def render_print_file(sheets: Iterable[Sheet]) -> bytes:
    """Every sheet in one file, without form fields."""
    remaining = iter(sheets)
    if (first := next(remaining, None)) is None:
        raise GraderError("There are no sheets to print.")
    output = BytesIO()
    bind((TypesetSheet(sheet).for_printing() for sheet in chain([first], remaining)), first.masthead.title, output)
    return output.getvalue()


def _known_fields(sheet: Sheet) -> dict[str, str]:
    addressee = sheet.addressee
    known = {
        "assignment_id": sheet.masthead.assignment_id,
        "variant_code": addressee.variant_code,
        "version": addressee.version,
    }
    return known | ({"student_id": addressee.student_id, "name": addressee.name} if addressee.student_id else {})


def _pages(sheet: Sheet, frame: Frame) -> Iterator[Box]:
    identity = _identity(sheet, frame)
    blocks = exam.cover(sheet, frame, identity) if sheet.cover_page else _opening(sheet, frame, identity)
    for position, question in enumerate(sheet.questions, 1):
        problem = _problem(position, question, sheet, frame)
        starts_page = sheet.cover_page if position == 1 else sheet.working_space
        blocks += on_new_page(problem) if starts_page else problem
    blocks += exam.reference_sheet(sheet, frame)
    return paginate(frame, blocks, furniture.who(sheet.addressee), furniture.codes(sheet.addressee))


def _identity(sheet: Sheet, frame: Frame) -> list[Block]:
    fields = furniture.identity_fields(sheet.addressee)
    fields.append((_say("total_label"), figures(furniture.points_of(sheet.questions)), 30))
    if not sheet.addressee.student_id:
        widths = furniture.identity_table(frame, fields).widths
        for index, name in enumerate(("name", "student_id")):
            label, _, width = fields[index]
            blank = rectangle(widths[index], 14, 8, theme.PAPER, theme.MUTED)
            fields[index] = (label, fillable(blank, name, label), width)
    return furniture.identity_strip(frame, fields)


def _opening(sheet: Sheet, frame: Frame, identity: list[Block]) -> list[Block]:
    styles, width = frame.styles, frame.width
    rules = " ".join([_say("how_to_answer"), *sheet.answer_rules])
    return [
        *exam.title_with_code(sheet, frame, styles.title),
        *identity,
        *spaced(9, prose(sheet.instructions, styles.body, width)),
        *spaced(6, paragraph(rules, styles.aside, width)),
    ]


def _problem(position: int, question: QuestionView, sheet: Sheet, frame: Frame) -> list[Block]:
    styles, width = frame.styles, frame.width
    tally = _common("points", furniture.points_of([question]))
    blocks = [
        *furniture.problem_heading(position, question.title, tally, styles, width),
        *kept_if_short(furniture.statement(question, frame)),
    ]
    if not sheet.reference_tables:
        for view in question.property_tables:
            blocks += furniture.property_table(view, styles, width)
    # Without their keys the parts are the same for most students, and are typeset once.
    parts = tuple(replace(part, key="") for part in question.parts)
    blocks += _answer_boxes(position, parts, styles, width)
    return [*blocks, exam.working_space(position, frame)] if sheet.working_space else blocks


@lru_cache(maxsize=256)
def _answer_boxes(position: int, parts: tuple[PartView, ...], styles: Styles, width: float) -> Sequence[Block]:
    if not parts:
        return ()
    labels = [furniture.part_label(position, part.name) for part in parts]
    widest_label = max(line(label, styles.strong, 90).width for label in labels)
    widest_symbol = max(_named(part, styles).width for part in parts)
    widths = [max(34, widest_label + 1), 0, max(1, widest_symbol), 104, 68, 30]
    table = Table(width, widths, "llrllr", gutter=6)
    rows = [Block(rule(width, theme.RULE), 10, keep_with_next=True)]
    for part, label in zip(parts, labels, strict=True):
        box = rectangle(36 if part.options else table.widths[3], 13, 6.5, theme.PAPER, theme.MUTED)
        box = fillable(box, f"answer:{position}:{part.name}", _say("tooltip", label, part.unit))
        name = _named(part, styles)
        room = table.widths[1] + (0 if name.width else table.widths[2])
        cells: list[Cell] = [
            paragraph(label, inked(styles.strong, theme.ACCENT), table.widths[0]),
            [*prose(part.prompt, styles.note, room), *furniture.options(part.options, styles.note, room)],
            name,
            row([box, line(_say("letter"), styles.small, 60)], 6) if part.options else box,
            part.unit,
            line(_common("part_points", part.points), styles.small),
        ]
        rows += table.row(cells, styles.cell)
    return kept_if_short(rows)


def _named(part: PartView, styles: Styles) -> Box:
    if part.options or not part.symbol:
        return Box()
    return row([symbol(part.symbol, styles.body, 60), symbol("=", styles.body, 20)], 3)
