"""Groups one line's clauses into the templates that account for most of it, and fills in their translations."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from dagster_project.core.catalogue.citations import CITATION, cited
from dagster_project.core.catalogue.names import Names
from dagster_project.core.catalogue.template import WORD, Span, Template

_BREAK = re.compile(r"(?<=[.?!])(?<!\bArt\.)(?<!\bArts\.) +|[:;] +")
_CHINESE_BREAKS = {"": "", ":": "：", ";": "；"}
_CHINESE = re.compile("[一-鿿]")
_CITED_AT_THE_END = re.compile(rf" \(({CITATION.pattern})\)\.$")
_MOST_CLAUSES_IN_A_TEMPLATE = 8
_MOST_NESTING = 10


class Lexicon(NamedTuple):
    """What is translated whole. A lone word counts only where a message is expected: elsewhere it may be an id."""

    phrases: Mapping[str, str]
    names: Names
    documents: Mapping[str, str]


class Translation(NamedTuple):
    """`known` counts the characters that templates account for. The translation that knows the most wins."""

    known: int
    text: str


class Line:
    """One line's translation. Its parts are spans, each of which is worked out once."""

    def __init__(self, lexicon: Lexicon, text: str, plain: str, templates: list[Template]) -> None:
        self.lexicon, self.text, self.plain = lexicon, text, plain
        self.templates = [each for each in templates if all(literal in plain for literal in each.literals)]
        self.passages: dict[Span, Translation] = {}

    def passage(self, start: int, end: int, depth: int) -> Translation:
        if phrase := self.lexicon.phrases.get(self.text[start:end]):
            return Translation(end - start, phrase)
        if CITATION.search(self.plain, start, end) and not WORD.search(rest := CITATION.sub("", self.plain[start:end])):
            return Translation(end - start - len(rest), cited(self.text[start:end], self.lexicon.documents))
        if depth > _MOST_NESTING:
            return Translation(0, self.text[start:end])
        if (start, end) not in self.passages:
            self.passages[start, end] = self._clauses(start, end, depth)
        return self.passages[start, end]

    def _clauses(self, start: int, end: int, depth: int) -> Translation:
        """The best way to group the clauses into templates. A clause that is in none stays as it is."""
        breaks = list(_BREAK.finditer(self.plain, start, end))
        starts = [start, *(each.end() for each in breaks)]
        ends = [*(each.start() for each in breaks), end]
        joints = [*(each[0] for each in breaks), ""]
        best = [Translation(0, "")]
        for last, joint in enumerate(joints):
            winner = Translation(best[last].known, best[last].text + self.text[starts[last] : ends[last]] + joint)
            for first in range(max(0, last + 1 - _MOST_CLAUSES_IN_A_TEMPLATE), last + 1):
                found = self._sentence(starts[first], ends[last], depth)
                if found and best[first].known + found.known > winner.known:
                    text = best[first].text + found.text + _chinese_joint(joint, found.text)
                    winner = Translation(best[first].known + found.known, text)
            best.append(winner)
        return best[-1]

    def _sentence(self, start: int, end: int, depth: int) -> Translation | None:
        best = None
        endings = self._endings(start, end)
        for template in self.templates:
            if template.is_slight and not depth and len(endings) == 1:
                continue
            for stop, ending in endings:
                if ending == "。" and template.ends_in_a_users_text:
                    continue
                for values in template.fits(self.plain, start, stop):
                    found = self._filled(template, values, depth)
                    if found and (best is None or found.known + end - stop > best.known):
                        text = found.text.removesuffix("。") + ending if ending else found.text
                        best = Translation(found.known + end - stop, text)
        return best

    def _endings(self, start: int, end: int) -> list[tuple[int, str]]:
        """Where a template may stop, and the Chinese of the rest. A cause gets its article and full stop later."""
        endings = [(end, "")]
        if self.plain.endswith(".", start, end):
            endings.append((end - 1, "。"))
        if self.plain.endswith(").", start, end) and (article := _CITED_AT_THE_END.search(self.plain, start, end)):
            endings.append((article.start(), f"（{cited(article[1], self.lexicon.documents)}）。"))
        return endings

    def _filled(self, template: Template, values: list[Span], depth: int) -> Translation | None:
        known, text = template.specificity, template.chinese_literals[0]
        for (number, style), literal in zip(template.placeholders, template.chinese_literals[1:], strict=True):
            value = self._value(*values[number], style, depth)
            is_two_clauses = style == "name" and self.plain.find("; ", *values[number]) >= 0
            if is_two_clauses or (not value.known and template.would_swallow(self.plain, *values[number])):
                return None
            known += value.known
            before, after = _gap(text[-1:], value.text[:1], style), _gap(literal[:1], value.text[-1:], style)
            text += before + value.text + after + literal
        return Translation(known, text)

    def _value(self, start: int, end: int, style: str, depth: int) -> Translation:
        text = self.text[start:end]
        if not style:
            return Translation(0, text)
        if style == "text":
            return self.passage(start, end, depth + 1)
        if " " in text and (message := self.passage(start, end, depth + 1)).known:
            return message
        return Translation(0, self.lexicon.names.shown(text, keeps_english=style == "name"))


def _gap(neighbour: str, edge: str, style: str) -> str:
    """A space parts the template's Chinese from a value, unless that is translated and so Chinese itself."""
    return " " if edge and _CHINESE.match(neighbour) and (edge.isascii() or not style) else ""


def _chinese_joint(joint: str, before: str) -> str:
    """No space follows Chinese punctuation, but one inside a value, as in `Co. Ltd`, is kept."""
    return joint if before[-1:].isascii() and joint.isspace() else _CHINESE_BREAKS[joint.strip()]
