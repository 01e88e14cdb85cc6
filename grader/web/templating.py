"""The Jinja2 environment: escaping everywhere, with filters for prose, mathematics and figures."""

import re
from functools import lru_cache
from typing import Any

from django.urls import reverse
from jinja2 import Environment, StrictUndefined
from markupsafe import Markup, escape

from grader.practice.transcript import VERDICT_WORDS
from grader.problems.plain_text import plain_math, plain_text
from grader.problems.views import FigureView, Prose
from grader.reports.figures import figure_svg
from grader.reports.mathml import Span, split_prose, to_mathml
from grader.web.assets import asset_url
from grader.web.charts import chart

_STYLE = re.compile(r'(<\w+[^<>]*?) style="([^"]*)"')


def environment(**options: Any) -> Environment:
    fixed: dict[str, Any] = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    made = Environment(**options | fixed)
    made.globals.update(url=_url, asset=asset_url, VERDICT_WORDS=VERDICT_WORDS)
    made.filters.update(
        math=math,
        prose=prose,
        inline=inline,
        figure=_figure,
        chart=chart,
        plain=plain_text,
        plain_math=plain_math,
        percent=lambda share: f"{share:.0%}",
        sentence=lambda text: text[:1].upper() + text[1:],
    )
    return made


def _url(name: str, *arguments: object) -> str:
    return reverse(name, args=arguments)


@lru_cache(maxsize=4096)
def math(latex: str, display: bool = False) -> Markup:
    """`display` sets full-size fractions, but the formula still flows with its neighbours."""
    mathml = to_mathml(latex)
    if mathml is None:
        return Markup("<code>{}</code>").format(latex)
    if display:
        mathml = mathml.replace("<math", '<math displaystyle="true"', 1)
    return Markup(_STYLE.sub(_style_as_class, mathml))


def _style_as_class(found: re.Match[str]) -> str:
    """The content policy forbids style attributes. The converter uses them for thin spaces, and for colour."""
    sides = [f"pad-{side}" for side in ("left", "right") if f"padding-{side}" in found[2]]
    return f'{found[1]} class="{" ".join(sides)}"' if sides else found[1]


def prose(text: Prose) -> Markup:
    return Markup().join(Markup("<p>{}</p>").format(_spans(spans)) for spans in split_prose(text))


def inline(text: Prose) -> Markup:
    return Markup(" ").join(map(_spans, split_prose(text)))


def _spans(spans: list[Span]) -> Markup:
    return Markup().join(math(span.text) if span.is_math else _unbroken(span.text) for span in spans)


def _unbroken(text: str) -> Markup:
    """A number stays on the same line as its unit."""
    return escape(re.sub(r"(?<=\d) ", "\N{NO-BREAK SPACE}", text))


def _figure(view: FigureView) -> Markup:
    return Markup(figure_svg(view))
