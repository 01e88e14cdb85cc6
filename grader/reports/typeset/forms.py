"""Fillable text fields. ReportLab's own refuse values outside Latin-1, and are slow to make."""

from dataclasses import dataclass

from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary
from reportlab.pdfgen.canvas import Canvas

from grader.reports.typeset.boxes import Box, attached
from grader.reports.typeset.pdf import document_of, text_string

_HIDDEN, _PRINTED = 2, 4
_READ_ONLY, _NO_SPELLCHECK = 1, 1 << 22
_APPEARANCE = b"(/Helv 10 Tf 0 g)"
_RESOURCES = b"<</Font<</Helv<</Type/Font /Subtype/Type1 /BaseFont/Helvetica /Encoding/WinAnsiEncoding>>>>>>"


@dataclass(frozen=True)
class _Field:
    name: str
    tooltip: str = ""
    width: float = 0
    height: float = 0
    fixed_value: str | None = None

    def attach(self, canvas: Canvas, x: float, y: float) -> None:
        document = document_of(canvas)
        is_open = self.fixed_value is None
        widget = PDFDictionary(
            {
                "Type": b"/Annot /Subtype /Widget /FT /Tx",
                "T": text_string(self.name),
                "TU": text_string(self.tooltip or self.name),
                "V": text_string(self.fixed_value) if self.fixed_value else b"()",
                "F": b"%d" % (_PRINTED if is_open else _HIDDEN),
                "Ff": b"%d" % (_NO_SPELLCHECK if is_open else _READ_ONLY),
                "Rect": b"[%.2f %.2f %.2f %.2f]" % (x, y, x + self.width, y + self.height),
                "DA": _APPEARANCE,
                "P": document.thisPageRef(),
            }
        )
        if self.fixed_value:
            # A viewer's "reset form" returns every field to its default.
            widget["DV"] = widget["V"]
        catalog = vars(document.Catalog)
        if not catalog.get("AcroForm"):
            catalog["AcroForm"] = PDFDictionary({"Fields": PDFArray([]), "DA": _APPEARANCE, "DR": _RESOURCES})
        reference = document.Reference(widget)
        catalog["AcroForm"]["Fields"].sequence.append(reference)
        vars(canvas)["_annotationrefs"].append(reference)


def fillable(box: Box, name: str, tooltip: str) -> Box:
    """With an empty field over the whole box."""
    return attached(box, _Field(name, tooltip, box.width, box.height))


def with_hidden_field(box: Box, name: str, value: str) -> Box:
    return attached(box, _Field(name, fixed_value=value))
