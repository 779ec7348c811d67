"""Every template and name that the catalogue has to hold, and where it comes from."""

import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from babel.messages import Catalog

from dagster_project.core.catalogue.citations import CITATION
from dagster_project.core.catalogue.reading import DOCUMENT_CONTEXT, NAME_CONTEXT
from dagster_project.ingest.schema import input_tables
from dagster_project.ingest.starter import SETTINGS_CONTEXT, settings_comments
from dagster_project.reports.dashboard.wording import WORDS, context_of
from translations.forms import fields_as_holes, templates
from translations.python_source import phrase_tables, python_templates
from translations.sql_source import model_forms, query_forms

ROOT = Path(__file__).resolve().parent.parent
# What click, pydantic, tomllib, DuckDB and the system say to our users, and words that no source shows as prose.
OTHER_MESSAGES = Path(__file__).with_name("other_messages.txt")
# What a [[source]] calls the columns of a meter's file.
OTHER_NAMES = {"date": "日期", "time": "时间"}
# Their texts are synthetic data, words to recognise in files, pages of the manual, or a statement in both languages.
WITHOUT_MESSAGES = re.compile(
    r"demo/(?!placing|summary|examples)|core/(units|catalogue/)|exports/measurands"
    r"|superset/(charts|datasets)"
    r"|/reference\.py|/audiences|dbt_sources|old_paths|orchestration/home|export/(workbook|customer|sheet)|dashboard/charts"
)


def extract() -> Catalog:
    found = Catalog(locale="zh_CN")
    for file, file_templates in _templates_by_file():
        for template in file_templates:
            if template not in found:
                found.add(template, locations=[_location(file)])
    for file, text in _files("dagster_project/**/*.py"):
        for context, phrases in phrase_tables(text):
            for phrase in phrases:
                found.add(phrase, locations=[_location(file)], context=context)
    for key, english in WORDS.items():
        found.add(english, context=context_of(key))
    for comment in settings_comments():
        found.add(comment, context=SETTINGS_CONTEXT)
    for name, chinese in (declared_names() | OTHER_NAMES).items():
        found.add(name, chinese, context=NAME_CONTEXT)
    cited = (text for _, text in _files(*(f"dbt/models/**/*.{suffix}" for suffix in ("sql", "csv", "yml"))))
    for document in sorted({citation["document"] for text in cited for citation in CITATION.finditer(text)}):
        found.add(document, context=DOCUMENT_CONTEXT)
    return found


def declared_names() -> dict[str, str]:
    """The inputs, their columns and their choices, each with the first Chinese name that it is declared with."""
    tables = input_tables().values()
    columns = [column for table in tables for column in table.columns]
    declared = [
        *((table.name, (table.label_zh,)) for table in tables),
        *((column.name, column.aliases) for column in columns),
        *(choice for column in columns for choice in column.choices.items()),
    ]
    names: dict[str, str] = {}
    for name, aliases in declared:
        names[name] = names.get(name) or next((alias for alias in aliases if not alias.isascii()), "")
    return {name: chinese for name, chinese in sorted(names.items()) if re.fullmatch(r"[a-z]\w*", name)}


def _templates_by_file() -> Iterator[tuple[Path, Iterable[str]]]:
    lines = OTHER_MESSAGES.read_text(encoding="utf-8").splitlines()
    yield OTHER_MESSAGES, [each for line in lines for each in templates(fields_as_holes(line), is_known_message=True)]
    for file, text in _files("dagster_project/**/*.py"):
        if not WITHOUT_MESSAGES.search(file.as_posix()):
            yield file, python_templates(text)
    for file, text in _files("dagster_project/**/*.sql", "dbt/models/**/*.sql"):
        is_model = file.is_relative_to(ROOT / "dbt") and file.parent.name != "input_rules"
        yield file, _templates_of(model_forms(text) if is_model else query_forms(text))
        yield file, re.findall(r"'([^']+)' as unit\b", text)
    for file, text in _files("expectations/**/*.json"):
        yield file, _templates_of(each.get("description", "") for each in json.loads(text)["expectations"])


def _location(file: Path) -> tuple[str, int]:
    """Without a line, which every edit would change."""
    return file.relative_to(ROOT).as_posix(), 0


def _files(*patterns: str) -> Iterator[tuple[Path, str]]:
    for pattern in patterns:
        yield from ((file, file.read_text(encoding="utf-8")) for file in sorted(ROOT.glob(pattern)))


def _templates_of(forms: Iterable[str]) -> list[str]:
    return [template for form in forms for template in templates(form)]
