"""Rows and columns from where the words of a page stand, for a table that no rules divide."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from statistics import median
from typing import Any, NamedTuple

from pdfplumber.utils import cluster_objects

_FIGURE = re.compile(r"\s*[-−+(（]?[¥￥]?\d[\d,]*(\.\d+)?[)）]?\s*")
# Of the text's height: a wider gap parts two cells, and a space is narrower.
CELL_GAP = 0.55
# Of the distance between rows: the lines of a wrapped cell stand closer.
WRAP_PITCH = 0.85


class Span(NamedTuple):
    left: float
    right: float
    text: str = ""

    def overlap(self, other: "Span") -> float:
        """Negative where they are apart."""
        return min(self.right, other.right) - max(self.left, other.left)


class Line(NamedTuple):
    top: float
    spans: list[Span]

    @property
    def texts(self) -> list[str]:
        return [span.text for span in self.spans]


def is_figure(text: str) -> bool:
    return bool(_FIGURE.fullmatch(text))


def unwrapped(parts: Iterable[str]) -> str:
    """Only Latin words were parted by a space."""
    return re.sub(r"(?<=[A-Za-z])\n(?=[A-Za-z])", " ", "\n".join(filter(None, parts))).replace("\n", "")


def lines_of_words(words: list[dict[str, Any]]) -> list[Line]:
    lines = []
    for together in cluster_objects(words, "top", tolerance=2):
        spans: list[Span] = []
        for word in sorted(together, key=lambda word: word["x0"]):
            last = spans[-1] if spans else None
            is_near = last and word["x0"] - last.right < CELL_GAP * word["height"]
            if last and is_near and not (is_figure(last.text) and is_figure(word["text"])):
                spans[-1] = Span(last.left, word["x1"], f"{last.text} {word['text']}")
            else:
                spans.append(Span(word["x0"], word["x1"], word["text"]))
        lines.append(Line(together[0]["top"], spans))
    return lines


class Columns:
    """Remembers the last header, since a table runs on over the pages."""

    def __init__(self, is_header: Callable[[list[str]], bool]) -> None:
        self._is_header = is_header
        self._header: list[Span] = []

    def cut(self, lines: list[Line]) -> Iterator[list[str]]:
        body: list[Line] = []
        for line in lines:
            if self._is_header(line.texts):
                yield from self._rows(body)
                yield line.texts
                self._header, body = line.spans, []
            else:
                body.append(line)
        yield from self._rows(body)

    def _rows(self, lines: list[Line]) -> list[list[str]]:
        if not self._header:
            return [line.texts for line in lines]
        extents = self._extents([line for line in lines if _has_figures(line)])
        rows = []
        for line in lines:
            cells: list[list[str]] = [[] for _ in extents]
            for span in line.spans:
                cells[_nearest(span, extents)].append(span.text)
            rows.append(["  ".join(cell) for cell in cells])
        return _with_wrapped_cells_joined(lines, rows)

    def _extents(self, lines: list[Line]) -> list[Span]:
        """Each heading, widened by the text below it. A figure set to the right may not be under its heading at all."""
        extents, strays = list(self._header), []
        for span in (span for line in lines for span in line.spans):
            under = [index for index, heading in enumerate(self._header) if span.overlap(heading) > 0]
            if len(under) == 1:
                extents[under[0]] = _covering(extents[under[0]], span)
            elif not under:
                strays.append(span)
        bands = _bands(span for span in strays if all(span.overlap(extent) <= 0 for extent in extents))
        # Left to right, so that each band takes the first free heading beside it.
        for band in bands:
            after = sum(heading.left < band.left for heading in self._header)
            beside = [index for index in (after - 1, after) if 0 <= index < len(extents)]
            free = [index for index in beside if extents[index].text]
            index = free[0] if free else _nearest(band, extents)
            extents[index] = _covering(extents[index], band)
        return extents


def _has_figures(line: Line) -> bool:
    return len(line.spans) > 1 and any(map(is_figure, line.texts))


def _covering(one: Span, other: Span) -> Span:
    return Span(min(one.left, other.left), max(one.right, other.right))


def _bands(spans: Iterable[Span]) -> list[Span]:
    bands: list[Span] = []
    for span in sorted(spans):
        bands[-1:] = [_covering(bands[-1], span)] if bands and span.overlap(bands[-1]) > 0 else [*bands[-1:], span]
    return bands


def _nearest(span: Span, extents: list[Span]) -> int:
    return max(range(len(extents)), key=lambda index: span.overlap(extents[index]))


def _with_wrapped_cells_joined(lines: list[Line], rows: list[list[str]]) -> list[list[str]]:
    """A line of text alone that stands unusually close to a row of figures is a part of that row."""
    anchors = [index for index, line in enumerate(lines) if _has_figures(line)]
    pitches = [lines[lower].top - lines[upper].top for upper, lower in pairwise(anchors) if lower == upper + 1]
    if not pitches:
        return rows
    groups: dict[int, list[list[str]]] = {}
    for index, line in enumerate(lines):
        anchor = min(anchors, key=lambda anchor: abs(lines[anchor].top - line.top))
        is_part = abs(lines[anchor].top - line.top) < WRAP_PITCH * median(pitches)
        groups.setdefault(anchor if is_part else index, []).append(rows[index])
    return [[unwrapped(parts) for parts in zip(*group, strict=True)] for group in groups.values()]
