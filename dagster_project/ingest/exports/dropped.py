"""A column that is not read may be the true reading, as a generator's output is beside a forward column of zeros."""

import re
from collections.abc import Collection, Sequence

import numpy as np
import pyarrow as pa

from dagster_project.core.units import find_unit, fold
from dagster_project.ingest.exports.channels import DECLARED
from dagster_project.ingest.exports.keys import first_cells
from dagster_project.ingest.exports.measurands import of_heading, of_label, unit_note
from dagster_project.tabular.problems import quoted
from dagster_project.tabular.sheets import DataSheet
from dagster_project.tabular.values.numbers import NumberFormat, parse_numbers

# A generator's own use at night is less than this part of its output.
IDLE_SHARE = 50
_SOMETHING_ELSE = re.compile(
    "面积|楼|变压器|号|序|编码|代码|[费价率比]|金额|容量|等级|状态|标[志识记]|质量|温|湿|辐[照射]|风[速向]|日期|时间|[点天次户]数|损"
    "|上[月期年次]|[去本全]年|[月年]累|备注|说明|同期|合同|平均|最[大小]|^#$|^[年月日]份?$"
    "|(?<![a-z])(id|no|row|seq|line|pf|year|month|day)(?![a-z])|index|number|code|status|flag|quality|price|cost|amount"
    "|capacity|rated|demand|temp|humid|irradi|wind|date|time|loss|prev|last|contract|note|remark|comment"
)


def refuse_idle_reading(sheet: DataSheet, own: Sequence[int], used: Collection[int | None], kind: str) -> None:
    """`own` are the columns that are read. `kind` is `register`, `book` (opening and closing) or any other."""
    if not own or set(DECLARED) & set(sheet.file.mapping.columns):
        return
    declared = {at: sheet.header.cells[at] for name, at in sheet.header.positions.items() if name in DECLARED}
    for position, cell in (sheet.other_columns() | declared).items():
        if position in used or not _may_be_a_reading(sheet, position, cell):
            continue
        said = of_heading(cell)
        is_register = bool(said and said.role not in ("energy", "value", "power"))
        # Known columns often stand beside the reading, so they are looked into only if it opens with nothing.
        if (is_register or position in declared) and re.search("[1-9]", "".join(first_cells(sheet, own[0]))):
            continue
        if meter := _idle_meter(sheet, own, position, kind, is_register=is_register):
            heading, name = sheet.header.cells[own[-1]], cell.strip()
            raise sheet.header.refusal(
                f"{quoted(heading)} gives the meter {quoted(meter)} little or no energy, but {quoted(name)}, which is "
                f'not read, has values. If that is the reading, set columns = {{ value = "{name}" }} in a [[source]], '
                f'or head it 反向有功 if it is the other direction. If not, set ignore = ["{name}"].',
                "ambiguous_column",
            )


def _may_be_a_reading(sheet: DataSheet, position: int, heading: str) -> bool:
    unit, cells = find_unit(unit_note(heading) or heading), first_cells(sheet, position)
    if (unit and unit.dimension not in ("energy", "power")) or not (heading.strip() or (cells and position)):
        return False
    if _SOMETHING_ELSE.search(fold(heading)) or of_label(heading).is_foreign:
        return False
    return 2 * sum(bool(re.fullmatch(r"[-+\d.,e/ ]+", cell.lower())) for cell in cells) >= len(cells)


def _idle_meter(sheet: DataSheet, own: Sequence[int], other: int, kind: str, *, is_register: bool) -> str | None:
    """The first meter whose flow is all in the other column, if that column behaves as an opposite direction does."""
    form = NumberFormat(3, decimal=sheet.file.mapping.decimal)
    totals = [("own", "sum"), ("other", "sum"), ("both", "sum"), ("own", "count")]
    totals += [(name, end) for name in ("own", "other") for end in ("min", "max")]
    parts = []
    for batch in sheet.batches():
        *mine, theirs = (parse_numbers(batch.columns[at], form) for at in (*own, other))
        values = [np.where(each.is_null, 0, np.abs(each.scaled)).astype(float) for each in (*mine, theirs)]
        flow = np.abs(values[1] - values[0]) if kind == "book" else np.sum(values[:-1], axis=0)
        columns = {
            "meter": sheet.cells(batch, "meter_id"),
            "own": pa.array(flow, mask=np.all([each.is_null for each in mine], axis=0)),
            "other": pa.array(values[-1], mask=theirs.is_null),
            "both": np.where(flow > 0, values[-1], 0),
        }
        parts.append(pa.table(columns).group_by("meter", use_threads=False).aggregate(totals))
    if not parts:
        return None
    again = [(f"{name}_{how}", "sum" if how == "count" else how) for name, how in totals]
    meters = pa.concat_tables(parts).group_by("meter", use_threads=False).aggregate(again)
    mine_sum, other_sum, both, rows, low, high, other_low, other_high = (
        meters[f"{name}_{how}"].fill_null(0).to_numpy() for name, how in again
    )
    if kind == "register" or is_register:
        mine_sum, other_sum = high - low if kind == "register" else mine_sum, other_high - other_low
        both = np.where(mine_sum > 0, other_sum, 0)
    is_energy = not is_register and bool(re.search("电量|电能|有功|wh|瓦时|energy", fold(sheet.header.cells[other])))
    is_swamped = (IDLE_SHARE * mine_sum < other_sum) & (
        (10 * both < other_sum) | ((is_energy and kind != "book") & (rows < 3))
    )
    is_idle = is_swamped & ((other_high > other_low) | (rows < 3)) & (meters["meter"].to_numpy() != "")
    # A temperature, say, has values for the busy meters too.
    is_busy = (mine_sum > 0) & ~is_idle
    is_opposite = 2 * np.count_nonzero(is_busy & (2 * both > other_sum)) <= np.count_nonzero(is_busy)
    return meters["meter"][int(is_idle.argmax())].as_py() if is_idle.any() and (is_opposite or is_energy) else None
