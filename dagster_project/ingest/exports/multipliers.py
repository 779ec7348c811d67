"""A meter's multiplier, as files give it: whole, or as the ratios of its current and voltage transformers."""

import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.core.units import fold
from dagster_project.tabular.formats.sheet import Batch
from dagster_project.tabular.problems import BadValue, Unreadable, quoted
from dagster_project.tabular.sheets import DataSheet
from dagster_project.tabular.values.columns import Typed
from dagster_project.tabular.values.distinct import Distinct, parse_distinct
from dagster_project.tabular.values.numbers import decimals
from dagster_project.tabular.values.words import clean, is_absent

ONE = 10**6
LARGEST = 9_000_000
APPLY_ADVICE = "Set apply_multiplier = true in a [[source]] if the values still need it, or false if they include it."
_CT = r"(?<![a-z])(ct|ta)(?![a-z0-9])|ctratio|电流互感器|电流(变比|倍率|比)|^流变|currenttransformer|currentratio"
_PT = (
    r"(?<![a-z])(pt|vt|tv)(?![a-z0-9])|[pv]tratio|电压互感器|电压(变比|倍率|比)|^压变"
    r"|(voltage|potential)transformer|voltageratio"
)
_WHOLE = r"倍率|变比|乘率|倍乘|倍数|乘数|multipl|^(mult|scal(e|ing)_?(factor)?|(meter|transformer)_?(factor|ratio))$"
# These mean the multiplier only in a table about meters.
_VAGUE = re.compile("factor|ratio|([换折]算|电表|计量)?系数|互感器(比值?)?")
_NOT_A_RATIO = (
    r"号|资产|厂|精度|等级|类型|日期|是否|含|已乘|电量|功率|示[数值]"
    r"|kw|(?<![a-z])(id|no)(?![a-z])|serial|type|class"
)
_AMOUNT = r"(\d+(?:\.\d+)?(?:e\+?\d)?)(kv|千伏|v|伏|ka|a|安)?"
_SEPARATOR = "\x1f"


def part_named(heading: str, *, is_about_meters: bool = True) -> str | None:
    """Which of `whole`, `ct` and `pt` a heading names."""
    text = fold(heading)
    if is_about_meters and _VAGUE.fullmatch(text):
        return "whole"
    parts = [part for part, pattern in (("ct", _CT), ("pt", _PT)) if re.search(pattern, text)]
    if re.search(_NOT_A_RATIO, text) or not (parts or re.search(_WHOLE, text)):
        return None
    return parts[0] if len(parts) == 1 else "whole"


def parse_ratio(text: str, decimal: str | None = None) -> Fraction | None:
    """`20`, `×20`, `20倍`, `100/5`, `100:5A`, `10kV/100V`, or a product of those."""
    text = fold(clean(text))
    if is_absent(text) or text in ("直通", "直接接入"):
        return None
    text = text.replace(",", ".") if decimal == "," else re.sub(r"(?<=\d),(?=\d{3}(?!\d))", "", text)
    ratio = Fraction(1)
    for factor in re.split("[×x*]", re.sub(r"/?√3|[()]|^[×x*]|倍$", "", text)):
        if not (match := re.fullmatch(f"{_AMOUNT}(?:[/:]{_AMOUNT})?", factor)) or (match[2] and not match[3]):
            raise BadValue("is not a multiplier such as 80, or a ratio such as 100/5")
        primary, secondary = _amount(match[1], match[2] or match[4]), _amount(match[3] or "1", match[4] or match[2])
        # 10/100 and 10kV/100 mean kV to V, but do not say so.
        if not primary or not secondary or (match[3] and primary < secondary):
            raise BadValue("is too small for a multiplier. Give both sides of a ratio in one unit, as in 10000/100")
        ratio *= primary / secondary
    return ratio


def _amount(number: str, unit: str | None) -> Fraction:
    return Fraction(Decimal(number)) * (1000 if unit in ("kv", "千伏", "ka") else 1)


@dataclass(frozen=True)
class Multiplier:
    """Each part is a column, or a text that holds for all rows."""

    parts: dict[str, int | str]
    names: list[str]
    decimal: str | None

    @property
    def positions(self) -> list[int]:
        return [part for part in self.parts.values() if isinstance(part, int)]

    def read(self, batch: Batch) -> Distinct:
        """In millionths."""
        columns = [
            batch.columns[part] if isinstance(part, int) else pa.repeat(part, len(batch))
            for part in self.parts.values()
        ]
        cells = columns[0] if len(columns) == 1 else pc.binary_join_element_wise(*columns, _SEPARATOR)
        parsed = parse_distinct(cells, self._millionths, pa.int64())
        parsed.faults.reasons = [reason.replace("\\x1f", ", ") for reason in parsed.faults.reasons]
        return parsed

    def typed(self, batch: Batch) -> Typed:
        parsed = self.read(batch)
        return Typed(decimals(parsed.integers(), 6, parsed.is_null()), parsed.faults)

    def _millionths(self, text: str) -> int | None:
        texts = dict(zip(self.parts, text.split(_SEPARATOR), strict=False))
        whole = parse_ratio(texts.get("whole", ""), self.decimal)
        # A whole multiplier of 1 beside transformers is the meter's own.
        if whole in (None, 1):
            ct, pt = (parse_ratio(texts.get(part, ""), self.decimal) for part in ("ct", "pt"))
            whole = Fraction((ct or 1) * (pt or 1)) if ct or pt else whole
        if whole is not None and not Fraction(1, ONE) <= whole <= LARGEST:
            raise BadValue("is out of range for a multiplier")
        return None if whole is None else round(whole * ONE)


def find_multiplier(sheet: DataSheet, *, is_about_meters: bool = True) -> Multiplier | None:
    header, mapping = sheet.header, sheet.file.mapping
    parts: dict[str, int | str] = {}
    if sheet.has("multiplier"):
        parts["whole"] = header.positions.get("multiplier", mapping.constants.get("multiplier", ""))
    for position, cell in sheet.other_columns().items():
        if not (part := part_named(cell, is_about_meters=is_about_meters)) or (
            part == "whole" and sheet.has("multiplier")
        ):
            continue
        if isinstance(other := parts.setdefault(part, position), int) and other != position:
            raise header.refusal(
                f"The columns {quoted(header.cells[other])} and {quoted(cell)} could each give the multiplier. "
                f'Dismiss one in a [[source]], as in ignore = ["{cell.strip()}"].',
                "ambiguous_column",
            )
    names = [header.cells[part].strip() if isinstance(part, int) else "multiplier" for part in parts.values()]
    for label, value in [] if parts else sheet.captions():
        if (
            (part := part_named(label, is_about_meters=False))
            and re.search(r"\d", value)
            and fold(label) not in map(fold, mapping.ignore)
        ):
            parts[part] = value
            names.append(label)
    return Multiplier(parts, names, mapping.decimal) if parts else None


def refuse_multiplier(sheet: DataSheet) -> None:
    """In a table that takes no multiplier, one that is not 1 leaves its quantities in doubt."""
    if sheet.file.mapping.apply_multiplier is False or not (
        multiplier := find_multiplier(sheet, is_about_meters=False)
    ):
        return
    for batch in sheet.batches():
        parsed = multiplier.read(batch)
        if (is_other := ~parsed.is_null() & (parsed.integers() != ONE)).any():
            names = ", ".join(f'"{name}"' for name in multiplier.names)
            raise Unreadable(
                f"{names} gives a multiplier, and this table takes none. Multiply the values by it first. If they "
                f"include it, set ignore = [{names}] in a [[source]].",
                int(batch.lines[is_other.argmax()]),
                "ambiguous_column",
            )


def scale_of(sheet: DataSheet, multiplier: Multiplier | None, heading: str, *, has_registers: bool) -> str:
    """Whether energy or power is `primary`, `secondary` (still to be multiplied), or `doubtful`.

    A multiplier in a row that also has a register is that register's.
    """
    if (setting := sheet.file.mapping.apply_multiplier) is not None:
        return "secondary" if setting else "primary"
    words = fold("".join([heading, *sheet.header.titles]))
    if re.search("二次[侧值电功数]|secondary|未乘倍率", words):
        return "secondary"
    is_primary = re.search("一次[侧值电功数]|primary|已乘倍率|(?<!不)含倍率", words) or re.search("结算|计费", heading)
    return "doubtful" if multiplier and not is_primary and not has_registers else "primary"
