import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.reports.typeset.equations import chain, equation, symbol
from grader.reports.typeset.prose import prose
from tests.reports.samples import CHURCHILL_BERNSTEIN, FRAME, glyph_places, printed, squeezed, text_of

BODY = FRAME.styles.body
FACTOR = r"\left(1.234 \times 10^{-5}\,\mathrm{W/(m^{2}\cdot K)}\right)"
COPIED_FACTOR = "(1.234×10^−5W/(m^2·K))"
LONG_SUM = "+".join([FACTOR] * 8)


def copied(blocks):
    return squeezed(text_of(printed(blocks))).removesuffix("Page1of1")


def places(latex):
    return glyph_places(printed(equation(latex, BODY, 400)))


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"\mathrm{Re} = 1.08 \times 10^{7}", "Re=1.08×10^7"),
        (r"\frac{T_s + T_\infty}{2}", "((T_s+T_∞)/2)"),
        (r"\mathrm{Pr}^{1/3}\,\nu\,h", "Pr^(1/3)νh"),
        (r"\sqrt{a + b}", "√(a+b)"),
        (r"\dot{m} \bar{h} q''", "m\u0307h\u0304q″"),
        (r"\left[\frac{a}{b}\right]^{2}", "[(a/b)]^2"),
        (r"\ln x \le \exp(y) \cdot \log_{10} z", "lnx≤exp(y)⋅log_10z"),
        (r"\int_0^L h\,dx", "∫_0^Lhdx"),
        (r"5\,^\circ\mathrm{C} \text{ if a<b}", "5°Cifa<b"),
        (r"\begin{cases} a & x < 1 \\ b & x \ge 1 \end{cases}", "{ax<1bx≥1"),
    ],
)
def test_an_equation_copies_as_what_it_says(latex, text):
    assert copied(equation(latex, BODY, 400)) == text


def test_scripts_and_fractions_sit_above_and_below_the_line():
    at = places(r"a^{b}_{c} + \frac{d}{e}")
    assert at["b"].y > at["a"].y > at["c"].y
    assert at["d"].y > at["a"].y > at["e"].y
    assert at["d"].x == pytest.approx(at["e"].x, abs=1)


def test_brackets_grow_with_what_they_hold():
    def bracket_width(inside):
        return symbol(rf"\left({inside}\right)", BODY, 400).width - symbol(inside, BODY, 400).width

    assert bracket_width(r"\dfrac{a}{b}") > bracket_width("a") + 1


@pytest.mark.parametrize(
    "latex",
    [
        LONG_SUM,
        r"\,".join([FACTOR] * 8),
        rf"\frac{{{LONG_SUM}}}{{2}}",
        rf"\left[{LONG_SUM}\right]^{{4/5}}",
        rf"\sqrt{{{LONG_SUM}}}",
    ],
    ids=["sum", "product", "fraction", "power", "root"],
)
def test_a_long_equation_breaks_between_its_terms(latex):
    lines = equation(latex, BODY, 300)
    assert len(lines) >= 4
    assert max(line.box.width for line in lines) <= 300
    assert copied(lines).count(COPIED_FACTOR) == 8


def test_a_product_that_continues_on_the_next_line_gains_its_sign():
    assert copied(equation(rf"{FACTOR}\,{FACTOR}", BODY, 170)) == f"{COPIED_FACTOR}×{COPIED_FACTOR}"


def test_what_cannot_break_is_shrunk():
    (line,) = equation("1" * 200, BODY, 300)
    assert line.box.width <= 300
    assert copied([line]) == "1" * 200


def test_a_chain_takes_one_line_when_it_can_and_aligns_when_it_cannot():
    assert copied(short := chain("a", ["b", "c"], None, BODY, 400)) == "a=b=c"
    assert len(short) == 1
    assert len(chain("a", [CHURCHILL_BERNSTEIN] * 2, None, BODY, 300)) == 2


def test_bad_latex_is_shown_as_its_source():
    assert copied(equation(r"\frac{a}{\oops <b>", BODY, 400)) == r"\frac{a}{\oops<b>"
    assert copied(prose(r"See $\oops{$ here", BODY, 400)) == r"See\oops{here"


def test_inline_mathematics_sits_on_the_baseline_and_wraps():
    at = glyph_places(printed(prose("Before $x$", BODY, 400)))
    assert at["x"].y == pytest.approx(at["Before"].y, abs=0.02)
    lines = prose("Then $a = b + c = d + e = f + g$, and so on. " * 5, BODY, 90)
    assert max(line.box.width for line in lines) <= 90
    assert copied(lines) == "Thena=b+c=d+e=f+g,andsoon." * 5


def test_a_number_stays_with_its_unit():
    for width in range(60, 120, 3):
        lines = [copied([line]) for line in prose("The board is just 14 cm long", BODY, width)]
        assert any("14cm" in line for line in lines)


PIECES = (
    r"\frac \sqrt \sqrt[3] { } {} ^ _ ' x 2.5 + = \times \left( \right) \left. \, \! \dot \overline \int \sum "
    r"\text{a} \ln \begin{matrix} \end{matrix} & \\ \binom \underbrace \overset \Big( \phantom \hspace{99cm} 李"
)


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES.split()), max_size=8).map(" ".join))
def test_no_formula_fails_or_overflows(latex):
    assert all(line.box.width <= 60.001 for line in equation(latex, BODY, 60))
