"""The catalogue's file, and the rulebooks' labels, which messages quote."""

import csv
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog
from babel.messages.pofile import read_po

from dagster_project.core.catalogue.translator import Translator
from dagster_project.core.resources import DBT_DIR

NAME_CONTEXT = "name"
DOCUMENT_CONTEXT = "document"


def read_catalogue(file: Path) -> Catalog:
    with file.open("rb") as stream:
        return read_po(stream, abort_invalid=True)


def load_translator(file: Path) -> Translator:
    by_context: dict[str | None, dict[str, str]] = defaultdict(dict)
    for entry in read_catalogue(file):
        if entry.id and entry.string:
            by_context[entry.context][str(entry.id)] = str(entry.string)
    return Translator(by_context[None], by_context[NAME_CONTEXT], by_context[DOCUMENT_CONTEXT], dict(_labels()))


def _labels() -> Iterator[tuple[str, str]]:
    for seed in sorted(DBT_DIR.glob("models/**/*_labels.csv")):
        with seed.open(encoding="utf-8", newline="") as stream:
            yield from ((row["label_en"], row["label_zh"]) for row in csv.DictReader(stream))
