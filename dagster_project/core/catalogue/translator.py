"""Finds the templates that a finished English message may have been made from."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import lru_cache

from dagster_project.core.catalogue.line import Lexicon, Line
from dagster_project.core.catalogue.names import Names
from dagster_project.core.catalogue.template import WORD, Template, masked

STYLES = ("text", "name", "word")
_NUMBER = re.compile(r"[0-9]+(?:[-.,][0-9]+)*")
_STAND_IN = re.compile(r"77([0-9]{5})")
_LONGEST_LINE = 5000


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
        phrases = {**labels, **{english: text for english, text in messages.items() if "{0}" not in english}}
        self.lexicon = Lexicon(phrases, Names(names, phrases), documents)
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
        return line.replace(text, Line(self.lexicon, text, plain, templates).passage(0, len(text), 0).text, 1)

    def _templates_within(self, words: frozenset[str]) -> list[Template]:
        found = [each for word in words for each in self._by_rarest_word.get(word, ()) if each.words <= words]
        return sorted(found, key=lambda template: (-template.specificity, template.literals))
