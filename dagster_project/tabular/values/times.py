"""Dates, months and times as people write them, in Beijing time."""

import calendar
import re
from contextlib import suppress
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.core.reading_settings import SourceMapping
from dagster_project.tabular.problems import BadForm, BadValue
from dagster_project.tabular.values.words import clean, is_absent

YEARS = range(1990, 2101)
DAY_MINUTES = 1440
EXCEL_EPOCH = datetime(1899, 12, 30)
EPOCHS = {1900: EXCEL_EPOCH, 1904: datetime(1904, 1, 1)}
BEIJING_OFFSET = timedelta(hours=8)
# Follows a stamp whose file does not say which zone it is in.
ZONE_UNKNOWN = " (int96)"
MONTH_NAMES = "jan feb mar apr may jun jul aug sep oct nov dec"

_NAME = rf"(?P<name>{MONTH_NAMES.replace(' ', '|')})[a-z]*\.?"
_DAYS = [
    re.compile(pattern + r"(?:(?:t|\s+|(?<=日))(?P<clock>.+))?")
    for pattern in (
        r"(?P<year>\d{4})\s?[-/.年]\s?(?P<month>\d\d?)\s?[-/.月]\s?(?P<day>\d\d?)\s?[日号]?",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)(?P<digits>\d{4}|\d{6})?(?:\.0)?",
        r"(?P<first>\d\d?)[-/.](?P<second>\d\d?)[-/.](?P<year>\d{4})",
        rf"(?P<day>\d\d?)[ -]{_NAME}[ -](?P<year>\d{{4}})",
        rf"{_NAME} (?P<day>\d\d?),? (?P<year>\d{{4}})",
    )
]
_MONTHS = [
    re.compile(r"(?P<year>\d{4})\s?[-/年]\s?(?P<month>\d\d?)\s?(?:月份?)?"),
    # 2024.1 is left out: it is what a spreadsheet makes of October.
    re.compile(r"(?P<year>\d{4})[.m]?(?P<month>\d\d)(?:\.0)?"),
    re.compile(r"(?P<year>\d{4})\.(?P<month>[2-9])"),
    re.compile(r"(?P<month>\d\d?)[-/](?P<year>\d{4})"),
    # Excel saves 2024-07 back as Jul-24.
    re.compile(rf"{_NAME}[ -](?P<year>\d\d|\d{{4}})"),
]
_CLOCK = re.compile(
    r"(?P<before>上午|下午)?\s?(?P<hour>\d\d?)(?:[:时点]|(?=\d\d))(?:(?P<minute>\d\d?)(?:[:分]?(?P<second>\d\d(?:\.\d+)?)秒?|分)?)?"
    r"\s?(?P<after>am|pm)?\s?(?P<zone>z|(?:utc|gmt)?(?:(?P<sign>[+-])(?P<hours>\d\d?):?(?P<minutes>\d\d)?)?)"
)
_ISO = r"^20\d\d-\d\d-\d\d[ T]([01]\d|2[0-3]):[0-5]\d(:[0-5]\d)?$"
_REGULAR = (
    r"^(?P<year>20\d\d)[-/](?P<month>\d\d?)[-/](?P<day>\d\d?)[ T\x1f]"
    r"(?P<hour>[01]?\d|2[0-3]):(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d)(?:\.0+)?)?(?:\+08:?00)?$"
)


class DateForm(NamedTuple):
    """What a date's text does not say: its order, the year that serial numbers count from, and its time zone."""

    order: str | None = None
    system: int = 1900
    zone: str | None = None

    @classmethod
    def of(cls, mapping: SourceMapping) -> "DateForm":
        return cls(mapping.date_order, mapping.date_system or 1900, mapping.time_zone)

    @property
    def to_beijing(self) -> timedelta:
        return BEIJING_OFFSET if self.zone == "UTC" else timedelta(0)


PLAIN = DateForm()


class Stamp(NamedTuple):
    at: datetime
    has_time: bool
    is_24_00: bool = False


def regular_seconds(texts: pa.Array) -> tuple[np.ndarray, np.ndarray]:
    """Seconds since 1970 of the stamps that are written in the commonest ways, and which those are."""
    # Arrow's own cast is far quicker than taking a text apart, and refuses a day that does not exist.
    if pc.all(pc.match_substring_regex(texts, _ISO)).as_py():
        with suppress(pa.ArrowInvalid):
            return texts.cast(pa.timestamp("s")).cast(pa.int64()).to_numpy(), np.ones(len(texts), bool)
    parts = pc.extract_regex(texts, _REGULAR).flatten()
    year, month, day, hour, minute, second = (
        pc.ascii_lpad(part.fill_null(""), 1, "0").cast(pa.int64()).to_numpy() for part in parts
    )
    months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + (day - 1)
    is_regular = (month >= 1) & (month <= 12) & (days.astype("datetime64[M]") == months)
    return ((days.astype(np.int64) * 24 + hour) * 60 + minute) * 60 + second, is_regular


@lru_cache(maxsize=1 << 16)
def parse_stamp(text: str, form: DateForm = PLAIN) -> Stamp | None:
    text = re.sub(r"\s+", " ", re.sub(r"\s*\(?(周|星期)[一二三四五六日天]\)?", " ", clean(text).lower())).strip()
    if is_absent(text):
        return None
    if text.endswith(ZONE_UNKNOWN) and form.zone is None:
        raise BadForm(
            "is a Parquet INT96 stamp, which has no time zone. Spark, Hive and Impala mostly write UTC. Set "
            'time_zone = "UTC" or "Beijing" in a [[source]]'
        )
    text = text.removesuffix(ZONE_UNKNOWN)
    if re.fullmatch(r"[2-7]\d{4}(\.\d+)?", text):
        return _excel_serial(text, form)
    match = next(filter(None, (pattern.fullmatch(text) for pattern in _DAYS)), None)
    if match is None:
        raise BadValue("is not a date such as 2024-07-01, or a time such as 2024-07-01 13:15")
    parts = match.groupdict()
    try:
        day = datetime(int(parts["year"]), *_month_and_day(parts, form.order))
        clock = parts.get("digits") or parts["clock"]
        return _at_clock(day, clock, form.to_beijing) if clock else Stamp(day, has_time=False)
    except BadValue:
        raise
    except (ValueError, OverflowError):
        raise BadValue("is an impossible date") from None


def _excel_serial(text: str, form: DateForm) -> Stamp:
    # A serial with few decimals misses its minute by a little.
    seconds = Decimal(text) * 86400
    slack = min(Decimal(5), max(Decimal("0.5"), Decimal(86400).scaleb(-len(text.partition(".")[2]))))
    minute = round(seconds / 60) * 60
    elapsed = timedelta(seconds=minute if abs(seconds - minute) <= slack else round(seconds))
    return Stamp(EPOCHS[form.system] + elapsed + form.to_beijing, has_time="." in text)


def _month_and_day(parts: dict[str, str], date_order: str | None) -> tuple[int, int]:
    if "first" not in parts:
        return _month_number(parts), int(parts["day"])
    if date_order is None:
        raise BadForm(
            'could have the day or the month first. Write the year first, or set date_order = "dmy" or "mdy" '
            "in a [[source]]"
        )
    first, second = int(parts["first"]), int(parts["second"])
    return (second, first) if date_order == "dmy" else (first, second)


def _month_number(parts: dict[str, str]) -> int:
    return MONTH_NAMES.split().index(parts["name"]) + 1 if "name" in parts else int(parts["month"])


def _at_clock(day: datetime, clock: str, shift: timedelta = timedelta(0)) -> Stamp:
    """`shift` takes a time that names no zone to Beijing's."""
    match = _CLOCK.fullmatch(clock.strip())
    if match is None:
        raise BadValue("has no readable time of day, such as 13:15")
    hour, minute, second = int(match["hour"]), int(match["minute"] or 0), Decimal(match["second"] or 0)
    if half := match["before"] or match["after"]:
        hour = hour % 12 + (12 if half in ("下午", "pm") else 0)
    if minute > 59 or second >= 60 or (hour, minute, second) > (24, 0, 0):
        raise BadValue("has an impossible time of day")
    if match["zone"]:
        offset = timedelta(hours=int(match["hours"] or 0), minutes=int(match["minutes"] or 0))
        shift = BEIJING_OFFSET - (-offset if match["sign"] == "-" else offset)
    at = day + timedelta(hours=hour, minutes=minute, seconds=round(second)) + shift
    return Stamp(at, True, hour == 24 and not shift)


def parse_timestamp(text: str, form: DateForm = PLAIN) -> datetime | None:
    stamp = parse_stamp(text, form)
    if stamp and stamp.at.year not in YEARS:
        raise BadValue("is an impossible date")
    return stamp.at if stamp else None


def parse_date(text: str, form: DateForm = PLAIN) -> date | None:
    stamp = parse_stamp(text, form)
    if stamp is None:
        return None
    # 9999-12-31 is a usual way to say "for ever".
    if not 1900 <= stamp.at.year <= 2200 and stamp.at.year not in (2999, 9999):
        raise BadValue("is an impossible date")
    return stamp.at.date() - timedelta(days=stamp.is_24_00)


def parse_month(text: str, form: DateForm = PLAIN) -> date | None:
    if match := next(filter(None, (pattern.fullmatch(clean(text).lower()) for pattern in _MONTHS)), None):
        year, month = int(match["year"]) + (2000 if len(match["year"]) == 2 else 0), _month_number(match.groupdict())
    else:
        try:
            day = parse_date(text, form)
        except BadForm:
            raise
        except BadValue:
            raise BadValue("is not a possible month, such as 2024-07") from None
        if day is None:
            return None
        if day.day not in (1, calendar.monthrange(day.year, day.month)[1]):
            raise BadValue("is a day within a month; write the month that is meant, such as 2024-07")
        year, month = day.year, day.month
    if not 1900 <= year <= YEARS[-1] or not 1 <= month <= 12:
        raise BadValue("is an impossible month")
    return date(year, month, 1)


def parse_minute_of_day(text: str) -> int | None:
    """From 0 to 1440."""
    text = clean(text).lower()
    if is_absent(text):
        return None
    if re.fullmatch(r"0\.\d+", text):
        return round(Decimal(text) * DAY_MINUTES)
    clock = _at_clock(EXCEL_EPOCH, f"{text}:00" if text.isdecimal() and len(text) < 3 else text.removeprefix("t"))
    # The last second of a minute stands for the minute's end.
    minutes, seconds = divmod((clock.at - EXCEL_EPOCH) // timedelta(seconds=1) + (clock.at.second == 59), 60)
    if seconds or not 0 <= minutes <= DAY_MINUTES:
        raise BadValue("is not a whole minute of the day")
    return minutes


def parse_time(text: str) -> str | None:
    minutes = parse_minute_of_day(text)
    return None if minutes is None else f"{minutes // 60:02}:{minutes % 60:02}"
