"""Sentences that are composed before the reader's language is known."""

from collections.abc import Mapping
from typing import NamedTuple


class Note(NamedTuple):
    en: str
    zh: str

    def text(self, language: str) -> str:
        return self.zh if language == "zh" else self.en


class Phrases:
    """Makes notes from a table of English and Chinese templates. A value may be a note itself."""

    def __init__(self, templates: Mapping[str, tuple[str, str]]) -> None:
        self.templates = templates

    def __call__(self, key: str, /, **values: object) -> Note:
        def worded(template: str, language: str) -> str:
            own = {name: value.text(language) if isinstance(value, Note) else value for name, value in values.items()}
            return template.format(**own)

        return Note(*map(worded, self.templates[key], Note._fields))
