"""Months as ledgers write them: in a heading, in a title, or as a start and an end."""

import calendar
import re
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from dagster_project.core.clock import next_month
from dagster_project.core.units import fold
from dagster_project.tabular.problems import BadValue
from dagster_project.tabular.values.times import MONTH_NAMES, parse_date, parse_month

_NUMERALS = ("一", "二", "三", "四", "五", "六", "七", "八", "九", "十", "十一", "十二")
_DIGITS = str.maketrans("〇零○o一二三四五六七八九", "0000123456789")
_TO = r"(?:至|到|[-~—–]+)"
_YEAR = r"(?<!\d)(20\d\d)(?!\d)"
_MONTH = re.compile(r"(?:(?<!\d)(20\d\d|\d\d)年)?(?<![\d~至—-])(1[0-2]|0?[1-9])月份?")
_NUMERIC_MONTH = re.compile(r"(?<!\d)(20\d\d)[-./_]?(1[0-2]|0[1-9]|(?<=[-/])[1-9])(?!\d)")
_NAMED_MONTH = re.compile(rf"({MONTH_NAMES.replace(' ', '|')})(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\.?")
_DAY = r"(20\d\d)(?:[-./年](\d\d?)[-./月](\d\d?)日?|(\d\d)(\d\d))(?!\d)"
_MONTHS_OF_A_YEAR = re.compile(rf"(?:(20\d\d)年)?(\d\d?)月?{_TO}(\d\d?)月份?")
# When a sheet was made says nothing of the month that it is for.
_BOOKKEEPING = re.compile("(截至|截止|更新|制表|填表|填报|导出|打印|编制|文号|编号).*")


class Month(NamedTuple):
    """Either part may be unsaid."""

    year: int | None = None
    number: int | None = None

    def text(self) -> str:
        return f"{self.year}-{self.number:02}" if self.year else f"{self.number}月"


def split_month(heading: str) -> tuple[Month, str] | None:
    """`2026年1月电量` is January 2026 and 电量."""
    text = _with_digits(fold(heading))
    if named := _NAMED_MONTH.fullmatch(text):
        return Month(None, _number(named[1])), ""
    if len(found := list(_MONTH.finditer(text))) == 1 and not re.search(r"月\d", text):
        rest = text[: found[0].start()] + text[found[0].end() :]
        return Month(_year(found[0][1]), int(found[0][2])), rest.replace("()", "").strip("-_/")
    with suppress(BadValue):
        if not re.fullmatch(r"\d{5}(\.\d+)?", text) and (month := parse_month(heading)) and month.year >= 2000:
            return Month(month.year, month.month), ""
    return None


def year_in(text: str) -> int | None:
    years = set(re.findall(_YEAR + "(?![mk万千兆])", fold(text)))
    return int(years.pop()) if len(years) == 1 else None


def month_in(title: str) -> Month:
    """What a title or a file's name says of the whole table. A lone day is when it was made."""
    title = re.sub(
        rf"\b{_NAMED_MONTH.pattern} (20\d\d)", lambda found: f"{found[2]}年{_number(found[1])}月", title.lower()
    )
    text = _BOOKKEEPING.sub("", _with_digits(fold(title)))
    days = [Month(int(year), int(month or packed)) for year, month, _, packed, _ in re.findall(_DAY, text)]
    if len(days) == 2 and days[0] == days[1]:
        return days[0]
    text = _MONTHS_OF_A_YEAR.sub(r"\1 ", re.sub(_DAY, " ", text))
    months = {Month(_year(year), int(number)) for year, number in _MONTH.findall(text) or _NUMERIC_MONTH.findall(text)}
    if len(months) == 1:
        month = months.pop()
        return month._replace(year=month.year or year_in(text))
    return Month(year_in(text))


def with_year(cell: str, year: int | None) -> str | None:
    """A month's cell, complete. None where it lacks a year and none is known."""
    split = (Month(None, int(cell)), "") if re.fullmatch(r"0?[1-9]|1[0-2]", cell) else split_month(cell)
    if not split or split[1]:
        return cell
    month = Month(split[0].year or year, split[0].number)
    return month.text() if month.year else None


def edge_day(cell: str, year: int | None, *, is_end: bool) -> str:
    """The day that a start or an end stands for, where it is a month. Any other cell is left for the date's reader."""
    if is_end and re.fullmatch("长期|至今|无固定期限", cell):
        return ""
    with suppress(BadValue):
        if not re.fullmatch(r"\d{6}", cell) and parse_date(cell):
            return cell
    with suppress(BadValue):
        if first := parse_month(with_year(cell, year) or cell):
            return str(last_day(first) if is_end else first)
    return cell


def split_span(cell: str) -> tuple[str, str]:
    """The two ends of `2026.1.1-2026.12.31`, `2026年1-6月` or `2026年度`. A cell without two is both."""
    text = fold(cell).removeprefix("自").removesuffix("止").replace("起", "")
    if whole_year := re.fullmatch(r"(?:(20\d\d)年?)?(?:度|全年)?", text):
        prefix = f"{whole_year[1]}年" if whole_year[1] else ""
        return (f"{prefix}1月", f"{prefix}12月") if text else ("", "")
    if within := _MONTHS_OF_A_YEAR.fullmatch(text):
        prefix = f"{within[1]}年" if within[1] else ""
        return f"{prefix}{within[2]}月", f"{prefix}{within[3]}月"
    if both := re.fullmatch(rf"(20\d\d.*?){_TO}(20\d\d.*|长期)", text):
        return both[1], both[2]
    return cell, cell


def last_day(month: date) -> date:
    return month.replace(day=calendar.monthrange(month.year, month.month)[1])


def months_between(first: date, last: date) -> list[date]:
    months = [first.replace(day=1)]
    while months[-1] < last.replace(day=1):
        months.append(next_month(months[-1]))
    return months


def _number(name: str) -> int:
    return MONTH_NAMES.split().index(name) + 1


def _year(digits: str | None) -> int | None:
    return 2000 + int(digits) % 100 if digits else None


def _with_digits(text: str) -> str:
    text = re.sub("二[〇零○o][〇零一二三四五六七八九]{2}", lambda found: found[0].translate(_DIGITS), text)
    return re.sub("(十[一二]?|[一二三四五六七八九])月", lambda found: f"{_NUMERALS.index(found[1]) + 1}月", text)
