"""ReportLab drawings, such as figures, as boxes."""

from reportlab.graphics import renderPDF
from reportlab.graphics.shapes import Drawing

from grader.reports.typeset.boxes import Box
from grader.reports.typeset.fonts import SANS
from grader.reports.typeset.pdf import blank_canvas, document_of
from grader.reports.typeset.shaping import Run


def drawing_box(drawing: Drawing) -> Box:
    """Hung from the baseline. It can use the bundled fonts, but no other resource of a page, such as transparency."""
    # The default would list Times in the file, unused and not embedded.
    drawing.setProperties({"initialFontName": SANS})
    canvas = blank_canvas()
    renderPDF.draw(drawing, canvas, 0, -drawing.height)
    document = document_of(canvas)
    runs = tuple(Run(face, "", 0, face.used_in(document)) for face in document.delayedFonts)
    return Box(drawing.width, 0, drawing.height, f"{canvas.getCurrentPageContent()}\n", runs)
