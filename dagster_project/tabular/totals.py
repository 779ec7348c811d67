"""Telling a row of totals from a faulty row of data that has such a word in it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.tabular.formats.sheet import Batch
from dagster_project.tabular.values.distinct import as_mask
from dagster_project.tabular.values.words import POSSIBLE_TOTAL, TOTAL

SPACE = r"[\s\p{Zs}\x00]*"
_LABEL = rf"{SPACE}(?:{TOTAL}){SPACE}[:：]?{SPACE}"
# A row of totals may count the rows above it.
_SAYS_NOTHING = rf"^{SPACE}([-–—/]*|共\d+|共?\d+[个户条份家块只台]){SPACE}$"
_EMPTY = rf"^{SPACE}[-–—/]*{SPACE}$"


class Keys(NamedTuple):
    """The columns that every row of data fills: those that say who or what it is about, and those that say when.

    `names` are those of the former that take any word. `others` are the rest of the columns that are read.
    """

    subjects: Sequence[int]
    times: Sequence[int]
    names: Sequence[int]
    others: Sequence[int]


def is_total(batch: Batch, rows: np.ndarray, keys: Keys) -> np.ndarray:
    """A label in place of the time, or a label in a row that names at most one subject and lacks some key.

    The label is in the first cell that has anything, or in one that is read: a remark may say 合计 too.
    """

    def count(pattern: str, positions: Sequence[int]) -> np.ndarray:
        found = (_matches(batch.columns[at].take(rows), pattern) for at in positions)
        return sum(found, np.zeros(len(rows), int))

    label = f"^{_LABEL}$"
    has_label = _matches(batch.texts(rows), rf"^[,\s]*{_LABEL}(,|$)")
    has_label = has_label | (count(label, [*keys.subjects, *keys.others]) > 0)
    labels = count(label, keys.subjects)
    named = len(keys.subjects) - labels - count(_SAYS_NOTHING, keys.subjects)
    lacks_a_key = count(_SAYS_NOTHING, keys.subjects) + count(_EMPTY, keys.times) > 0
    is_for_all = (labels == len(keys.subjects)) & (labels > count(f"^{SPACE}{POSSIBLE_TOTAL}{SPACE}$", keys.names))
    return (count(label, keys.times) > 0) | (has_label & (named <= 1) & lacks_a_key) | is_for_all


def _matches(cells: pa.Array, pattern: str) -> np.ndarray:
    return as_mask(pc.match_substring_regex(cells, pattern))
