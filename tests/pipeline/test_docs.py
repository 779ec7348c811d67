import re
from pathlib import Path

import pytest

from dagster_project.ingest import reference
from dagster_project.pipeline.publishing.reference import marts_page
from tests.support.quick import manifest

ROOT = Path(__file__).parents[2]
PAGES = [*ROOT.glob("README*.md"), *(ROOT / "docs").rglob("*.md")]


def test_the_marts_page_is_current():
    assert (ROOT / "docs/marts.md").read_text(encoding="utf-8") == marts_page(manifest()), "Run make docs."


def test_the_input_tables_page_is_current():
    assert reference.PAGE.read_text(encoding="utf-8") == reference.render(), "Run make docs."


def anchors(page):
    headings = re.findall(r"^#+ (.*)$", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


def test_the_green_power_page_has_a_row_for_every_article():
    page = (ROOT / "docs/rules/jjj-green.md").read_text(encoding="utf-8")
    cited = set()
    for cell in re.findall(r"^\| *([\d, –]+) *\|", page, re.MULTILINE):
        for first, last in re.findall(r"(\d+)(?:–(\d+))?", cell):
            cited |= set(range(int(first), int(last or first) + 1))
    assert cited >= set(range(1, 70))
