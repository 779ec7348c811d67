"""A column of text as its declared type."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.core.reading_settings import SourceMapping
from dagster_project.core.units import UNIT_OF_TYPE, Unit
from dagster_project.tabular.declaration import DECIMAL_PLACES, InputColumn
from dagster_project.tabular.problems import BadValue
from dagster_project.tabular.values import times, words
from dagster_project.tabular.values.distinct import Distinct, Faults, parse_distinct
from dagster_project.tabular.values.numbers import DIGITS, NumberFormat, decimals, parse_numbers

# These skip the slower parsers: each is unchanged by it, and is neither a word for "absent" nor a mangled id.
REGULAR_ID = r"^([0-9]+|[A-Za-z][\w-]*[0-9][\w-]*|[0-9]{2}[\w-]*)$"
REGULAR_TEXT = r"^[\p{L}\p{N}]([^\x00\p{M}]*[\p{L}\p{N})）])?$"
# Labels of number columns that have no unit to convert: 10kV is the voltage 10.
LABELS = r"(?i)\s*(kv|千伏|倍)\s*$"


@dataclass
class Typed:
    values: pa.Array
    faults: Faults
    rounded_rows: np.ndarray = field(default_factory=lambda: np.empty(0, np.int64))


def arrow_type(column: InputColumn) -> pa.DataType:
    if column.type in DECIMAL_PLACES:
        return pa.decimal128(DIGITS, DECIMAL_PLACES[column.type])
    types = {"DATE": pa.date32(), "TIMESTAMP": pa.timestamp("us"), "INTEGER": pa.int32(), "BOOLEAN": pa.bool_()}
    return types.get(column.sql_type, pa.string())


def parse_column(cells: pa.Array, column: InputColumn, unit: Unit | None, mapping: SourceMapping) -> Typed:
    if column.type not in DECIMAL_PLACES:
        distinct = parse_labels(cells, column, mapping)
        return Typed(distinct.array(), distinct.faults)
    places, to = DECIMAL_PLACES[column.type], UNIT_OF_TYPE.get(column.type)
    if column.type == "number":
        cells, to = pc.replace_substring_regex(cells, LABELS, ""), UNIT_OF_TYPE["rate"]
    numbers = parse_numbers(cells, NumberFormat(places, unit, to, mapping.decimal))
    return Typed(decimals(numbers.scaled, places, numbers.is_null), numbers.faults, numbers.rounded_rows)


def parse_labels(cells: pa.Array, column: InputColumn, mapping: SourceMapping) -> Distinct:
    """Any column but one of decimals."""
    form = times.DateForm.of(mapping)
    parsers: dict[str, Callable[[str], Any]] = {
        "id": words.parse_id,
        "text": words.parse_text,
        "choice": words.choice_parser(column.choices),
        "flag": words.parse_flag,
        "integer": _parse_integer,
        "time": times.parse_time,
        "date": partial(times.parse_date, form=form),
        "month": partial(times.parse_month, form=form),
        "timestamp": partial(times.parse_timestamp, form=form),
    }
    in_bulk: dict[str, Callable[[pa.Array], pa.Array]] = {
        "id": partial(_matching, REGULAR_ID),
        "text": partial(_matching, REGULAR_TEXT),
    }
    if not form.to_beijing:
        in_bulk["timestamp"] = _regular_timestamps
    return parse_distinct(cells, parsers[column.type], arrow_type(column), in_bulk.get(column.type))


def _matching(pattern: str, texts: pa.Array) -> pa.Array:
    is_regular = pc.and_not(pc.match_substring_regex(texts, pattern), pc.is_in(texts, pa.array(words.SUM_LABELS)))
    return pc.if_else(is_regular, texts, None)


def _regular_timestamps(texts: pa.Array) -> pa.Array:
    seconds, is_regular = times.regular_seconds(texts)
    return pa.array(seconds * 1_000_000, pa.timestamp("us"), mask=~is_regular)


def _parse_integer(text: str) -> int | None:
    text = words.clean(text)
    if words.is_absent(text):
        return None
    if match := words.WHOLE_NUMBER.fullmatch(text):
        return int(match[1].replace(",", ""))
    raise BadValue("is not a whole number")
