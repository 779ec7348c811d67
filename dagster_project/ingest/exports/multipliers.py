"""A meter's multiplier, as files give it: whole, or as the ratios of its current and voltage transformers."""

import re
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.core.units import fold
from dagster_project.ingest.exports.keys import first_cells
from dagster_project.tabular.formats.sheet import Batch
from dagster_project.tabular.problems import BadValue, Unreadable, quoted
from dagster_project.tabular.sheets import DataSheet
from dagster_project.tabular.values.columns import Typed
from dagster_project.tabular.values.distinct import Distinct, parse_distinct
from dagster_project.tabular.values.numbers import decimals
from dagster_project.tabular.values.words import FLAGS, SPREADSHEET_ERROR, clean, is_absent

ONE = 10**6
LARGEST = 9_000_000
APPLY_ADVICE = "Set apply_multiplier = true in a [[source]] if the values still need it, or false if they include it."
_CT = (
    r"(?<![a-z])(ct[12]?|c[./]t|ta)(?![a-z0-9])|ctrat|电流(互感|变比|倍率|比)|^流变|变流比"
    r"|currenttransformer|currentratio"
)
_PT = (
    r"(?<![a-z])(pt[12]?|p[./]t|vt|tv)(?![a-z0-9])|[pv]trat|电压(互感|变比|倍率|比)|^压变|变压比"
    r"|(voltage|potential)transformer|voltageratio"
)
_WHOLE = (
    r"倍率|变比|乘率|倍乘|倍数|乘数|倍比|综倍|互感比|multipl|beilv"
    r"|^(mult\.?|zhbl|scal(e|ing)_?(factor)?|(meter|transformer|t)_?(factor|ratio))$"
)
# These mean the multiplier only in a table about meters.
_VAGUE = re.compile("factor|ratio|coefficient|mf|bl|k值|比率|([换折]算|电表|计量)?系数|互感器(比值?)?")
# Any of these may be something else, so its values must be like a multiplier's too.
_HINT = re.compile(
    r"(?<![a-z])(rate|ratio|factor|coeff?|coefficient|scale|scaler|times|gain|constant|mul|multi?|k|x)(?![a-z])"
    r"|magnif|^m\Wf\W?$|系数|因[子数]|倍|比值?$|比例|^率$|[变换算]率|互感"
)
_ANOTHER_RATE = re.compile(
    r"price|tariff|tax|loss|power|load|sampl|success|baud|pulse|%|(?<!计)费|[价税损]|功率|负[荷载]|[同环占分]比|分[摊成配]|脉冲"
)
_NOT_A_RATIO = (
    r"号|资产|厂|精度|等级|类型|日期|是否|含|已乘|电量|功率|示[数值]"
    r"|kw|(?<![a-z])(id|no)(?![a-z])|serial|type|class"
)
# 电量倍率 is a multiplier, and 电量(含倍率) is not.
_ENDS_AS_A_RATIO = r"^[^含乘(]*(倍率|变比)(\(.*\))?$"
_ONE_SIDE = r"一次|二次|额定|primary|secondary|\((k?[av]|千?伏|安)\)"
_A_TRANSFORMERS_RATIO = r"[1-9]\d*[05]a?[/:][15]a?|\d+(000v?/100v?|(kv)?/0\.1(kv)?|kv/100v)"
_IN_A_TITLE = re.compile(
    r"(倍率|变比|multiplier|(?<![a-z])[cp]t(?:\s*(?:ratio|变比|倍率)|(?=\s*[:=为]|\s*\d+a?/)))"
    r"\s*[:=为是]?\s*([×x]?\d[\d./:akv]*)(?![\d年月号#])"
)
_SECONDARY = (
    "(?<!一)二次(值|侧(?![一-鿿])|侧?(电[量能]|功率|数[据值]|示[数值]|曲线|有功|正向|用电|负荷))"
    "|secondary|[未不][乘含]倍率"
)
_PRIMARY = "一次[侧值电功示]|primary|已乘倍率|(?<![不未否])含倍率"
_AMOUNT = r"(\d+(?:\.\d+)?(?:e\+?\d)?)(kv|千伏|v|伏|ka|a|安)?"
_SEPARATOR = "\x1f"
_BLANK = r"^[\s\x1f]*$"


def part_named(heading: str, *, is_about_meters: bool = True) -> str | None:
    """Which of `whole`, `ct` and `pt` a heading names."""
    text = fold(heading)
    if is_about_meters and _VAGUE.fullmatch(text):
        return "whole"
    parts = [part for part, pattern in (("ct", _CT), ("pt", _PT)) if re.search(pattern, text)]
    is_other = re.search(_NOT_A_RATIO, text) and not re.search(_ENDS_AS_A_RATIO, text)
    if is_other or not (parts or re.search(_WHOLE, text)):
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
    """Each part is a column, or a text that holds for all rows. `of_meters` stands in for a meter's empty cells."""

    parts: dict[str, int | str]
    names: list[str]
    decimal: str | None
    of_meters: Callable[[Batch], pa.Array] | None = None

    @property
    def positions(self) -> list[int]:
        return [part for part in self.parts.values() if isinstance(part, int)]

    def read(self, batch: Batch) -> Distinct:
        """In millionths."""
        cells = self.cells(batch)
        if self.of_meters:
            cells = pc.if_else(pc.match_substring_regex(cells, _BLANK), self.of_meters(batch), cells)
        parsed = parse_distinct(cells, self._millionths, pa.int64())
        parsed.faults.reasons = [reason.replace("\\x1f", ", ") for reason in parsed.faults.reasons]
        return parsed

    def cells(self, batch: Batch) -> pa.Array:
        columns = [
            batch.columns[part] if isinstance(part, int) else pa.repeat(part, len(batch))
            for part in self.parts.values()
        ]
        return columns[0] if len(columns) == 1 else pc.binary_join_element_wise(*columns, _SEPARATOR)

    def typed(self, batch: Batch) -> Typed:
        parsed = self.read(batch)
        return Typed(decimals(parsed.integers(), 6, parsed.is_null()), parsed.faults)

    def _millionths(self, text: str) -> int | None:
        texts = dict(zip(self.parts, text.split(_SEPARATOR), strict=False))
        whole = self._part("whole", texts)
        # A whole multiplier of 1 beside transformers is the meter's own.
        if whole in (None, 1):
            ct, pt = (self._part(part, texts) for part in ("ct", "pt"))
            whole = Fraction((ct or 1) * (pt or 1)) if ct or pt else whole
        elif whole and (product := self._product(texts)) and self._disagrees(round(whole / product, 3)):
            raise BadValue(
                "has a multiplier that is not CT times PT. Dismiss the wrong column with ignore in a [[source]]"
            )
        if whole is not None and not Fraction(1, ONE) <= whole <= LARGEST:
            raise BadValue("is out of range for a multiplier")
        return None if whole is None else round(whole * ONE)

    def _disagrees(self, times: Fraction) -> bool:
        """A whole multiplier may have a factor that is not given. One called the meter's own may lack the others."""
        return bool(times % 1 or (times != 1 and re.search("电表|表计|[自本]身", "".join(self.names))))

    def _product(self, texts: dict[str, str]) -> Fraction | None:
        with suppress(BadValue):
            return Fraction((self._part("ct", texts) or 1) * (self._part("pt", texts) or 1)) if len(texts) > 1 else None
        return None

    def _part(self, part: str, texts: dict[str, str]) -> Fraction | None:
        text, name = texts.get(part, ""), fold(dict(zip(self.parts, self.names, strict=True)).get(part, ""))
        # Some files give both transformers in one cell.
        pieces = re.split(r"\s*[,;、]\s*|\s+", clean(text))
        if len(pieces) == 2 and all(re.fullmatch(_A_TRANSFORMERS_RATIO, fold(piece)) for piece in pieces):
            text = "*".join(pieces)
        ratio, is_ratio = parse_ratio(text, self.decimal), bool(re.search("[/:]", fold(text)))
        is_one_side = part != "whole" and not is_ratio and re.search(_ONE_SIDE, name) and "/" not in name
        is_two = re.search("ct/pt|pt/ct", name) and re.fullmatch(r"\d+/(?![15]$)\d+", fold(text))
        if ratio not in (None, 1) and (is_one_side or is_two):
            raise BadValue("is not a multiplier such as 80, or a ratio such as 100/5")
        return ratio


def find_multiplier(sheet: DataSheet, *, is_about_meters: bool = True) -> Multiplier | None:
    header, mapping = sheet.header, sheet.file.mapping
    parts: dict[str, int | str] = {}
    if sheet.has("multiplier"):
        parts["whole"] = header.positions.get("multiplier", mapping.constants.get("multiplier", ""))
    for position, cell in sheet.other_columns().items():
        part = part_named(cell, is_about_meters=is_about_meters)
        if not part or (part == "whole" and sheet.has("multiplier")):
            continue
        if isinstance(other := parts.setdefault(part, position), int) and other != position:
            raise header.refusal(
                f"The columns {quoted(header.cells[other])} and {quoted(cell)} could each give the multiplier. "
                f'Dismiss one in a [[source]], as in ignore = ["{cell.strip()}"].',
                "ambiguous_column",
            )
    names = [header.cells[part].strip() if isinstance(part, int) else "multiplier" for part in parts.values()]
    if not parts:
        captioned = _captioned(sheet)
        names, parts = [label for label, _ in captioned.values()], {part: text for part, (_, text) in captioned.items()}
    if is_about_meters and "whole" not in parts:
        _refuse_unnamed_ratios(sheet, parts.values())
    if not parts and mapping.apply_multiplier is None:
        sheet.check_note = _refuse_note
    return Multiplier(parts, names, mapping.decimal) if parts else None


def _captioned(sheet: DataSheet) -> dict[str, tuple[str, str]]:
    """By part, its label and text in a caption, a title or a heading's brackets."""
    notes = [re.sub("^[×x*]", "倍率", note) for note in sheet.header.unit_notes]
    within = [pair for text in (*sheet.header.titles, *notes) for pair in _IN_A_TITLE.findall(clean(text).lower())]
    return {
        part: (label, value)
        for label, value in (*within, *sheet.captions())
        if (part := part_named(label, is_about_meters=False))
        and (re.search(r"\d", value) or SPREADSHEET_ERROR.fullmatch(value))
        and not re.search(r"\d{2}", label)
        and fold(label) not in map(fold, sheet.file.mapping.ignore)
    }


def _refuse_unnamed_ratios(sheet: DataSheet, taken: Collection[int | str]) -> None:
    for position, cell in sheet.other_columns().items():
        if position in taken:
            continue
        cells = set(first_cells(sheet, position))
        ratios = {each for each in cells if re.fullmatch(_A_TRANSFORMERS_RATIO, fold(each))}
        if ratios and all(_whole_ratio(sheet, each) for each in cells):
            raise sheet.header.refusal(
                f"{quoted(cell)} holds {quoted(min(ratios))}, which looks like a multiplier (倍率). "
                f'Call the column CT or PT, or set ignore = ["{cell.strip()}"] in a [[source]].',
                "ambiguous_column",
            )
        if _hints_at_a_ratio(cell) and (example := _ratio_of_each_meter(sheet, position)):
            raise sheet.header.refusal(
                f"{quoted(cell)} holds {quoted(example)}, which may be a multiplier (倍率). In a [[source]], set "
                f'columns = {{ multiplier = "{cell.strip()}" }} if it is, or ignore = ["{cell.strip()}"] if not.',
                "ambiguous_column",
            )


def _hints_at_a_ratio(heading: str) -> bool:
    words = re.sub("(?<=[a-z]{2})(?=[A-Z])", " ", clean(heading)).lower()
    return bool(_HINT.search(words) and not _ANOTHER_RATE.search(words) and not re.search(_NOT_A_RATIO, fold(heading)))


def _whole_ratio(sheet: DataSheet, text: str) -> int | None:
    """1 for an empty cell, and None for what no transformer has."""
    with suppress(BadValue):
        ratio = parse_ratio(text, sheet.file.mapping.decimal) or Fraction(1)
        return ratio.numerator if ratio.denominator == 1 else None
    return None


def _ratio_of_each_meter(sheet: DataSheet, position: int) -> str | None:
    """An example above 1, if the column has whole ratios that stay the same for a meter, or change once."""
    of_meters: dict[str, set[str]] = {}
    for batch in sheet.batches():
        rows = pa.table({"meter": sheet.cells(batch, "meter_id"), "text": batch.columns[position]})
        for row in rows.group_by(rows.column_names, use_threads=False).aggregate([]).to_pylist():
            if re.search(r"\d", row["text"]):
                of_meters.setdefault(row["meter"], set()).add(row["text"])
        if any(len(texts) > 2 for texts in of_meters.values()):
            return None
    ratios = {text: _whole_ratio(sheet, text) for texts in of_meters.values() for text in texts}
    above_one = [text for text, ratio in ratios.items() if ratio and ratio > 1]
    return min(above_one) if len(above_one) > sum(ratio is None for ratio in ratios.values()) else None


def _refuse_note(note: str, line: int) -> None:
    if re.search(rf"倍率[:=为是]?(?!1(?![\d./]))\d|{_SECONDARY}", fold(note)) and not re.search(_PRIMARY, fold(note)):
        cause = f"The note {quoted(note)} speaks of a multiplier (倍率), which must be in a column or in meters."
        raise Unreadable(f"{cause} {APPLY_ADVICE}", line, "ambiguous_value")


def for_each_row(sheet: DataSheet, multiplier: Multiplier | None) -> Multiplier | None:
    """A multiplier may be merged down a meter's rows, or be written only in the first."""
    if not multiplier or not multiplier.positions or all(map(str.strip, sheet.texts_in(multiplier.positions[0]))):
        return multiplier
    stated: dict[str, list[str]] = {}
    for batch in sheet.batches():
        rows = pa.table({"meter": sheet.cells(batch, "meter_id"), "text": multiplier.cells(batch)})
        numbered = rows.append_column("line", pa.array(batch.lines)).group_by(rows.column_names, use_threads=False)
        for row in numbered.aggregate([("line", "min")]).sort_by("line_min").to_pylist():
            stated.setdefault(row["meter"], []).append("" if re.search(_BLANK, row["text"]) else row["text"])
    # Where a meter has several, their list is no multiplier, and the row is rejected.
    texts = {meter: " | ".join(sorted(set(own) - {""})) for meter, own in stated.items() if own[0]}

    def of_meters(batch: Batch) -> pa.Array:
        return parse_distinct(sheet.cells(batch, "meter_id"), lambda meter: texts.get(meter, ""), pa.string()).array()

    return replace(multiplier, of_meters=of_meters)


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


def stated_scale(sheet: DataSheet, heading: str, labels: Sequence[str], titles: Sequence[str] = ()) -> str | None:
    """`primary` or `secondary` (still to be multiplied), by the setting or else by these words."""
    if (setting := sheet.file.mapping.apply_multiplier) is not None:
        return "secondary" if setting else "primary"
    of_rows = {
        f"{side[0][:2]}侧" for label in labels if (side := re.match("[一二]次([侧值示]|电量|功率|$)", fold(label)))
    }
    for position, cell in sheet.other_columns().items():
        if re.search("(是否|已)[乘含].?倍率", cell):
            flags = {FLAGS.get(fold(text)) for text in sheet.texts_in(position)} - {None}
            of_rows |= {"primary" if flag else "secondary" for flag in flags}
    said = {"secondary": _SECONDARY, "primary": _PRIMARY}
    if all(re.search(pattern, " ".join(of_rows)) for pattern in said.values()):
        cause = "Some rows are said to include the multiplier (一次), and others not (二次)."
        raise sheet.header.refusal(f"{cause} Choose one kind with rows in a [[source]].", "ambiguous_column")
    places = (fold(heading), " ".join(of_rows), fold("".join(titles)))
    return next((scale for words in places for scale, pattern in said.items() if re.search(pattern, words)), None)


def scale_of(
    sheet: DataSheet, multiplier: Multiplier | None, heading: str, labels: Sequence[str], *, has_registers: bool
) -> str:
    """Whether energy or power is `primary`, `secondary` or `doubtful`.

    A multiplier in a row that also has a register is that register's.
    """
    is_doubtful = multiplier and not has_registers and not re.search("结算|计费", heading)
    return stated_scale(sheet, heading, labels, sheet.header.titles) or ("doubtful" if is_doubtful else "primary")
