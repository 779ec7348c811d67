"""Telling a sheet of intervals or days from a ledger, by its first rows alone: it may be very large."""

import re
from itertools import zip_longest

from dagster_project.core.units import fold
from dagster_project.tabular.formats.sheet import Sheet

_LABEL = re.compile(r"\d\d?:\d\d.*|t\d+|(时段|点)?\d\d?(时|点|日|号)?(电量)?(\(.*\))?|.*\d[-/月]\d\d?[-/]\d\d?.*")
_CLOCK = re.compile(r"(?<![\d:])(\d\d?:(?:00|15|30|45))(?::00)?(?![\d:])")
_DAY = re.compile(r"20\d\d(?:[-/.年]\d\d?[-/.月]\d\d?日?|[01]\d[0-3]\d)(?!\d)")
_METERED = re.compile("电量|功率|示[数值]|表码|负荷|有功|出力|曲线|[km]w|energy|power|register|load")
_LEAST_LABELS, _LEAST_DAYS = 24, 20


def is_curve(sheet: Sheet) -> bool:
    rows = [[fold(cell[:60]) if ":" not in cell else cell.strip() for cell in cells] for _, cells in sheet.head]
    if re.search("合同|合约|套餐|contract|signed", " ".join(cell for row in rows[:5] for cell in row)):
        return False
    if any(len({cell for cell in row if _LABEL.fullmatch(cell)}) >= _LEAST_LABELS for row in rows):
        return True
    return any(map(_runs_in_time, zip_longest(*rows, fillvalue="")))


def is_metered(sheet: Sheet, names: list[str]) -> bool:
    """As against a curve of prices, or of the weather."""
    text = fold(" ".join([*names, *(cell[:60] for _, cells in sheet.head[:5] for cell in cells)]))
    return "价" not in text and bool(_METERED.search(text) or re.search("计量点|电表|meter", text))


def _runs_in_time(cells: tuple[str, ...]) -> bool:
    clocks = [found[1] for cell in cells if (found := _CLOCK.search(cell)) and not re.fullmatch("0?0:00", found[1])]
    days = {found[0] for cell in cells if (found := _DAY.match(cell))}
    return 3 * len(clocks) > len(cells) or len(days) >= _LEAST_DAYS or "interval_start" in cells
