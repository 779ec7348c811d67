"""Numbers, as whole multiples of their last decimal place. No float is involved."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal, localcontext

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.core.units import Unit, find_unit
from dagster_project.tabular.formats.sheet import largest_byte
from dagster_project.tabular.problems import BadForm, BadValue
from dagster_project.tabular.values.distinct import Faults, as_mask, parse_distinct
from dagster_project.tabular.values.words import clean, is_absent

DIGITS = 18
# A difference this far below a number's first digit is what binary floats leave behind, not part of the number.
NOISE_DIGITS = 14
SURPLUS_PLACES = 18
NUMBER = re.compile(r"([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,3})?)\s*(\D*)", re.ASCII)
GROUPED = r"[1-9]\d{0,2}(?:,\d{3})+"


@dataclass(frozen=True)
class NumberFormat:
    """`places` of the unit `to` are kept, of cells written in the unit `given`."""

    places: int
    given: Unit | None = None
    to: Unit | None = None
    decimal: str | None = None

    def shift(self, unit: Unit | None) -> int:
        return self.places + (unit.exponent - self.to.exponent if unit and self.to else 0)


@dataclass
class Numbers:
    """`scaled` is 0 where `is_null`: where the cell is absent or cannot be read."""

    scaled: np.ndarray
    is_null: np.ndarray
    faults: Faults = field(default_factory=Faults)
    rounded_rows: np.ndarray = field(default_factory=lambda: np.empty(0, np.int64))


def decimals(scaled: np.ndarray, places: int, is_null: np.ndarray | None = None) -> pa.Array:
    """Scaled integers as DECIMAL(18, places)."""
    return (
        pa.array(scaled, pa.int64(), mask=is_null)
        .view(pa.decimal64(DIGITS, places))
        .cast(pa.decimal128(DIGITS, places))
    )


def shown(scaled: int, places: int = 6) -> str:
    return f"{Decimal(int(scaled)).scaleb(-places).normalize():f}"


def divide(numerator: np.ndarray, denominator: np.ndarray | int) -> np.ndarray:
    """Integer division that rounds half away from zero."""
    return np.sign(numerator) * ((2 * np.abs(numerator) + denominator) // (2 * denominator))


def parse_numbers(cells: pa.Array, form: NumberFormat) -> Numbers:
    places = form.shift(form.given)
    is_plain = form.decimal != "," and 0 <= places < DIGITS
    if is_plain and (plain := _parse_plain(cells, places)):
        return plain
    numbers = Numbers(np.zeros(len(cells), np.int64), np.zeros(len(cells), bool))
    pending = np.ones(len(cells), bool)
    if is_plain:
        pending = ~_parse_in_bulk(cells, places, numbers)
    if pending.any():
        _parse_singly(cells, np.flatnonzero(pending), form, numbers)
    return numbers


def _parse_plain(cells: pa.Array, places: int) -> Numbers | None:
    """The usual case: nothing but digits, a sign and a point, with no more decimals than are kept."""
    lengths = pc.binary_length(cells).to_numpy()
    longest, is_null = lengths.max(initial=0), lengths == 0
    # Arrow's cast wraps round on very long numbers and on exponents, so it is given neither.
    if longest > DIGITS or largest_byte(cells) > ord("9"):
        return None
    filled = pc.if_else(pa.array(is_null), "0", cells) if is_null.any() else cells
    with suppress(pa.ArrowInvalid):
        if longest + places > DIGITS:
            return Numbers(_low_words(filled.cast(pa.decimal128(DIGITS, places))), is_null)
        if (scaled := _parse_aligned(cells, places, int(lengths.min(initial=DIGITS)))) is not None:
            return Numbers(scaled, is_null)
        narrow = filled.cast(pa.decimal64(DIGITS, places))
        return Numbers(np.frombuffer(narrow.buffers()[1], np.int64, len(narrow)), is_null)
    return None


def _parse_aligned(cells: pa.Array, places: int, shortest: int) -> np.ndarray | None:
    """Numbers that all have as many decimals. With 0 for its point each is an integer, which is read twice as fast."""
    given = len(cells[0].as_py().partition(".")[2]) if len(cells) else 0
    if not 0 < given <= min(places, shortest - 1):
        return None
    _, offsets, text = cells.buffers()
    points = np.subtract(np.frombuffer(offsets, np.int32)[cells.offset + 1 :][: len(cells)], given + 1, dtype=np.intp)
    digits = np.frombuffer(text, np.uint8).copy()
    if (digits.take(points) != ord(".")).any():
        return None
    digits[points] = ord("0")
    integers = pa.Array.from_buffers(cells.type, len(cells), [None, offsets, pa.py_buffer(digits)], offset=cells.offset)
    spread = integers.cast(pa.int64()).to_numpy()
    # Rounding to the nearest gives the whole part whatever the sign, since the next digit is that 0.
    scaled = spread + 5 * 10**given
    scaled //= 10 ** (given + 1)
    scaled *= -9 * 10**given
    scaled += spread
    scaled *= 10 ** (places - given)
    return scaled


def _low_words(values: pa.Array) -> np.ndarray:
    return np.frombuffer(values.buffers()[1], np.int64)[2 * values.offset :: 2][: len(values)].copy()


def _parse_in_bulk(cells: pa.Array, places: int, numbers: Numbers) -> np.ndarray:
    """Fill in the numbers that differ from plain ones only by spaces, thousands commas or surplus decimals."""
    cells = pc.ascii_trim_whitespace(cells)
    if b"," in (cells.buffers()[2] or pa.py_buffer(b"")).to_pybytes():
        grouped = pc.match_substring_regex(cells, rf"^-?{GROUPED}(\.\d+)?$")
        cells = pc.if_else(grouped, pc.replace_substring(cells, ",", ""), cells)
    whole = rf"^-?\d{{1,{max(1, DIGITS - places - 1)}}}"
    done = as_mask(pc.match_substring_regex(cells, rf"{whole}(\.\d{{0,{places}}})?$")).copy()
    numbers.scaled[done] = _low_words(cells.filter(done).cast(pa.decimal128(DIGITS, places)))
    rows = np.flatnonzero(~done)
    rows = rows[as_mask(pc.match_substring_regex(cells.take(rows), rf"{whole}\.\d{{1,{places + SURPLUS_PLACES}}}$"))]
    if len(rows):
        exact = cells.take(rows).cast(pa.decimal128(DIGITS + SURPLUS_PLACES + 1, places + SURPLUS_PLACES))
        rounded = pc.round(exact, ndigits=places, round_mode="half_towards_infinity")
        numbers.scaled[rows] = scaled = _low_words(rounded.cast(pa.decimal128(DIGITS, places)))
        error = np.abs(_low_words(pc.subtract(exact, rounded))) // 10 ** (SURPLUS_PLACES - NOISE_DIGITS)
        numbers.rounded_rows = rows[error > np.maximum(np.abs(scaled), 10**places)]
        done[rows] = True
    return done


def _parse_singly(cells: pa.Array, rows: np.ndarray, form: NumberFormat, numbers: Numbers) -> None:
    parsed = parse_distinct(cells.take(rows), lambda text: _scaled_and_flag(text, form), pa.int64())
    packed, faults = parsed.integers(), parsed.faults
    numbers.scaled[rows], numbers.is_null[rows] = packed >> 1, parsed.is_null()
    numbers.rounded_rows = np.union1d(numbers.rounded_rows, rows[packed & 1 == 1])
    # Among numbers with decimal points, 12,5 is one slip. Without any, 1,234 may not be thousands either.
    has_points = faults.doubt and pc.any(pc.match_substring_regex(cells, r"\.(\d\d?|\d{4,})\s*$")).as_py()
    doubt = (int(rows[faults.doubt[0]]), faults.doubt[1]) if faults.doubt and not has_points else None
    numbers.faults = Faults(rows[faults.rows], faults.codes, faults.reasons, doubt)


def _scaled_and_flag(text: str, form: NumberFormat) -> int | None:
    """Twice the scaled number, plus one if rounding changed it."""
    text = clean(text).replace("−", "-")
    if is_absent(text):
        return None
    digits, unit = _digits_and_unit(text, form)
    with localcontext(prec=60):
        exact = Decimal(digits).scaleb(form.shift(unit))
        if abs(exact) >= 10**DIGITS - 1:
            raise BadValue("is too large")
        scaled = exact.quantize(Decimal(1), ROUND_HALF_UP)
        noise = max(abs(scaled), Decimal(1).scaleb(form.places)).scaleb(-NOISE_DIGITS)
        return 2 * int(scaled) + (abs(exact - scaled) > noise)


def _digits_and_unit(text: str, form: NumberFormat) -> tuple[str, Unit | None]:
    if form.decimal == ",":
        text = text.translate(str.maketrans(",.", ".,"))
    if form.to and form.to.dimension in ("money", "price"):
        text = re.sub(r"^(-?)¥\s*", r"\1", text)
    text = re.sub(
        r"^([+-]?)([1-9]\d{0,2}(?:[, ']\d{3})+)(?![\d,])", lambda found: found[1] + re.sub(r"\D", "", found[2]), text
    )
    match = NUMBER.fullmatch(text)
    if match is None and re.fullmatch(r"[+-]?[\d. ]+,\d+", text) and form.decimal is None:
        raise BadForm('may have a decimal comma. Write a decimal point, or set decimal = "," in a [[source]]')
    if match is None:
        raise BadValue("is not a number")
    if not match[2]:
        return match[1], form.given
    unit = find_unit(match[2])
    if unit is None or form.to is None or unit.dimension != form.to.dimension:
        raise BadValue("is not a number" + (f" of {form.to.name}" if unit and form.to else ""))
    return match[1], unit
