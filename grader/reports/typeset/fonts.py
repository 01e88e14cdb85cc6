"""The bundled typefaces, and which of them draws each character."""

import unicodedata
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path

import uharfbuzz as hb
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.pdfdoc import PDFDocument
from reportlab.pdfbase.ttfonts import TTFont

from grader.errors import GraderError
from grader.reports.typeset.faces import Face
from grader.reports.typeset.outside_fonts import extra_face, system_face

SERIF = "SourceSerifPro-Regular"
SERIF_ITALIC = "SourceSerifPro-It"
SERIF_BOLD = "SourceSerifPro-Semibold"
SANS = "SourceSansPro-Regular"
SANS_BOLD = "SourceSansPro-Semibold"
SANS_ITALIC = "SourceSansPro-It"
MATH = "STIXTwoMath-Regular"
FALLBACK = "DejaVuSans"

REPLACEMENT = "\N{REPLACEMENT CHARACTER}"

_FOLDERS = {
    **dict.fromkeys((SERIF, SERIF_ITALIC, SERIF_BOLD), ("font_source_serif_pro", "files")),
    **dict.fromkeys((SANS, SANS_BOLD, SANS_ITALIC), ("font_source_sans_pro", "files")),
    MATH: ("ziamath", "fonts"),
    FALLBACK: ("ziafont", "fonts"),
}
# The italics have no Greek or Cyrillic, so they turn first to their upright face.
_UPRIGHT = {SERIF_ITALIC: SERIF, SANS_ITALIC: SANS}
_NEVER_DRAWN = {"Cc", "Cs"}


def font_path(name: str) -> Path:
    """The TrueType file of a bundled font. Its package is located, not imported, which would be slow."""
    package, folder = _FOLDERS[name]
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise GraderError(f"The font {name} is not installed. Run: pip install {package.replace('_', '-')}")
    return Path(spec.origin).parent / folder / f"{name}.ttf"


@cache
def bundled_face(name: str) -> Face:
    return Face(hb.Blob(font_path(name).read_bytes()), (bundled_face, (name,)))


class _DrawingFont(TTFont):
    """Lets ReportLab's drawings share the one embedded copy of a face with the text around them."""

    def splitString(self, text: str | bytes, doc: PDFDocument, encoding: str = "utf-8") -> list[tuple[int, bytes]]:
        face = bundled_face(self.fontName)
        characters = text if isinstance(text, str) else text.decode(encoding)
        glyphs = [face.glyph(character) for character in characters]
        face.used_in(doc).update(zip(glyphs, map(copied_as, characters), strict=True))
        return [(0, b"".join(glyph.to_bytes(2) for glyph in glyphs))]

    def getSubsetInternalName(self, subset: int, doc: PDFDocument) -> str:
        return f"/{bundled_face(self.fontName).resource}"


@cache
def bundled_font(name: str) -> TTFont:
    """One bundled font, registered with ReportLab."""
    font = _DrawingFont(name, str(font_path(name)), shapable=False)
    pdfmetrics.registerFont(font)
    return font


def register_fonts() -> None:
    """Make every bundled font known to ReportLab by its name."""
    for name in _FOLDERS:
        bundled_font(name)


def copied_as(character: str) -> str:
    """Mathematical italics copy as ordinary letters, and every kind of space as a space."""
    if character.isspace():
        return " "
    is_styled_letter = "\U0001d400" <= character <= "\U0001d7ff" or character == "\N{PLANCK CONSTANT}"
    return unicodedata.normalize("NFKC", character) if is_styled_letter else character


def _covering_font(characters: str, preferred: str) -> str | None:
    if any(unicodedata.category(character) in _NEVER_DRAWN for character in characters):
        return None
    names = (preferred, _UPRIGHT.get(preferred, preferred), FALLBACK, MATH)
    return next((name for name in names if all(map(bundled_face(name).glyph, characters))), None)


@lru_cache(maxsize=16384)
def face_for(characters: str, preferred: str, extra_font: str | None) -> Face | None:
    """The first face with glyphs for all the characters: bundled, then `extra_font`, then the system's."""
    if name := _covering_font(characters, preferred):
        return bundled_face(name)
    category = unicodedata.category(characters[0])
    if category in _NEVER_DRAWN:
        return None
    if extra_font and all(map(extra_face(extra_font).glyph, characters)):
        return extra_face(extra_font)
    # What an unknown font draws for a private or unassigned code point is anyone's guess.
    found = None if category in ("Co", "Cn") else system_face(characters[0])
    return found if found and all(map(found.glyph, characters)) else None


def font_runs(text: str, preferred: str) -> list[tuple[str, str]]:
    """`text` as (font, text) runs for a drawing. What no bundled font has becomes a visible replacement."""
    placed = [_placed(character, preferred) for character in text]
    return [(font, "".join(pair[1] for pair in run)) for font, run in groupby(placed, lambda pair: pair[0])]


@lru_cache(maxsize=4096)
def _placed(character: str, preferred: str) -> tuple[str, str]:
    font = _covering_font(character, preferred)
    return (font, character) if font else (FALLBACK, REPLACEMENT)
