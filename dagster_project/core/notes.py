"""Sentences that are composed before the reader's language is known."""

from collections.abc import Mapping
from typing import NamedTuple

from dagster_project.core.catalogue import translate, translate_phrase


class Note(NamedTuple):
    en: str
    zh: str

    @classmethod
    def of(cls, message: object) -> "Note":
        """Of a finished English message, a finding or a refusal."""
        return cls(*(translate(message, language) for language in cls._fields))

    def text(self, language: str) -> str:
        return self.zh if language == "zh" else self.en


class Phrases:
    """A report's own English templates, by key. The catalogue has their Chinese under `context`.

    A value may be a note itself.
    """

    def __init__(self, context: str, templates: Mapping[str, str]) -> None:
        self.context = context
        self.templates = templates

    def __call__(self, key: str, /, **values: object) -> Note:
        return Note(*(self.text(language, key, **values) for language in Note._fields))

    def text(self, language: str, key: str, /, **values: object) -> str:
        own = {name: value.text(language) if isinstance(value, Note) else value for name, value in values.items()}
        return translate_phrase(self.context, self.templates[key], language).format(**own)
