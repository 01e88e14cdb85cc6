"""The apostrophe that keeps a spreadsheet from running text as a formula."""

import re

_SIGN = r"[=+\-@＝＋－＠]"
_PLAIN_NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:[.,][0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
# Text that already starts with apostrophes gets one more, which keeps the guard reversible.
_FORMULA_START = re.compile(rf"'*[\t\r]|['\"\s]*{_SIGN}")
# A spreadsheet set to another delimiter ignores our quotes, and starts a new cell inside ours.
_INNER_START = r"(?<=[;\t\r\n]){}(?=['\" ]*{})"
_INNER_FORMULA = re.compile(_INNER_START.format("", _SIGN))
_INNER_GUARD = re.compile(_INNER_START.format("'", _SIGN))
_CAN_ACT = re.compile(r"[=＝(|!]")


def add_guard(text: str) -> str:
    text = _INNER_FORMULA.sub("'", text)
    return "'" + text if _could_be_formula(text) else text


def remove_guard(cell: str) -> str:
    """Undo `add_guard`, and nothing else."""
    if "'" not in cell:
        return cell
    if cell.startswith("'") and _could_be_formula(cell[1:]):
        cell = cell[1:]
    return _INNER_GUARD.sub("", cell)


def can_act(text: str) -> bool:
    """False for text that, even as a formula, can call no function and reach no other program or sheet."""
    return bool(_CAN_ACT.search(text))


def _could_be_formula(text: str) -> bool:
    return bool(_FORMULA_START.match(text)) and not _PLAIN_NUMBER.fullmatch(text)
