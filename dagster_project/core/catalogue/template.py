"""An English template such as `Wrote {0} marts to {1}`, and the values that make a text of it."""

import re
from collections.abc import Iterator
from itertools import islice

# `{0}` in English. A translation may add how the value is shown: see `Translator`.
PLACEHOLDER = re.compile(r"\{(\d+)(?::(\w+))?\}")
WORD = re.compile(r"[A-Za-z]+")
# A user's text in a message is quoted as Python quotes it.
_QUOTED = re.compile(r"""(?<![\w'])'((?:[^'\\\n]|\\.){1,400})'(?!\w)""")
_SLIGHT_WORDS = frozenset({"a", "and", "as", "at", "for", "from", "has", "in", "is", "not", "of", "or", "to"})
_FEW_WORDS = 4
_TWO_WORDS = re.compile(r"\b[A-Za-z]+ [a-z]+\b")
_A_CLAUSE = re.compile(r" (is|are|has|have|but|which|so) [a-z]")
_MOST_FITS = 8

Span = tuple[int, int]


def masked(text: str) -> str:
    """Of the same length, with nothing in quotation marks that could pass for a template's words.

    SQL writes an apostrophe as ’.
    """
    if "'" in text:
        text = _QUOTED.sub(lambda quoted: f"'{'·' * len(quoted[1])}'", text)
    return text.replace("’", "'")


class Template:
    def __init__(self, english: str, chinese: str) -> None:
        self.chinese_literals = PLACEHOLDER.split(chinese)[::3]
        self.placeholders = [(int(number), style) for number, style in PLACEHOLDER.findall(chinese)]
        self.literals = [masked(literal) for literal in PLACEHOLDER.split(english)[::3]]
        self.words = frozenset(WORD.findall(" ".join(self.literals)))
        self.specificity = sum(map(len, self.literals))
        # Such as `{0} is {1}.`, which a sentence that is not in the catalogue would fit too.
        self.is_slight = self.words <= _SLIGHT_WORDS
        last = len(self.literals) - 2
        self.ends_in_a_users_text = not self.literals[-1] and (last, "") in self.placeholders

    def would_swallow(self, text: str, start: int, end: int) -> bool:
        """Whether a value reads as the rest of another sentence, which only happens to have this template's words."""
        prose = _TWO_WORDS if self.is_slight else _A_CLAUSE
        is_loose = self.is_slight or (not self.literals[0] and len(self.words) <= _FEW_WORDS)
        return is_loose and bool(prose.search(text, start, end))

    def fits(self, text: str, start: int, end: int) -> list[list[Span]]:
        """The first few ways in which the whole of text[start:end] is this template: where each value lies."""
        first, last = self.literals[0], self.literals[-1]
        if not first and start and text[start - 1] == " " and text.startswith(self.literals[1], start - 1):
            # `{0} is not a day`, whose subject is in the sentence around it.
            start -= 1
        if end - start < self.specificity or not text.startswith(first, start) or not text.endswith(last, start, end):
            return []
        if len(self.literals) == 1:
            return [[]] if end - start == len(first) else []
        return list(islice(self._values(text, 1, start + len(first), end - len(last)), _MOST_FITS))

    def _values(self, text: str, index: int, start: int, end: int) -> Iterator[list[Span]]:
        if index == len(self.literals) - 1:
            yield [(start, end)]
            return
        literal, at = self.literals[index], start - 1
        while (at := text.find(literal, at + 1, end)) >= 0:
            rest = None
            for rest in self._values(text, index + 1, at + len(literal), end):
                yield [(start, at), *rest]
            if rest is None:
                # What does not fit after this place fits after no later one, so a failure takes linear time.
                return
