"""Parsing a column once for each distinct text in it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.tabular.problems import BadForm, BadValue, quoted


@dataclass
class Faults:
    """Why cells could not be read: row `rows[i]` for the reason `reasons[codes[i]]`."""

    rows: np.ndarray = field(default_factory=lambda: np.empty(0, np.int64))
    codes: np.ndarray = field(default_factory=lambda: np.empty(0, np.int64))
    reasons: list[str] = field(default_factory=list)
    # The first row whose form casts doubt on the column, and why.
    doubt: tuple[int, str] | None = None

    def texts(self) -> pa.Array:
        return pa.array(self.reasons, pa.string()).take(self.codes)

    def mask(self, size: int) -> np.ndarray:
        mask = np.zeros(size, bool)
        mask[self.rows] = True
        return mask


@dataclass
class Distinct:
    """Row i has the value `values[codes[i]]`: null where it is absent or cannot be read."""

    codes: np.ndarray
    values: pa.Array
    faults: Faults

    def array(self) -> pa.Array:
        return self.values.take(self.codes)

    def is_null(self) -> np.ndarray:
        if not self.values.null_count:
            return np.zeros(len(self.codes), bool)
        return as_mask(self.values.is_null())[self.codes]

    def integers(self) -> np.ndarray:
        """0 stands for null."""
        return self.values.fill_null(0).to_numpy()[self.codes]


def as_mask(flags: pa.Array) -> np.ndarray:
    return flags.to_numpy(zero_copy_only=False)


def parse_distinct(
    cells: pa.Array,
    parse: Callable[[str], Any],
    to: pa.DataType,
    in_bulk: Callable[[pa.Array], pa.Array] | None = None,
) -> Distinct:
    """`in_bulk` gives what `parse` would for the texts of a regular form, and null for those that it leaves to it."""
    encoded = cells.dictionary_encode()
    texts, codes = encoded.dictionary, encoded.indices.to_numpy()
    values = in_bulk(texts) if in_bulk else pa.nulls(len(texts), to)
    pending = as_mask(values.is_null())
    parsed, reasons, doubtful = [], {}, []
    for code, text in zip(np.flatnonzero(pending).tolist(), texts.filter(pending).to_pylist(), strict=True):
        try:
            parsed.append(parse(text))
        except BadValue as error:
            parsed.append(None)
            reasons[code] = f"{quoted(text.strip())} {error}"
            doubtful += [code] if isinstance(error, BadForm) else []
    if parsed:
        values = pc.replace_with_mask(values, pa.array(pending), pa.array(parsed, to))
    return Distinct(codes, values, _faults(codes, reasons, doubtful) if reasons else Faults())


def _faults(codes: np.ndarray, reasons: dict[int, str], doubtful: list[int]) -> Faults:
    faulty = np.fromiter(reasons, np.int64)
    rows = np.flatnonzero(np.isin(codes, faulty))
    doubt = (int(np.argmax(codes == doubtful[0])), reasons[doubtful[0]]) if doubtful else None
    return Faults(rows, np.searchsorted(faulty, codes[rows]), list(reasons.values()), doubt)
