import io
import re
from itertools import combinations, pairwise, product
from pathlib import Path
from xml.etree.ElementTree import fromstring

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pypdf import PdfReader
from reportlab.graphics import renderPDF

from grader.errors import GraderError
from grader.problems.figure_kinds import FIGURE_KINDS
from grader.problems.views import FigureView, Label
from grader.reports.figures import describe_figure, draw_figure, figure_svg

SVG = "{http://www.w3.org/2000/svg}"
SYMBOLS = (
    r"T_\infty",
    r"\dot{m}",
    r"T_{\mathrm{in}}",
    "q''",
    r"\Delta P",
    r"\varepsilon",
    r"x_{\mathrm{cr}}",
)

every_picture = pytest.mark.parametrize(
    ("kind", "options"),
    [
        pytest.param(name, dict(zip(kind.options, words, strict=True)), id="/".join((name, *words)))
        for name, kind in FIGURE_KINDS.items()
        for words in product(*kind.options.values())
    ],
)


def filled(kind, options, unit="Btu/(h·ft²)"):
    """Every slot, each with a number of its own."""
    labels = {
        slot: Label(SYMBOLS[index % len(SYMBOLS)], f"{1250 + index} {unit}")
        for index, slot in enumerate(FIGURE_KINDS[kind].slots)
    }
    return FigureView(kind, labels, options)


def noted(label):
    return FigureView("cylinder", {"note": label}, {})


def svg_texts(view):
    return list(fromstring(figure_svg(view)).iter(f"{SVG}text"))


def pdf_text(view):
    pdf = renderPDF.drawToString(draw_figure(view))
    return PdfReader(io.BytesIO(pdf)).pages[0].extract_text()


def ink_box(text):
    """Left, top, right and bottom, from the ascenders to the descenders."""
    size = float(text.get("font-size", 8.5))
    half = float(text.get("textLength", size * 0.4)) / 2
    x, y = float(text.get("x")), float(text.get("y"))
    return x - half, y - 0.72 * size, x + half, y + 0.2 * size


def points_along(path):
    t = np.linspace(0, 1, 120)[:, None]
    for start, command, rest, close in re.findall(r"M([^CL]+)([CL])([^MZ]+)(Z?)", path.get("d")):
        points = np.array([pair.split(",") for pair in (start, *rest.split())], dtype=float)
        if command == "C":
            for a, b, c, d in (points[index : index + 4] for index in range(0, len(points) - 1, 3)):
                yield (1 - t) ** 3 * a + 3 * (1 - t) ** 2 * t * b + 3 * (1 - t) * t**2 * c + t**3 * d
        else:
            yield from (a + t * (b - a) for a, b in pairwise(points))
        if close:
            yield points[-1] + t * (points[0] - points[-1])


def assert_tidy(view):
    """Judged from the finished SVG: no text touches other text, a line or the edge, and no margin is idle."""
    root = fromstring(figure_svg(view))
    left, top, width, height = map(float, root.get("viewBox").split())
    words = [(text.text, ink_box(text)) for text in root.iter(f"{SVG}text") if text.text != "˙"]
    for (first, a), (second, b) in combinations(words, 2):
        shared = min(a[2], b[2]) - max(a[0], b[0]), min(a[3], b[3]) - max(a[1], b[1])
        assert min(shared) < 0.5, f"{first} runs into {second}"

    lines = [part for path in root.iter(f"{SVG}path") if path.get("stroke") for part in points_along(path)]
    x, y = np.concatenate(lines).T
    for word, box in words:
        assert not np.any((x > box[0]) & (x < box[2]) & (y > box[1]) & (y < box[3])), f"a line cuts {word}"

    x = np.append(x, [box[::2] for _, box in words])
    y = np.append(y, [box[1::2] for _, box in words])
    margins = x.min() - left, left + width - x.max(), y.min() - top, top + height - y.max()
    assert all(0 <= margin < 8 for margin in margins), margins

    drawing = draw_figure(view)
    assert drawing.width <= 330
    assert drawing.height <= 150
    return drawing.width / width


@every_picture
@pytest.mark.parametrize("unit", ["m", "Btu/(h·ft²)"])
def test_every_label_is_shown_once_clear_of_the_rest_and_legibly(kind, options, unit):
    view = filled(kind, options, unit)
    scale = assert_tidy(view)
    assert 8.5 * scale >= 6.5
    shown = " ".join(text.text for text in svg_texts(view))
    for label in view.labels.values():
        assert shown.count(label.value) == 1


@every_picture
def test_a_picture_needs_no_labels(kind, options):
    assert assert_tidy(FigureView(kind, {}, options)) == pytest.approx(1, abs=0.001)


@pytest.mark.parametrize("kind", FIGURE_KINDS)
def test_long_free_text_in_any_slot_is_kept(kind):
    for slot in FIGURE_KINDS[kind].slots:
        view = FigureView(kind, {slot: Label("", "Measured on the windward side before dawn")}, {})
        assert_tidy(view)
        assert "Measured on the windward side before dawn" in " ".join(text.text for text in svg_texts(view))


@pytest.mark.parametrize("kind", FIGURE_KINDS)
def test_the_pdf_and_the_description_carry_every_value(kind):
    view = filled(kind, {})
    printed, described = pdf_text(view), describe_figure(view)
    for label in view.labels.values():
        assert label.value in printed
        assert label.value in described


@pytest.mark.parametrize("kind", FIGURE_KINDS)
def test_every_option_word_changes_the_drawing(kind):
    def shapes(options):
        return re.findall(r"<path[^>]*>", figure_svg(filled(kind, options)))

    default = shapes({})
    assert default
    for name, (first, *others) in FIGURE_KINDS[kind].options.items():
        assert shapes({name: first}) == default
        for word in others:
            assert shapes({name: word}) != default


def test_the_default_plate_does_not_reveal_the_regime():
    length = {"length": Label("L", "2 m")}
    asked = FigureView("flat-plate", {**length, "critical_length": Label(r"x_{\mathrm{cr}}")}, {})
    assert not re.search("laminar|turbulent", describe_figure(asked))

    def shapes(view):
        return set(re.findall(r'<path[^>]*stroke="#1b1f24"[^>]*>', figure_svg(view)))

    assert shapes(asked) == shapes(FigureView("flat-plate", length, {})) != set()


def test_a_description_reads_as_sentences():
    labels = {
        "surface_temperature": Label("T_s"),
        "heat": Label(r"\dot{Q}", "5 W"),
        "velocity": Label("V", "40 km/h"),
        "fluid": Label("", "Air"),
        "note": Label("", "Steady wind."),
    }
    assert describe_figure(FigureView("cylinder", labels, {"body": "wire"})) == (
        "A long cylinder in crossflow. It is a wire. Labels: fluid Air; velocity V = 40 km/h; "
        "surface temperature T_s, unknown; heat Q dot = 5 W; Steady wind."
    )


def test_an_unknown_has_an_italic_letter_a_true_subscript_and_a_question_mark():
    letter, subscript, rest = svg_texts(noted(Label(r"T_{\mathrm{in}}")))
    assert [letter.text, subscript.text, rest.text] == ["T", "in", "= ?"]
    assert (letter.get("font-style"), subscript.get("font-style")) == ("italic", None)
    assert float(subscript.get("font-size")) < 8.5
    assert float(subscript.get("y")) > float(letter.get("y")) == float(rest.get("y"))


def test_a_dot_is_centred_on_its_letter_and_clears_a_capital():
    m, low_dot, _ = svg_texts(noted(Label(r"\dot{m}")))
    q, high_dot, _ = svg_texts(noted(Label(r"\dot{Q}")))
    assert float(low_dot.get("x")) == pytest.approx(float(m.get("x")), abs=1)
    assert low_dot.get("y") == m.get("y")
    assert float(high_dot.get("y")) < float(q.get("y")) - 1


@pytest.mark.parametrize(
    ("latex", "shown"),
    [
        (r"T_\infty", "T∞= ?"),
        ("q''", "q″= ?"),
        (r"\Delta P", "ΔP= ?"),
        (r"\xi", "ξ= ?"),
        (r"\frac{a}{b+c}", "a/(b+c)= ?"),
        (r"\sqrt{2x}", "√(2x)= ?"),
        (r"u = u_0 \cos r", "u=u0cosr"),
        (r"\nosuch{T}", "nosuch T= ?"),
        ("T_{", "T_= ?"),
    ],
)
def test_latex_is_set_on_one_line(latex, shown):
    assert "".join(text.text for text in svg_texts(noted(Label(latex)))) == shown
    assert "\N{REPLACEMENT CHARACTER}" not in pdf_text(noted(Label(latex)))


def test_free_text_may_hold_mathematics():
    view = FigureView("profiles", {"velocity_profile": Label("", r"Given $u = u_0 \eta^2$ for \$5")}, {})
    assert [text.text for text in svg_texts(view)] == ["Given", "u", "=", "u", "0", "η", "2", "for $5"]
    assert describe_figure(view).endswith("velocity profile Given u = u_0η^2 for $5.")


LATEX_PIECES = [
    r"\dot",
    r"\bar",
    r"\vec",
    r"\frac",
    r"\sqrt",
    r"\text",
    r"\mathrm",
    r"\left(",
    r"\right)",
    r"\quad",
    r"\sum",
    r"\\",
    r"{",
    r"}",
    r"_",
    r"^",
    r"'",
    r"&",
    r"<",
    r"x",
    r"1",
    r"\xi",
]


@settings(max_examples=150)
@given(st.lists(st.sampled_from(LATEX_PIECES), max_size=8).map(" ".join) | st.text(), st.text())
@example("{" * 50_000, "W" * 5000)
@example("\ud800", "\x00\uffff\ud800")
@example(r"\dot{}", "")
@example("", r"$\,$")
@example(r"\begin{matrix}a&b\end{matrix}", "空气")
def test_any_label_can_be_drawn(symbol, value):
    view = FigureView("cylinder", {"diameter": Label(symbol, value), "note": Label(symbol, value)}, {})
    assert fromstring(figure_svg(view)).get("aria-label").startswith("A long cylinder")
    drawing = draw_figure(view)
    assert drawing.width <= 330
    assert drawing.height <= 150
    assert renderPDF.drawToString(drawing).startswith(b"%PDF")


def test_the_svg_is_safe_inline_and_keeps_markup_as_text():
    markup = '"><b id="x">&amp;</b>'
    view = FigureView("tube", {"note": Label("", markup), "heat": Label(r"\text{<i>}", "5 °C")}, {})
    svg = figure_svg(view)
    root = fromstring(svg)
    assert svg.isascii()
    assert root.get("role") == "img"
    assert root.get("aria-label") == root.findtext(f"{SVG}title") == describe_figure(view)
    assert {node.tag.removeprefix(SVG) for node in root.iter()} == {
        "svg",
        "title",
        "rect",
        "g",
        "path",
        "text",
    }
    assert not {"id", "style", "class", "href"} & {name for node in root.iter() for name in node.attrib}
    assert {markup, "<i>"} <= {text.text for text in root.iter(f"{SVG}text")}


@pytest.mark.parametrize("show", [draw_figure, figure_svg, describe_figure])
@pytest.mark.parametrize(
    ("view", "advice"),
    [
        (FigureView("cilinder", {}, {}), "cylinder"),
        (FigureView("bar", {"diametre": Label("D")}, {}), "diameter"),
        (FigureView("bar", {}, {"shap": "square"}), "shape"),
        (FigureView("bar", {}, {"shape": "tilted_square"}), "tilted-square"),
    ],
)
def test_an_unknown_name_is_refused_with_the_nearest_one(show, view, advice):
    with pytest.raises(GraderError, match=f"Did you mean {advice}"):
        show(view)


def test_slots_and_options_can_share_one_mapping_in_a_problem_file():
    for kind in FIGURE_KINDS.values():
        names = ["kind", *kind.slots, *kind.options]
        assert len(set(names)) == len(names)


def test_the_manual_lists_the_catalogue():
    manual = (Path(__file__).parents[2] / "docs" / "figures.md").read_text(encoding="utf-8")
    groups = {name: re.findall(r"`(\w+)`", slots) for name, slots in re.findall(r"- \*(\w+)\*: (.+)", manual)}
    documented = {}
    for name, description, slots, options in re.findall(r"^\| `(\S+)` \| (.+) \| (.+) \|(.*)\|$", manual, re.M):
        named = [slot for word in re.findall(r"\w+", slots) for slot in groups.get(word, [word])]
        words = {key: tuple(re.findall(r"[\w-]+", rest)) for key, rest in re.findall(r"`(\w+)`: ([^<]+)", options)}
        documented[name] = (description, (*named, "note", "note2"), words)
    assert documented == {name: (kind.description, kind.slots, kind.options) for name, kind in FIGURE_KINDS.items()}
