"""Many documents in one PDF, written as they arrive. ReportLab's canvas would keep every page until the end."""

from collections.abc import Iterable, Sequence
from hashlib import blake2b
from typing import BinaryIO, NamedTuple

from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFIndirectObject, PDFObjectReference

from grader.reports.typeset.boxes import Box, flattened
from grader.reports.typeset.faces import Document, deflate, flate_stream
from grader.reports.typeset.pdf import blank_canvas, document_of, plain_title, text_string
from grader.reports.typeset.shaping import Run

# Readers walk the tree of pages to find one, so no node should have thousands of children.
_BOOKLETS_PER_NODE = 50


class _Leaf(NamedTuple):
    width: float
    height: float
    deflated: bytes


class Booklet(NamedTuple):
    """Finished pages without their fields and bookmarks: small, and able to pass between processes."""

    bookmark: str
    leaves: tuple[_Leaf, ...]
    runs: tuple[Run, ...]


def booklet(pages: Sequence[Box], bookmark: str) -> Booklet:
    leaves = tuple(_Leaf(page.width, page.height, deflate(page.operators.encode("latin-1"))) for page in pages)
    return Booklet(bookmark, leaves, flattened(Box(runs=tuple(run for page in pages for run in page.runs))).runs)


class _File:
    """ReportLab numbers and formats the objects. Each is written once it is whole, and then forgotten."""

    def __init__(self, document: Document, output: BinaryIO) -> None:
        self._document, self._output = document, output
        self._offsets: dict[int, int] = {}
        self._length = 0
        self._digest = blake2b(digest_size=16)
        self._emit(b"%PDF-1.5\n%\xe2\xe3\xcf\xd3\n")

    def reserve(self) -> PDFObjectReference:
        """For an object that others must name before it is whole."""
        reference: PDFObjectReference = self._document.Reference(PDFDictionary())
        return reference

    def fill(self, reference: PDFObjectReference, entries: dict[str, object]) -> None:
        self._document.idToObject[reference.name].dict.update(entries)
        self._write(reference.name)

    def add(self, content: object) -> PDFObjectReference:
        reference: PDFObjectReference = self._document.Reference(content)
        self._write(reference.name)
        return reference

    def close(self, catalogue: PDFObjectReference) -> None:
        document = self._document
        trailer = {"Root": catalogue, "Info": self.add(document.info)}
        number = 0
        # Formatting an object numbers the streams within it.
        while (number := number + 1) in document.numberToId:
            if number not in self._offsets:
                self._write(document.numberToId[number])
        start, identity = self._length, b"<%s>" % self._digest.hexdigest().encode()
        self._emit(b"xref\n0 %d\n0000000000 65535 f \n" % number)
        self._emit(b"".join(b"%010d 00000 n \n" % offset for _, offset in sorted(self._offsets.items())))
        ending = PDFDictionary({**trailer, "Size": number, "ID": b"[%s%s]" % (identity, identity)}).format(document)
        self._emit(b"trailer\n%s\nstartxref\n%d\n%%%%EOF\n" % (ending, start))

    def _write(self, name: str) -> None:
        document = self._document
        self._offsets[document.idToObjectNumberAndVersion[name][0]] = self._length
        self._emit(PDFIndirectObject(name, document.idToObject[name]).format(document))
        document.idToObject[name] = None

    def _emit(self, content: bytes) -> None:
        self._output.write(content)
        self._digest.update(content)
        self._length += len(content)


def bind(booklets: Iterable[Booklet], title: str, output: BinaryIO) -> None:
    """At least one booklet. Each font is embedded once, and each booklet has a bookmark."""
    document = document_of(blank_canvas(title))
    file = _File(document, output)
    resources = file.add(PDFDictionary({"Font": PDFObjectReference("BasicFonts")}))
    root = file.reserve()
    nodes: list[tuple[PDFObjectReference, list[PDFObjectReference]]] = []
    bookmarks: list[tuple[str, PDFObjectReference]] = []
    for index, each in enumerate(booklets):
        if index % _BOOKLETS_PER_NODE == 0:
            nodes.append((file.reserve(), []))
        node, siblings = nodes[-1]
        pages = [_add_page(file, leaf, node, resources) for leaf in each.leaves]
        siblings += pages
        bookmarks.append((each.bookmark, pages[0]))
        for run in each.runs:
            run.face.used_in(document).update(run.texts)
    for node, siblings in nodes:
        file.fill(node, {"Type": b"/Pages", "Parent": root, "Kids": PDFArray(siblings), "Count": len(siblings)})
    count = sum(len(siblings) for _, siblings in nodes)
    file.fill(root, {"Type": b"/Pages", "Kids": PDFArray([node for node, _ in nodes]), "Count": count})
    for face in document.delayedFonts:
        face.addObjects(document)
    catalogue = {"Type": b"/Catalog", "Pages": root, "Outlines": _add_outline(file, bookmarks), "Lang": b"(en)"}
    file.close(file.add(PDFDictionary(catalogue)))


def _add_page(
    file: _File, leaf: _Leaf, parent: PDFObjectReference, resources: PDFObjectReference
) -> PDFObjectReference:
    page = {
        "Type": b"/Page",
        "Parent": parent,
        "MediaBox": b"[0 0 %.4f %.4f]" % (leaf.width, leaf.height),
        "Resources": resources,
        "Contents": file.add(flate_stream(leaf.deflated, {})),
    }
    return file.add(PDFDictionary(page))


def _add_outline(file: _File, bookmarks: Sequence[tuple[str, PDFObjectReference]]) -> PDFObjectReference:
    outline, *items = (file.reserve() for _ in range(len(bookmarks) + 1))
    for index, (title, page) in enumerate(bookmarks):
        entries = {
            "Title": text_string(plain_title(title) or "…"),
            "Parent": outline,
            "Dest": PDFArray([page, b"/Fit"]),
        }
        neighbours = {
            name: items[at] for name, at in (("Prev", index - 1), ("Next", index + 1)) if 0 <= at < len(items)
        }
        file.fill(items[index], {**entries, **neighbours})
    file.fill(outline, {"Type": b"/Outlines", "First": items[0], "Last": items[-1], "Count": len(items)})
    return outline
