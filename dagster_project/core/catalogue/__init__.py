"""Messages are written, cached and stored in English, and translated from `zh.po` where they are shown."""

from dagster_project.core.catalogue.reading import entries, translator
from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.language import current_language


def translate(message: object, language: str | None = None) -> str:
    """A finished English message, or anything that prints as one. What the catalogue does not know stays as it is.

    The language is by default that of the command that is running.
    """
    if not _is_chinese(language):
        return str(message)
    in_chinese = translator().message
    if isinstance(message, Refusal):
        found = (f"  {in_chinese(each.severity)}：{translate(each, language)}" for each in message.findings)
        return "\n".join([in_chinese(message.message), *found])
    if isinstance(message, Finding) and message.file:
        # Apart from the message, so that no file's name is taken for a part of it.
        return f"{message.file}{f' 第 {message.line} 行' if message.line else ''}：{in_chinese(message.message)}"
    return in_chinese(str(message))


def translate_name(name: str, language: str | None = None) -> str:
    """The name of an input, a column or a choice, for a reader who may know only its Chinese one: 电量（mwh）."""
    return translator().lexicon.names.shown(name) if _is_chinese(language) else name


def translate_phrase(context: str, template: str, language: str) -> str:
    """A template of a report's `Phrases`, before it is filled in."""
    return entries()[context].get(template, template) if _is_chinese(language) else template


def _is_chinese(language: str | None) -> bool:
    return (language or current_language()) == "zh"
