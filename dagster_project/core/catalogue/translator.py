"""Finds the templates that a finished English message was made from, and fills in their translations."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from dagster_project.core.catalogue.citations import CITATION, cited
from dagster_project.core.catalogue.template import WORD, Span, Template, masked

STYLES = ("text", "name", "word")
_BREAK = re.compile(r"(?<=[.?!])(?<!\bArt\.)(?<!\bArts\.) +|[:;] +")
_CHINESE_BREAKS = {"": "", ":": "：", ";": "；"}
_LIST_JOINT = re.compile(r"(,? and |,? or |, )")
_CHINESE_JOINTS = {"": "、", "and": "和", "or": "或"}
# A name starts its item. What follows it may be a user's value: participant_id wind.
# Some English messages give the Chinese name themselves: month (抄表月份).
_NAME = re.compile(r"(?:(?P<table>[a-z]\w*)\.)?(?P<name>[a-z]\w*)(?![\w./-])(?: \((?P<chinese>[一-鿿/]+)\))?")
_CHINESE = re.compile("[一-鿿]")
_CITED_AT_THE_END = re.compile(rf" \(({CITATION.pattern})\)\.$")
_NUMBER = re.compile(r"[0-9]+(?:[-.,][0-9]+)*")
_STAND_IN = re.compile(r"77([0-9]{5})")
_MOST_CLAUSES_IN_A_TEMPLATE = 8
_MOST_NESTING = 10
_LONGEST_LINE = 5000


class Translation(NamedTuple):
    """`known` counts the characters that templates account for. The translation that knows the most wins."""

    known: int
    text: str


class Translator:
    """In a translation, `{0}` is a value as it stands, which is how a user's text is shown.

    `{0:text}` is a message itself. `{0:name}` holds names of inputs, columns or choices, which get their Chinese names
    beside them, and `{0:word}` those that their Chinese names replace.
    """

    def __init__(
        self,
        messages: Mapping[str, str],
        names: Mapping[str, str],
        documents: Mapping[str, str],
        labels: Mapping[str, str],
    ) -> None:
        self._names, self.documents = names, documents
        # A lone word is taken for a message only where one is expected: elsewhere it may be somebody's id.
        self.phrases = {**labels, **{english: text for english, text in messages.items() if "{0}" not in english}}
        templates = [Template(english, chinese) for english, chinese in messages.items() if " " in english]
        uses = Counter(word for template in templates for word in template.words)
        self._vocabulary = frozenset(uses)
        self._by_rarest_word: dict[str, list[Template]] = defaultdict(list)
        for template in templates:
            self._by_rarest_word[min(sorted(template.words), key=uses.__getitem__)].append(template)
        self._own_numbers = frozenset(_NUMBER.findall(" ".join([*messages, *names, *documents, *labels])))
        self._shape = lru_cache(maxsize=1 << 15)(self._translate_line)
        self._templates = lru_cache(maxsize=4096)(self._templates_within)

    def message(self, message: str) -> str:
        return "\n".join(map(self._line, message.split("\n")))

    def names(self, text: str, keeps_english: bool = True) -> str:
        """A name, or a list of them. Without a name or a quotation it is no list: `Acme Co., Ltd`."""
        pieces, at, is_list = [], 0, "'" in text
        for index, piece in enumerate(_LIST_JOINT.split(masked(text))):
            item, at = text[at : at + len(piece)], at + len(piece)
            pieces.append(_CHINESE_JOINTS[piece.strip(", ")] if index % 2 else self._name(item, keeps_english))
            is_list |= not index % 2 and pieces[-1] != item
        return "".join(pieces) if is_list else text

    def _name(self, item: str, keeps_english: bool) -> str:
        found = _NAME.match(item)
        if not found or found["name"] not in self._names:
            return item if " " not in item else self.phrases.get(item, item)
        table = f"{self._names[found['table']]}的" if found["table"] in self._names else ""
        english = f"（{item[: found.end('name')]}）" if keeps_english else ""
        return table + (found["chinese"] or self._names[found["name"]]) + english + item[found.end() :]

    def _line(self, line: str) -> str:
        """Findings of a kind differ mostly in their numbers: those are set aside, and the rest is translated once."""
        numbers: list[str] = []

        def stand_in(number: re.Match[str]) -> str:
            if number[0] in self._own_numbers:
                return number[0]
            numbers.append(number[0])
            return f"77{len(numbers) - 1:05}"

        if len(line) > _LONGEST_LINE:
            return line
        return _STAND_IN.sub(lambda found: numbers[int(found[1])], self._shape(_NUMBER.sub(stand_in, line)))

    def _translate_line(self, line: str) -> str:
        text = line.strip()
        if not WORD.search(text):
            return line
        plain = masked(text)
        templates = self._templates(self._vocabulary.intersection(WORD.findall(plain)))
        return line.replace(text, _Line(self, text, plain, templates).passage(0, len(text), 0).text, 1)

    def _templates_within(self, words: frozenset[str]) -> list[Template]:
        found = [each for word in words for each in self._by_rarest_word.get(word, ()) if each.words <= words]
        return sorted(found, key=lambda template: (-template.specificity, template.literals))


class _Line:
    """One line's translation. Its parts are spans, each of which is worked out once."""

    def __init__(self, translator: Translator, text: str, plain: str, templates: list[Template]) -> None:
        self.translator, self.text, self.plain = translator, text, plain
        self.templates = [each for each in templates if all(literal in plain for literal in each.literals)]
        self.passages: dict[Span, Translation] = {}

    def passage(self, start: int, end: int, depth: int) -> Translation:
        if phrase := self.translator.phrases.get(self.text[start:end]):
            return Translation(end - start, phrase)
        if CITATION.search(self.plain, start, end) and not WORD.search(rest := CITATION.sub("", self.plain[start:end])):
            return Translation(end - start - len(rest), cited(self.text[start:end], self.translator.documents))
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
            endings.append((article.start(), f"（{cited(article[1], self.translator.documents)}）。"))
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
        return Translation(0, self.translator.names(text, keeps_english=style == "name"))


def _gap(neighbour: str, edge: str, style: str) -> str:
    """A space parts the template's Chinese from a value, unless that is translated and so Chinese itself."""
    return " " if edge and _CHINESE.match(neighbour) and (edge.isascii() or not style) else ""


def _chinese_joint(joint: str, before: str) -> str:
    """No space follows Chinese punctuation, but one inside a value, as in `Co. Ltd`, is kept."""
    return joint if before[-1:].isascii() and joint.isspace() else _CHINESE_BREAKS[joint.strip()]
