"""Every link to a heading in the manual finds it."""

import re

import pytest
from helpers import DATA, PAGES


def anchors(page):
    """As GitHub makes them from headings."""
    prose = re.sub(r"^```.*?^```", "", page.read_text(), flags=re.MULTILINE | re.DOTALL)
    headings = re.findall(r"^#+ (.+)", prose, flags=re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", [*PAGES, DATA / "README.md"], ids=lambda page: page.name)
def test_every_anchor_is_a_heading(page):
    links = re.findall(r"\]\(([^)#:]*)#([^)]+)\)", page.read_text())
    broken = [
        f"{path}#{anchor}"
        for path, anchor in links
        if anchor not in anchors(page.parent / (path or page.name))
    ]
    assert broken == []
