"""The catalogue's file, and the rulebooks' labels, which messages quote. Nothing is read until Chinese is asked for."""

import csv
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from dagster_project.core.catalogue.translator import Translator
from dagster_project.core.resources import DBT_DIR

if TYPE_CHECKING:
    from babel.messages import Catalog

CATALOGUE_FILE = Path(__file__).with_name("zh.po")
NAME_CONTEXT = "name"
DOCUMENT_CONTEXT = "document"
_AS_AN_OPTION = {"in a [[source]]": "with --source", "在 [[source]] 中": "用 --source ", "[[source]]": "--source"}


def read_catalogue() -> "Catalog":
    from babel.messages.pofile import read_po

    with CATALOGUE_FILE.open("rb") as stream:
        return read_po(stream, abort_invalid=True)


@cache
def entries() -> dict[str | None, dict[str, str]]:
    """The Chinese of each English text, by context. Messages have none."""
    by_context: dict[str | None, dict[str, str]] = defaultdict(dict)
    for entry in read_catalogue():
        if entry.id and entry.string:
            by_context[entry.context][str(entry.id)] = str(entry.string)
    return by_context


@cache
def translator() -> Translator:
    messages = entries()[None]
    variants = {as_an_option(english): as_an_option(chinese) for english, chinese in messages.items()}
    return Translator(variants | messages, entries()[NAME_CONTEXT], entries()[DOCUMENT_CONTEXT], dict(_labels()))


def as_an_option(message: str) -> str:
    """For a file that is named on the command line, where `--source` stands in for a [[source]]."""
    for setting, option in _AS_AN_OPTION.items():
        message = message.replace(setting, option)
    return message


def _labels() -> Iterator[tuple[str, str]]:
    for seed in sorted(DBT_DIR.glob("models/**/*_labels.csv")):
        with seed.open(encoding="utf-8", newline="") as stream:
            for row in csv.DictReader(stream):
                yield row["label_en"], row["label_zh"]
                if row["kind"] == "line_type":
                    yield row["code"], row["label_zh"]
