"""The meter and the time of a sheet's rows, where no heading is known to give them."""

import re
from collections.abc import Callable
from contextlib import suppress

import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.core.units import fold
from dagster_project.tabular.formats.sheet import Batch
from dagster_project.tabular.headers import HeaderMatcher
from dagster_project.tabular.problems import BadForm, BadValue, quoted
from dagster_project.tabular.rows import YEAR_HEADERS
from dagster_project.tabular.sheets import DataSheet
from dagster_project.tabular.values.distinct import parse_distinct
from dagster_project.tabular.values.times import parse_month, parse_timestamp
from dagster_project.tabular.values.words import clean

_METER = re.compile(
    "(计量点|测量点|测点|电能?表|表计|关口|设备).{0,4}(号|码|id|标识)$|^(电能?表|表计|测量点)$"
    "|^(meter|meteringpoint|point|device)_?(id|no|number|code)"
)
_TIME = re.compile("日|时间|时刻|时标|date|time|day|^(ts|dt)$")
_BOOKKEEPING = re.compile("导出|打印|更新|入库|创建|修改|上传|录入|安装|投运|制表|上次|上期|created|updated|export")
_ZONE = re.compile("时区|time_?zone|tz")
_ZONES = {
    "UTC": r"(etc/)?(utc|gmt|z)([+-]0[0:]*)?",
    "Beijing": r"(utc|gmt)?\+?0?8(:?00)?|.*(北京|东八|东8|中国|beijing|shanghai|china).*|cst|prc",
}
_MONTHS = ("月", "月份", "年月", "month")
_DAY, _MONTH_AND_DAY = r"\d\d?[日号]?", r"\d\d?月\d\d?[日号]?"
_SEPARATOR = "\x1f"
_A_DATE = re.compile(r"(?<!\d)20\d\d(?:\d{4}|[-_./年]\d\d?[-_./月]\d\d?日?)(?!\d)")


def is_meter_heading(heading: str) -> bool:
    return bool(_METER.search(fold(heading))) and not re.search("[表底起止]码", heading)


def is_time_heading(heading: str) -> bool:
    return bool(_TIME.search(fold(heading)))


def find_meter(sheet: DataSheet, matcher: HeaderMatcher) -> None:
    """In the one column that looks like it, above the header, or as the name of the workbook's sheet."""
    if "meter_id" not in matcher.columns or sheet.has("meter_id"):
        return
    alike = [at for at, cell in sheet.other_columns().items() if is_meter_heading(cell)]
    named = [
        name
        for name in sheet.names[:1]
        if sheet.sheet.name and re.fullmatch(r"(?!(?i:sheet|table))(?=.*\d)[A-Za-z0-9_-]+", name)
    ]
    if len(alike) == 1:
        _take(sheet, "meter_id", alike[0])
    elif not _from_caption(sheet, matcher, "meter_id") and named and not _A_DATE.search(named[0]):
        _assume(sheet, "meter_id", named[0], "the sheet's name")


def find_month(sheet: DataSheet, matcher: HeaderMatcher) -> None:
    if sheet.has("month"):
        return
    alike = [
        at for at, cell in sheet.other_columns().items() if re.search("(月份|年月|账期|month|period)$", fold(cell))
    ]
    if len(alike) == 1 and _all_parse(parse_month, first_cells(sheet, alike[0])):
        _take(sheet, "month", alike[0])
    else:
        _from_caption(sheet, matcher, "month")


def find_time(sheet: DataSheet, matcher: HeaderMatcher, clock: str | None, *, has_day_columns: bool) -> None:
    """By what the columns hold. `clock` is the column that is known to have times, if any."""
    _complete_dates(sheet)
    others = {
        at: first_cells(sheet, at) for at, cell in sheet.other_columns().items() if not _BOOKKEEPING.search(fold(cell))
    }
    own = first_cells(sheet, sheet.header.positions[clock]) if clock in sheet.header.positions else []
    if not clock and not has_day_columns:
        clocks = [
            at for at, cells in others.items() if len(set(cells)) > 1 and _mostly(r"\d\d?:\d\d(:\d\d)?([-~].*)?", cells)
        ]
        if len(clocks) == 1:
            _take(sheet, _clock_name(sheet.header.cells[clocks[0]]), clocks[0])
            own, clock = others.pop(clocks[0]), "time"
    if sheet.has("date") or (clock and not _mostly(r"\d\d?:.*|\D{0,2}\d{1,4}\D{0,3}|0\.\d+|[尖峰平谷].*", own)):
        return
    dated = [at for at, cells in others.items() if _is_dated(sheet.header.cells[at], cells)]
    if len(dated) == 1:
        is_clock = not clock and not has_day_columns and any(":" in cell for cell in others[dated[0]])
        _take(sheet, _clock_name(sheet.header.cells[dated[0]]) if is_clock else "date", dated[0])
    elif not dated and not _from_caption(sheet, matcher, "date"):
        titles = [title for title in sheet.header.titles if not _BOOKKEEPING.search(title)]
        for place in (" ".join(titles), *sheet.names, sheet.file.name.rpartition("/")[2]):
            if len(dates := set(_A_DATE.findall(place))) == 1:
                _assume(sheet, "date", dates.pop().replace("_", "-"), quoted(place.strip()))
                break


def _complete_dates(sheet: DataSheet) -> None:
    """A day's number beside columns of the month and year, or `7月1日` below a title that has the year."""
    named = {fold(cell): at for at, cell in enumerate(sheet.header.cells)}
    day = sheet.header.positions.get("date", None if sheet.has("date") else named.get("日"))
    if day is None:
        return
    month, year = (next((named[name] for name in names if name in named), None) for names in (_MONTHS, YEAR_HEADERS))
    titled = set(re.findall(r"(?<!\d)(20\d\d)\s*年", " ".join(sheet.header.titles)))
    cells = first_cells(sheet, day)
    if month is not None and _mostly(_DAY, cells):
        parts, pattern, start = [at for at in (year, month) if at is not None], _DAY, ""
    elif len(titled) == 1 and _mostly(_MONTH_AND_DAY, cells):
        parts, pattern, start = [], _MONTH_AND_DAY, titled.pop()
    else:
        return

    def complete(text: str) -> str:
        *larger, own = map(clean, text.split(_SEPARATOR))
        if not re.fullmatch(pattern, own):
            return own
        return f"{start}-{own}" if start else day_of_month(own, "-".join(part.rstrip("年") for part in larger))

    def dates(batch: Batch) -> pa.Array:
        texts = pc.binary_join_element_wise(*(batch.columns[at] for at in (*parts, day)), _SEPARATOR)
        return parse_distinct(texts, complete, pa.string()).array()

    sheet.header.positions["date"], sheet.completions["date"] = day, dates
    sheet.header.positions |= {f"date_part_{at}": at for at in parts}


def day_of_month(day: str, month: str) -> str:
    with suppress(BadValue):
        if first := parse_month(month):
            return f"{first:%Y-%m}-{day}"
    return month and f"{month} {day}"


def find_time_zone(sheet: DataSheet) -> None:
    """From the heading of a time, a column 时区, or a title."""
    header = sheet.header
    if sheet.file.mapping.time_zone:
        return
    said = {text for label, text in sheet.captions() if _ZONE.fullmatch(fold(label))}
    for position, cell in sheet.other_columns().items():
        if _ZONE.fullmatch(fold(cell)):
            said |= {text for text in sheet.texts_in(position) if text.strip() and text != cell}
    headings = [cell for cell in (*header.cells, *header.titles) if is_time_heading(cell)]
    said |= {
        found[0]
        for cell in headings
        if (found := re.search(r"(?i)(?<![a-z])(utc|gmt)(?![a-z])(\s*[+-][\d:]+)?", clean(cell)))
    }
    zones = {next((zone for zone, words in _ZONES.items() if re.fullmatch(words, fold(text))), text) for text in said}
    if zones == {"UTC"}:
        sheet.file = sheet.file.with_settings(time_zone="UTC")
    elif zones - {"Beijing"}:
        cause = f"The times are said to be in the time zone {quoted(', '.join(sorted(said)))}."
        advice = 'Write each with its UTC offset, or set time_zone = "UTC" or "Beijing" in a [[source]].'
        raise header.refusal(f"{cause} {advice}", "ambiguous_value")


def first_cells(sheet: DataSheet, position: int) -> list[str]:
    return [cell for _, row in sheet.first_rows() if position < len(row) and (cell := clean(row[position]))]


def _clock_name(heading: str) -> str:
    text = fold(heading)
    return (
        "interval_end"
        if re.search("结束|截止|终止|end", text)
        else "interval_start"
        if re.search("开始|起始|start|begin", text)
        else "time"
    )


def _mostly(pattern: str, cells: list[str]) -> bool:
    return 2 * sum(bool(re.fullmatch(pattern, cell)) for cell in cells) > len(cells)


def _is_dated(heading: str, cells: list[str]) -> bool:
    """A number may be anything, so it is a date only under a heading that says so."""
    return (is_time_heading(heading) or _mostly(r"\d{4}[-/年].*", cells)) and _all_parse(parse_timestamp, cells)


def _all_parse(parse: Callable[[str], object], cells: list[str]) -> bool:
    """Of the first few: a total may follow."""
    with suppress(BadValue):
        try:
            return bool(cells) and all(map(parse, cells[: max(1, len(cells) // 2)]))
        except BadForm:
            return True
    return False


def _from_caption(sheet: DataSheet, matcher: HeaderMatcher, name: str) -> bool:
    values = {
        value
        for label, value in sheet.captions()
        if (matcher.match(label) or [None])[0] == name or (name == "meter_id" and is_meter_heading(label))
    }
    if len(values) != 1 or (
        name != "meter_id" and not _all_parse(parse_month if name == "month" else parse_timestamp, [*values])
    ):
        return False
    sheet.assume(name, values.pop())
    return True


def _take(sheet: DataSheet, name: str, position: int) -> None:
    sheet.header.positions[name] = position
    cell = sheet.header.cells[position].strip()
    advice = f'To confirm it, set columns = {{ {name} = "{cell}" }} in a [[source]].'
    sheet.header.warn("column_assumed", f"{quoted(cell)} is read as {name}. {advice}")


def _assume(sheet: DataSheet, name: str, value: str, origin: str) -> None:
    sheet.assume(name, value)
    advice = f"If that is wrong, set constants = {{ {name} = … }} in a [[source]]."
    sheet.header.warn("column_assumed", f"The {name} {quoted(value)} is taken from {origin}. {advice}")
