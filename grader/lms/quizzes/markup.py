"""The templates' environments. Whatever an author wrote stays text in XML, HTML, TeX and Moodle's cloze syntax."""

import html
import re
from collections.abc import Callable
from decimal import Decimal
from functools import cache
from typing import Any
from xml.etree import ElementTree

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from grader.files.bundled import bundled_folder
from grader.problems.views import Prose
from grader.reports.mathml import Span, split_prose, to_mathml
from grader.reports.typeset.wording import figures
from grader.units.notation import superscript

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_OPENS_A_BLANK = re.compile(r"\{(?=\d*:|#)")
_CLOSES_MATH = re.compile(r"(?<!\\)(?:\\\\)*\\[()\[\]]")
_MATHML_2 = {
    "mathvariant": {"mi", "mn", "mo", "mtext", "mstyle"},
    "width": {"mspace"},
    # MathML 2 infers it for an mover. Stated there, it makes Chromium sink a rate's dot into its letter.
    "accent": {"mo"},
    "accentunder": {"munder"},
    "linethickness": {"mfrac"},
    "displaystyle": {"mstyle", "mtable"},
    **{name: {"mo"} for name in ("lspace", "rspace", "stretchy", "largeop", "minsize", "maxsize", "movablelimits")},
}
"""The attributes that QTI 2.1's version of MathML allows, with their elements."""


def decimal(value: Decimal | float) -> str:
    """Never with an exponent or a plus sign."""
    exact = value if isinstance(value, Decimal) else Decimal(f"{value:.6f}")
    return f"{exact.normalize() + 0:f}"


def _as_entities(text: str, characters: str) -> Markup:
    return Markup("").join(Markup("&#{};").format(ord(c)) if c in characters else c for c in text)


def _attribute(text: str) -> Markup:
    """`{` could open a cloze blank, and `@` and `$` mark the names of files."""
    return _as_entities(text, "{@$\\")


def _text(text: str) -> Markup:
    """MathJax finds no delimiter whose characters are in different elements."""
    return Markup(re.sub(r"&#(?:36|92);", r"<span>\g<0></span>", str(_attribute(text))))


def _source(latex: str) -> Markup:
    return Markup("<code>{}</code>").format(_text(latex))


def _tex(latex: str, display: bool = False) -> Markup:
    if to_mathml(latex) is None or _CLOSES_MATH.search(latex):
        return _source(latex)
    guarded = _OPENS_A_BLANK.sub("&#123;", str(_as_entities(latex, "@")))
    return Markup((r"\(\displaystyle " if display else r"\(") + guarded + r"\)")


def _mathml(latex: str, display: bool = False) -> Markup:
    if (mathml := to_mathml(latex)) is None:
        return _source(latex)
    # XML knows none of MathML's named entities.
    numeric = re.sub(r"&\w+;", lambda name: "".join(f"&#{ord(c)};" for c in html.unescape(name[0])), mathml)
    root = ElementTree.fromstring(_NOT_IN_XML.sub(" ", numeric))
    for element in root.iter():
        element.attrib = {name: value for name, value in element.items() if element.tag in _MATHML_2.get(name, ())}
    if display:
        style = ElementTree.Element("mstyle", displaystyle="true")
        style[:], root[:] = root[:], [style]
    root.set("xmlns", "http://www.w3.org/1998/Math/MathML")
    return Markup(ElementTree.tostring(root, encoding="unicode"))


def _in_cloze(markup: str) -> Markup:
    """For HTML inside a blank. Moodle decodes its entities once, and would then take `\\}` for an escape."""
    inert = re.sub(r"[}~]|(?<!&)#", lambda found: f"&#{ord(found[0])};", str(markup))
    return Markup(inert.replace("&", "&amp;"))


def _environment(**options: Any) -> Environment:
    loader = FileSystemLoader(bundled_folder("templates") / "lms")
    fixed: dict[str, Any] = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    made = Environment(loader=loader, autoescape=True, **fixed, **options)
    made.filters.update(decimal=decimal, figures=figures, superscript=superscript)
    return made


@cache
def html_macros(template: str, *, mathml: bool = False) -> Any:
    """With mathematics as TeX for MathJax, or as MathML."""
    math: Callable[..., Markup] = _mathml if mathml else _tex

    def spans(paragraph: list[Span]) -> Markup:
        return Markup().join(math(span.text) if span.is_math else _text(span.text) for span in paragraph)

    def prose(text: Prose) -> Markup:
        return Markup().join(Markup("<p>{}</p>").format(spans(paragraph)) for paragraph in split_prose(text))

    made = _environment(finalize=lambda value: value if isinstance(value, Markup) else _text(str(value)))
    made.filters.update(math=math, prose=prose, attribute=_attribute, in_cloze=_in_cloze)
    made.filters["inline"] = lambda text: Markup(" ").join(map(spans, split_prose(text)))
    made.globals["styled"] = not mathml
    return made.get_template(template).module


@cache
def _xml_environment() -> Environment:
    return _environment()


def render_xml(template: str, **values: Any) -> bytes:
    return _NOT_IN_XML.sub(" ", _xml_environment().get_template(template).render(values)).encode()
