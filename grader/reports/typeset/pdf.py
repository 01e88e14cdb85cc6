"""Finished pages to the bytes of a PDF, which depend on nothing but the pages."""

from collections.abc import Iterable
from dataclasses import dataclass
from io import BytesIO
from typing import Any

from reportlab.pdfgen.canvas import Canvas

from grader.reports.typeset.boxes import Box, attached
from grader.reports.typeset.faces import Document, compressed_stream
from grader.reports.typeset.fonts import SANS, bundled_font
from grader.reports.typeset.shaping import tidied
from grader.reports.typeset.text import clipped


def document_of(canvas: Canvas) -> Document:
    """ReportLab has no public way to add fonts, fields or streams of one's own."""
    return vars(canvas)["_doc"]


def text_string(text: str) -> bytes:
    return b"<FEFF" + text.encode("utf-16-be", "replace").hex().encode() + b">"


def plain_title(text: str) -> str:
    return "".join(filter(str.isprintable, tidied(clipped(text, 200))))


@dataclass(frozen=True)
class _Bookmark:
    title: str
    height: float

    def attach(self, canvas: Canvas, x: float, y: float) -> None:
        key = f"{canvas.getPageNumber()} {y}"
        canvas.bookmarkPage(key, fit="XYZ", left=0, top=y + self.height + 12)
        canvas.addOutlineEntry(plain_title(self.title) or "…", key)


def bookmarked(box: Box, title: str) -> Box:
    return attached(box, _Bookmark(title, box.height))


def blank_canvas(title: str = "", output: BytesIO | None = None) -> Canvas:
    # The default would list Helvetica in the file, which print shops flag as a font that is not embedded.
    first_font: Any = bundled_font(SANS).fontName
    canvas = Canvas(output or BytesIO(), invariant=True, initialFontName=first_font, pdfVersion=(1, 5), lang="en")
    canvas.setTitle(plain_title(title))
    canvas.setCreator("Heatgrader")
    canvas.setAuthor("")
    canvas.setSubject("")
    return canvas


def write_pdf(pages: Iterable[Box], title: str) -> bytes:
    """Each page is compressed as it arrives, so a generator of pages needs little memory."""
    output = BytesIO()
    canvas = blank_canvas(title, output)
    document = document_of(canvas)
    for page in pages:
        canvas.setPageSize((page.width, page.height))
        canvas.addLiteral(f"q {page.operators}Q")
        for run in page.runs:
            run.face.used_in(document).update(run.texts)
        for x, y, attachment in page.attachments:
            attachment.attach(canvas, x, y)
        canvas.showPage()
        written = document.Pages.pages[-1]
        content = written.stream.encode("latin-1")
        document.updateSignature(content)
        written.Contents, written.stream = compressed_stream(content), None
    canvas.save()
    return output.getvalue()
