"""Columns that say what each row holds: 数据类型, 方向, 费率, 状态 and the like."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.core.units import fold
from dagster_project.ingest.exports.measurands import TOTAL, Measurand, of_heading, of_label
from dagster_project.tabular.formats.sheet import Batch
from dagster_project.tabular.problems import Unreadable, quoted
from dagster_project.tabular.sheets import DataSheet
from dagster_project.tabular.values.distinct import parse_distinct
from dagster_project.tabular.values.words import FLAGS, SPREADSHEET_ERROR, clean, is_absent

_KIND = re.compile(
    "(数据|曲线|示[数值]|电量|电能|测量|功率|负荷|表码|读数)(类型|类别|种类|项目?|项?名称|性质)|方向|流向|正反向|有无功|^obis"
    "|^(类型|类别|项目|指标(名称)?|测量量|通道|相别|费率(类型|时段)?|峰谷(类型|标志|时段)?|时段(类型|名称))$"
    "|^(data|reading|value|energy|register|measurement)?_?(type|kind)$|direction|^(channel|flow|measurand|metric|tou|rate)$"
)
_DIRECTION = re.compile("(方向|流向|正反向|direction)$")
_STATUS = re.compile("状态|质量|标[志记识]|status|quality|flag")
_VOID = re.compile("作废|无效|撤销|取消|删除|草稿|未生效|未成交|驳回|void|cancel|invalid|deleted|draft|rejected")
_KIND_WORD = re.compile(
    "(实际|实测|预测|计划|[一二]次侧?|[abc]相|[上下]网|总|合计|[尖峰平谷]|尖峰|高峰|低谷|深谷)(值|段|电量|曲线)?"
    "|actual|forecast|k?varh?|k?va|k?v|hz"
)
_ROLES = ("energy", "register", "power")


@dataclass
class RowLabels:
    """By column, the meaning of each text of the rows that are read."""

    meanings: dict[int, dict[str, Measurand]]

    def said(self, aspect: str) -> set[str]:
        return {getattr(said, aspect) for texts in self.meanings.values() for said in texts.values()} - {None}

    def texts(self) -> list[str]:
        return [text for texts in self.meanings.values() for text in texts]

    def usual_direction(self, of_sheet: str | None) -> str | None:
        """That of the rows that name none: beside 反向有功, 有功 is forward."""
        return of_sheet or ("forward" if "reverse" in self.said("direction") else None)

    def codes(self, batch: Batch, aspect: str, options: Sequence[str | None]) -> np.ndarray:
        """Each row's index into the options. The first stands for a row that says none of the others."""
        codes = np.zeros(len(batch), np.int64)
        for position, texts in self.meanings.items():
            known = {
                text: options.index(value)
                for text, said in texts.items()
                if (value := getattr(said, aspect)) in options
            }
            if any(known.values()):
                codes = np.maximum(codes, parse_distinct(batch.columns[position], known.get, pa.int64()).integers())
        return codes

    def keep_totals(self, sheet: DataSheet) -> None:
        """A register for each period is beside the one that counts."""
        for position, texts in self.meanings.items():
            if any(said.period == TOTAL for said in texts.values()):
                _leave_out(sheet, position, [text for text, said in texts.items() if said.period not in (TOTAL, None)])


def read_labels(sheet: DataSheet, also: Sequence[int] = ()) -> RowLabels:
    """Leaves out the rows that are not active energy, and all but one of energy, registers and power."""
    meanings = {}
    for position in (*_status_columns(sheet), *_kind_columns(sheet), *also):
        said = {
            text: _meaning(sheet, position, text)
            for text in sheet.texts_in(position)
            if text != sheet.header.cells[position]
        }
        roles = [role for role in _ROLES if any(each.role == role and not each.is_foreign for each in said.values())]
        unwanted = [text for text, each in said.items() if each.is_foreign or each.role in roles[1:]]
        if unwanted and not any(text.strip() for text in said.keys() - set(unwanted)) and not sheet.names:
            raise _asking(sheet, position, unwanted[0], None)
        _leave_out(sheet, position, unwanted)
        unknown = [text for text, each in said.items() if each == Measurand() and not of_heading(text[:200])]
        if not sheet.is_chosen_by(position):
            _refuse_unknown(sheet, position, unknown)
        # Codes say nothing, so their column is among those that are ignored.
        if (
            _is_status(sheet.header.cells[position])
            or not all(map(str.isdecimal, said))
            or sheet.is_chosen_by(position)
        ):
            meanings[position] = {text: each for text, each in said.items() if text not in unwanted}
    return RowLabels(meanings)


def _refuse_unknown(sheet: DataSheet, position: int, texts: list[str]) -> None:
    """An error, a direction that is not known, or a kind that alone tells one meter's rows from each other."""
    heading, filled = fold(sheet.header.cells[position]), [text for text in texts if not is_absent(clean(text))]
    doubtful = [text for text in filled if SPREADSHEET_ERROR.fullmatch(text.strip())]
    if _DIRECTION.search(heading):
        doubtful = filled or (texts if list(sheet.texts_in(position)) == ["-"] else [])
    elif filled and not doubtful and not _is_status(heading) and _tells_rows_apart(sheet, position, filled):
        doubtful = filled
    if doubtful:
        raise _asking(sheet, position, doubtful[-1], sheet.texts_in(position)[doubtful[-1]])


def _tells_rows_apart(sheet: DataSheet, position: int, unknown: list[str]) -> bool:
    names = ("meter_id", "region", "month", "date", "time", "period", "interval_start", "interval_end", "read_at")
    keys = [at for name, at in sheet.header.positions.items() if name in names and at != position]
    if not keys or (batch := next(sheet.batches(), None)) is None:
        return False
    rows = pa.table({str(at): batch.columns[at] for at in (*keys, position)})
    kinds = rows.group_by(list(map(str, keys)), use_threads=False).aggregate([(str(position), "distinct")])
    kinds = kinds[f"{position}_distinct"]
    mixed = pc.list_flatten(kinds.filter(pc.greater(pc.list_value_length(kinds), 1)))
    return len(mixed) > len(kinds) and bool(set(mixed.unique().to_pylist()).intersection(unknown))


def refuse_labelled_rows(sheet: DataSheet) -> None:
    """Outside the readings nothing says how such a row would count."""
    for position in (*_status_columns(sheet), *_kind_columns(sheet)):
        for text, line in sheet.texts_in(position).items():
            is_odd = _is_void(sheet.header.cells[position], text) or re.search(
                "无功|反向|预测|reactive|reverse|forecast", fold(text)
            )
            if is_odd and text != sheet.header.cells[position] and not sheet.is_chosen_by(position):
                raise _asking(sheet, position, text, line)


def _asking(sheet: DataSheet, position: int, text: str, line: int | None) -> Unreadable:
    name = sheet.header.cells[position].strip()
    message = (
        f"The column {quoted(name)} says {quoted(text.strip())}, so this row may not count. In a [[source]], choose "
        f'the rows to read, as in rows = {{ "{name}" = "…" }}, or read them all with ignore = ["{name}"].'
    )
    return Unreadable(message, line or sheet.header.line + 1, "ambiguous_column")


def _meaning(sheet: DataSheet, position: int, text: str) -> Measurand:
    heading = sheet.header.cells[position]
    said = Measurand() if _is_status(heading) else of_label(text)
    if sheet.is_chosen_by(position):
        return Measurand(said.role, period=said.period)
    return said._replace(is_foreign=said.is_foreign or _is_void(heading, text))


def is_kind_heading(heading: str) -> bool:
    return bool(_KIND.search(fold(heading)))


def _is_status(heading: str) -> bool:
    return not _KIND.search(fold(heading)) and bool(_STATUS.search(fold(heading)) or _voiding_flag(heading) is not None)


def _voiding_flag(heading: str) -> bool | None:
    """The answer that voids a row, in a column such as 是否有效."""
    name = re.sub("^(是否|is_?)|标[志记识]$", "", fold(heading))
    return (
        False
        if name in ("有效", "valid")
        else True
        if _VOID.match(name) and len(name) < 10 and not re.search("日期|时间|原因|量", name)
        else None
    )


def _is_void(heading: str, text: str) -> bool:
    flag = _voiding_flag(heading)
    return bool(_VOID.search(fold(text))) or (flag is not None and FLAGS.get(fold(text)) is flag)


def _status_columns(sheet: DataSheet) -> list[int]:
    return [position for position, cell in sheet.other_columns().items() if _is_status(cell)]


def _kind_columns(sheet: DataSheet) -> Iterator[int]:
    """Known by the heading, or by cells such as 正向有功."""
    rows = [cells for _, cells in sheet.first_rows()]
    for position, cell in sheet.other_columns().items():
        words = {row[position] for row in rows if position < len(row) and re.search(r"[^\W\d]", row[position])}
        is_telling = any(
            re.match("([正反]向|[有无]功)", word.strip()) and (of_heading(word) or "无功" in word) for word in words
        )
        is_telling |= bool(words) and all(_KIND_WORD.fullmatch(fold(word)) for word in words)
        if not _is_status(cell) and (is_telling or is_kind_heading(cell)):
            yield position


def _leave_out(sheet: DataSheet, position: int, texts: list[str]) -> None:
    if texts:
        sheet.leave_out(position, texts)
        listed = ", ".join(quoted(text.strip()) for text in sorted(texts)[:8])
        message = f"The rows whose {quoted(sheet.header.cells[position].strip())} is {listed} are left out."
        sheet.header.warn("rows_left_out", message)
