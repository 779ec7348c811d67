"""A form is a text that the code can build, with a hole for each value. The catalogue's templates are its sentences."""

import re
from collections.abc import Iterable, Iterator
from itertools import count, islice, product

from dagster_project.core.catalogue.citations import CITATION

HOLE = "\0"
_MOST_FORMS = 200
_FIELD = re.compile(r"\{[\w.]*(?:![rs])?(?::[^{}]*)?\}")
_SENTENCE_END = re.compile(r"\n|(?<=[.?!])(?<!\bArt\.)(?<!\bArts\.) +(?=[A-Z`\0])|  (?=\[default)")
# "is not a number" follows the text of a cell, and ", and 2 more" a list.
_CONTINUES = re.compile(r"[,;] | (?=[a-z(])|(?=(?:is|has|lies|may|could|covers|leaves) )")
_WORD = r"(?<![\w./=<-])[A-Za-z][a-z]+(?![\w=/]|\.\w)"
_COMMAND_OR_CODE = re.compile(r"settle [\w-]+( \0)?|[\w.]+ [=<>] \S+")
_PROSE = re.compile(rf"{_WORD}(?:\(s\))?[,.:;]? +\S|\S +\(?{_WORD}|^[A-Z][a-z]+[.?]$")


def joined(parts: Iterable[list[str]]) -> list[str]:
    """Every text made of one form of each part."""
    return list(dict.fromkeys(map("".join, islice(product(*parts), _MOST_FORMS))))


def fields_as_holes(text: str) -> str:
    return _FIELD.sub(HOLE, text)


def templates(form: str, *, is_known_message: bool = False) -> Iterator[str]:
    """Unless the form is known to be a message, only what reads as prose."""
    if continues := _CONTINUES.match(form):
        form = HOLE + (form if continues[0] else f" {form}")
    for sentence in _SENTENCE_END.split(re.sub(f"{HOLE}+", HOLE, CITATION.sub(HOLE, form))):
        if not is_known_message and _COMMAND_OR_CODE.fullmatch(sentence.strip()):
            continue
        if _PROSE.search(sentence.strip()) or (is_known_message and re.search("[A-Za-z]", sentence)):
            yield _numbered(re.sub(r"^\[(default: .*)\]$", r"\1", sentence.strip()))


def _numbered(sentence: str) -> str:
    numbers = count()
    return re.sub(HOLE, lambda _: f"{{{next(numbers)}}}", sentence)
