"""The dashboard's own phrases. The marts' codes are worded in `marts.labels`."""

from pathlib import Path

import yaml

from dagster_project.core.catalogue import translate_phrase

WORDS: dict[str, str] = yaml.safe_load(Path(__file__).with_suffix(".yml").read_text(encoding="utf-8"))


def word(language: str, key: str, **values: object) -> str:
    return translate_phrase(context_of(key), WORDS[key], language).format(**values)


def context_of(key: str) -> str:
    """Each phrase has its own in the catalogue: one English word, such as Line, may have several Chinese ones."""
    return f"dashboard.{key}"


def is_worded(key: str) -> bool:
    return key in WORDS
