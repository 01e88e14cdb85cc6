"""Boxes: finished pieces of a page, which can be measured, combined and reused in any document."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple, Protocol, TypeAlias

from reportlab.lib.colors import Color
from reportlab.pdfgen.canvas import Canvas

from grader.reports.typeset.faces import Face
from grader.reports.typeset.shaping import Run

Align: TypeAlias = Literal["left", "centre", "right"]
_SHARE_OF_SLACK = {"left": 0.0, "centre": 0.5, "right": 1.0}


class Attachment(Protocol):
    """Something that needs the canvas itself: a form field or a bookmark."""

    def attach(self, canvas: Canvas, x: float, y: float) -> None: ...


class Box(NamedTuple):
    """The origin is at the left end of the baseline. Measures are in points."""

    width: float = 0
    ascent: float = 0
    descent: float = 0
    operators: str = ""
    runs: tuple[Run, ...] = ()
    attachments: tuple[tuple[float, float, Attachment], ...] = ()

    @property
    def height(self) -> float:
        return self.ascent + self.descent


Placed: TypeAlias = tuple[float, float, Box]


def overlay(width: float, ascent: float, descent: float, placed: Iterable[Placed]) -> Box:
    """A box of the given size that shows each (x, y, box), later ones on top."""
    operators = []
    runs: list[Run] = []
    attachments: list[tuple[float, float, Attachment]] = []
    for x, y, box in placed:
        if box.operators:
            operators.append(f"q 1 0 0 1 {x:.2f} {y:.2f} cm {box.operators}Q\n" if x or y else box.operators)
            runs += box.runs
        if box.attachments:
            attachments += [(x + left, y + up, attachment) for left, up, attachment in box.attachments]
    return Box(width, ascent, descent, "".join(operators), tuple(runs), tuple(attachments))


def flattened(box: Box) -> Box:
    """The same box with one run for each face, which takes far less memory to keep."""
    texts: dict[Face, dict[int, str]] = defaultdict(dict)
    for run in dict.fromkeys(box.runs):
        texts[run.face].update(run.texts)
    return box._replace(runs=tuple(Run(face, "", 0, merged) for face, merged in texts.items()))


def row(boxes: Sequence[Box], gap: float = 0) -> Box:
    """Side by side on one baseline."""
    if len(boxes) < 2:
        return boxes[0] if boxes else Box()
    placed = []
    x = 0.0
    for box in boxes:
        placed.append((x, 0.0, box))
        x += box.width + gap
    return overlay(x - gap, max(box.ascent for box in boxes), max(box.descent for box in boxes), placed)


def ends(left: Box, right: Box, width: float) -> Box:
    """One box at each end of a line."""
    return row([left, right], width - left.width - right.width)


def offset(box: Box, width: float, align: Align) -> float:
    return (width - box.width) * _SHARE_OF_SLACK[align]


def aligned(box: Box, width: float, align: Align) -> Box:
    return overlay(width, box.ascent, box.descent, [(offset(box, width, align), 0, box)])


def padded(box: Box, left: float = 0, right: float = 0, top: float = 0, bottom: float = 0) -> Box:
    return overlay(left + box.width + right, box.ascent + top, box.descent + bottom, [(left, 0, box)])


def raised(box: Box, by: float) -> Box:
    return overlay(box.width, box.ascent + by, box.descent - by, [(0, by, box)])


def hung(box: Box) -> Box:
    """With its top on the baseline, so that boxes in a row line up by their tops."""
    return raised(box, -box.ascent)


def shrunk(box: Box, width: float, height: float = float("inf")) -> Box:
    """Scaled down, if need be, to fit. Attachments are not scaled, so the box should have none."""
    if box.width <= width and box.height <= height:
        return box
    scale = min(width / (box.width or width), height / (box.height or 1))
    operators = f"q {scale:.5f} 0 0 {scale:.5f} 0 0 cm {box.operators}Q\n"
    return Box(box.width * scale, box.ascent * scale, box.descent * scale, operators, box.runs)


def rgb(color: Color) -> str:
    return _rgb(color.red, color.green, color.blue)


@lru_cache(maxsize=64)
def _rgb(*channels: float) -> str:
    return " ".join(f"{channel:.3f}" for channel in channels)


def rectangle(
    width: float, ascent: float, descent: float = 0, fill: Color | None = None, stroke: Color | None = None
) -> Box:
    paint = (f"{rgb(fill)} rg " if fill else "") + (f"{rgb(stroke)} RG 0.6 w " if stroke else "")
    operator = "B" if fill and stroke else "f" if fill else "S" if stroke else "n"
    shape = f"0 {-descent:.2f} {width:.2f} {ascent + descent:.2f} re {operator}\n"
    return Box(width, ascent, descent, paint + shape)


def rule(width: float, color: Color, thickness: float = 0.5) -> Box:
    return rectangle(width, thickness, fill=color)


def backed(box: Box, fill: Color | None = None, stroke: Color | None = None) -> Box:
    """On a tinted or outlined rectangle of its own size."""
    backing = rectangle(box.width, box.ascent, box.descent, fill, stroke)
    return box._replace(operators=backing.operators + box.operators)


def attached(box: Box, attachment: Attachment) -> Box:
    """With the attachment at its lower left corner."""
    return box._replace(attachments=(*box.attachments, (0, -box.descent, attachment)))
