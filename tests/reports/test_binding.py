import pickle
import re
import tracemalloc
from io import BytesIO
from random import Random

from pypdf import PdfReader
from pypdfium2 import PdfDocument

from grader.reports.sheet import TypesetSheet, render_print_file, render_sheet
from grader.reports.typeset.binding import bind, booklet
from grader.reports.typeset.boxes import Box
from grader.reports.typeset.pdf import write_pdf
from tests.reports.samples import EXAM, SHEET, read


def bound(booklets):
    output = BytesIO()
    bind(booklets, "Sample", output)
    return output.getvalue()


def test_pages_and_bookmarks_keep_their_order_in_a_long_file():
    titles = [f"(Zoë \\ {number})" for number in range(120)]
    pdf = bound(booklet([Box(100 + n, 200), Box(100 + n, 300)], title) for n, title in enumerate(titles))
    reader = PdfReader(BytesIO(pdf), strict=True)
    sizes = [(page.mediabox.width, page.mediabox.height) for page in reader.pages]
    assert sizes == [(100 + n, height) for n in range(120) for height in (200, 300)]
    assert [item.title for item in reader.outline] == titles
    assert [reader.get_destination_page_number(item) for item in reader.outline] == list(range(0, 240, 2))
    assert reader.metadata.title == "Sample"


def test_the_cross_reference_table_points_at_every_object():
    pdf = render_print_file([SHEET, EXAM])
    table = pdf[int(re.search(rb"startxref\n(\d+)\n%%EOF\n$", pdf)[1]) :]
    offsets = [int(offset) for offset in re.findall(rb"(\d{10}) 00000 n \n", table)]
    assert table.startswith(b"xref\n0 %d\n" % (len(offsets) + 1))
    assert all(pdf.startswith(b"%d 0 obj" % number, offset) for number, offset in enumerate(offsets, 1))


def test_a_printed_sheet_looks_like_its_form():
    def pictures(pdf):
        return [page.render(may_draw_forms=False, draw_annots=False).to_pil().tobytes() for page in PdfDocument(pdf)]

    assert pictures(render_print_file([EXAM])) == pictures(render_sheet(EXAM))


def test_a_booklet_can_pass_between_processes():
    original = TypesetSheet(EXAM).for_printing()
    assert bound([original, pickle.loads(pickle.dumps(original))]) == bound([original, original])


def test_pages_are_not_kept_once_written(tmp_path):
    def booklets():
        for number in range(100):
            yield booklet([Box(100, 100, 0, f"%{Random(number).randbytes(100_000).hex()}\n")], "Noise")

    write_pdf([Box(100, 100)], "The fonts are loaded")
    tracemalloc.start()
    with (tmp_path / "long.pdf").open("wb") as output:
        bind(booklets(), "Sample", output)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    content = (tmp_path / "long.pdf").read_bytes()
    assert len(read(content).pages) == 100
    assert peak < len(content) / 4
