"""The manual's Python, links and gallery."""

import doctest
import re
from pathlib import Path

import pytest

from tests.cli.course import run
from tests.docs.manual import PAGES, ROOT, prose_of, text_of


@pytest.mark.parametrize("page", [page for page in PAGES if ">>>" in text_of(page)], ids=lambda page: page.name)
def test_the_pages_python_does_what_it_says(page):
    assert doctest.testfile(str(page), module_relative=False, encoding="utf-8").failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)", prose_of(page)):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.+)", text_of(path), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w-]", "", heading.lower().replace(" ", "-")) for heading in headings]


def test_the_gallery_is_what_the_bank_makes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run("gallery")
    assert text_of(Path("bank.md")) == text_of(ROOT / "docs" / "bank.md"), "Run: grader gallery --out docs/bank.md"
