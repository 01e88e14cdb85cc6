"""One TrueType face, and its embedding in a PDF.

Text is written as glyph numbers, which mean the same in every document. That lets a typeset
paragraph be reused from one student to the next, and keeps a file's bytes independent of the
files made before it. ReportLab's own embedding renumbers the characters for each document.
"""

import re
import zlib
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, TypeAlias
from weakref import WeakKeyDictionary

import uharfbuzz as hb
from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFStream

Document: TypeAlias = Any
"""ReportLab's `PDFDocument`, whose methods have no type stubs."""
Origin: TypeAlias = tuple[Callable[..., object], tuple[object, ...]]
"""The cached function and arguments that give a face in any process."""

_UNNEEDED_TABLES = {int.from_bytes(tag) for tag in (b"GSUB", b"GPOS", b"GDEF", b"MATH", b"vhea", b"vmtx")}
_PICTURE_TABLES = {"sbix", "CBDT", "COLR"}
_RESTRICTED_LICENCE = 2
_CMAP_BATCH = 100
_CMAP = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange
<0000> <FFFF>
endcodespacerange
{}endcmap CMapName currentdict /CMap defineresource pop end end
"""


def compressed_stream(content: bytes, **entries: int) -> PDFStream:
    return flate_stream(deflate(content), entries)


def deflate(content: bytes) -> bytes:
    return zlib.compress(content, 4)


def flate_stream(deflated: bytes, entries: Mapping[str, int]) -> PDFStream:
    return PDFStream(PDFDictionary({"Filter": b"/FlateDecode", **entries}), deflated)


class Face:
    """Measures are in thousandths of an em."""

    def __init__(self, blob: hb.Blob, origin: Origin | None = None) -> None:
        self._origin = origin
        self._face = hb.Face(blob)
        self.font = hb.Font(self._face)
        self.font.scale = (1000, 1000)
        postscript_name = self._face.get_name(hb.OTNameIdPredefined.POSTSCRIPT_NAME) or ""
        self.name = re.sub(r"[^A-Za-z0-9-]", "", postscript_name) or "Unnamed"
        self.resource = f"F{zlib.crc32(f'{self.name} {len(blob)}'.encode()):X}"
        self._used: WeakKeyDictionary[Document, dict[int, str]] = WeakKeyDictionary()

    def __reduce__(self) -> Origin:
        if self._origin is None:
            raise TypeError(f"{self.name} has no origin from which another process could open it")
        return self._origin

    def glyph(self, character: str) -> int:
        """Zero when the face has none."""
        return self.font.get_nominal_glyph(ord(character)) or 0

    def obstacle(self) -> str | None:
        """Why this face cannot go into a PDF, if it cannot."""
        tables = set(self._face.table_tags)
        if tables & {"CFF ", "CFF2"}:
            return "it has PostScript (CFF) outlines"
        if tables & _PICTURE_TABLES:
            return "it is a colour font"
        if not tables >= {"glyf", "loca", "cmap", "hmtx"} or not len(self._face.reference_table("loca")):
            return "it is not a TrueType font"
        if int.from_bytes(self._face.reference_table("OS/2").data[8:10]) & 0xF == _RESTRICTED_LICENCE:
            return "its licence forbids embedding"
        try:
            _subset(self._face, (0,))
        except RuntimeError:
            return "the file is damaged"
        return None

    def used_in(self, document: Document) -> dict[int, str]:
        """The glyphs that the document shows, each with the text it copies as. Add to it."""
        if document not in self._used:
            self._used[document] = {}
            document.delayedFonts.append(self)
        return self._used[document]

    def addObjects(self, document: Document) -> None:
        """ReportLab calls this as it saves the document."""
        used = self._used.pop(document)
        glyphs = tuple(sorted(used))
        tag = "".join(chr(65 + byte % 26) for byte in zlib.crc32(repr(glyphs).encode()).to_bytes(4))
        name = f"/HG{tag}+{self.name}".encode()
        widths = " ".join(f"{glyph}[{self.font.get_glyph_h_advance(glyph)}]" for glyph in glyphs)
        glyph_font = {
            "Type": b"/Font",
            "Subtype": b"/CIDFontType2",
            "BaseFont": name,
            "CIDSystemInfo": b"<< /Registry (Adobe) /Ordering (Identity) /Supplement 0 >>",
            "CIDToGIDMap": b"/Identity",
            "FontDescriptor": document.Reference(self._descriptor(name, glyphs)),
            "W": f"[{widths}]".encode(),
        }
        font = {
            "Type": b"/Font",
            "Subtype": b"/Type0",
            "BaseFont": name,
            "Encoding": b"/Identity-H",
            "DescendantFonts": PDFArray([document.Reference(PDFDictionary(glyph_font))]),
            "ToUnicode": compressed_stream(_copied_text_map(used)),
        }
        document.idToObject["BasicFonts"].dict[self.resource] = document.Reference(PDFDictionary(font))

    def _descriptor(self, name: bytes, glyphs: tuple[int, ...]) -> PDFDictionary:
        deflated, length = _subset(self._face, glyphs)
        # Viewers size a selection from these; the glyphs' true extents are in the font program.
        metrics = {"Ascent": 800, "Descent": -220, "CapHeight": 670, "ItalicAngle": 0, "StemV": 80}
        return PDFDictionary(
            {
                "Type": b"/FontDescriptor",
                "FontName": name,
                "Flags": 4,
                "FontBBox": b"[-1000 -1700 2500 2700]",
                "FontFile2": flate_stream(deflated, {"Length1": length}),
                **metrics,
            }
        )


@lru_cache(maxsize=128)
def _subset(face: hb.Face, glyphs: tuple[int, ...]) -> tuple[bytes, int]:
    """The compressed font program with only these glyphs, and its uncompressed length."""
    request = hb.SubsetInput()
    request.glyph_set.update(set(glyphs))
    request.drop_table_tag_set.update(_UNNEEDED_TABLES)
    request.flags = hb.SubsetFlags.RETAIN_GIDS | hb.SubsetFlags.NO_HINTING | hb.SubsetFlags.NO_LAYOUT_CLOSURE
    program = hb.subset(face, request).blob.data
    return deflate(program), len(program)


def _copied_text_map(used: Mapping[int, str]) -> bytes:
    entries = [f"<{glyph:04X}> <{text.encode('utf-16-be').hex()}>\n" for glyph, text in sorted(used.items())]
    batches = (entries[start : start + _CMAP_BATCH] for start in range(0, len(entries), _CMAP_BATCH))
    body = "".join(f"{len(batch)} beginbfchar\n{''.join(batch)}endbfchar\n" for batch in batches)
    return _CMAP.format(body).encode()
