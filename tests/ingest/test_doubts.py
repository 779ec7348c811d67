"""Files that could mean two things are asked about, and their honest neighbours are not."""

import io
import zipfile
from datetime import date, datetime, timedelta
from decimal import Decimal
from itertools import accumulate

import pytest

from tests.ingest.exports import ENDS, KWH, MOMENTS, STARTS, asked, assert_read, registers, with_source

pytestmark = pytest.mark.usefixtures("readers_only")

FILE, BOOK = "meter_readings/a.csv", "monthly_readings/a.csv"
DAILY = [310, 295, 342, 120, 104, 330, 318, 305, 351, 299, 131, 98, 322, 340]
JULY = date(2024, 7, 1)


def long(headings, *columns, meter="M1", stamps=STARTS, time="数据时间"):
    columns = [column if isinstance(column, list) else [column] * len(stamps) for column in columns]
    return [["计量点编号", time, *headings], *([meter, *row] for row in zip(stamps, *columns, strict=True))]


def daily(values, first=JULY, meter="MU"):
    days = [first + timedelta(days=n) for n in range(len(values))]
    return long(["电量(kWh)"], list(values), meter=meter, stamps=days, time="日期")


def assert_month(folder, kwh):
    assert asked(folder) == ""
    assert folder.values("monthly_readings", "month", "kwh") == [(JULY, kwh)]


@pytest.mark.parametrize(("days", "start"), [(4, 52_000), (7, 900), (14, 0)])
def test_a_few_days_of_registers_are_not_summed(folder, days, start):
    values = [310, 295, 342, 280] if days == 4 else DAILY[:days]
    folder.put(FILE, daily([start + value for value in accumulate(values)])).check()
    finding = folder.only("looks_cumulative")
    assert (finding.severity, finding.file) == ("blocker", FILE)
    assert "looks_cumulative" not in with_source(folder, "cumulative = false").check().codes()


def test_one_file_of_registers_among_days_of_energy_is_noticed(folder):
    later = daily(list(accumulate(DAILY[:7], initial=52_000)), date(2024, 7, 15))
    folder.put(FILE, daily(DAILY)).put("meter_readings/b.csv", later).check()
    assert folder.only("looks_cumulative").file == "meter_readings/b.csv"


@pytest.mark.parametrize(
    "rows",
    [
        daily(DAILY),
        daily([100, 120, 150, 175, 190]),
        daily([9000, 9040, 9095, 9130]) + daily(DAILY, meter="MG")[1:],
    ],
)
def test_days_that_happen_to_rise_are_energy(folder, rows):
    assert "looks_cumulative" not in folder.put(FILE, rows).check().codes()


@pytest.mark.parametrize("heading", ["rate", "MeterRate", "conv_factor", "计费系数"])
def test_a_column_that_may_be_the_multiplier_is_asked_about(site, heading):
    site.put(FILE, long(["示数", heading], registers(60), 60, stamps=MOMENTS))
    assert f'columns = {{ multiplier = "{heading}" }}' in asked(site)
    assert_read(with_source(site, f'columns = {{ multiplier = "{heading}" }}'))


def test_ratios_are_noticed_beside_a_meter_that_has_none(site):
    site.put(BOOK, "计量点编号,月份,起码,止码,配置\nM1,202407,10,20,1\nM2,202407,10,20,150/5\n")
    assert 'ignore = ["配置"]' in asked(site)


@pytest.mark.parametrize(
    ("heading", "values"),
    [
        ("rate", "0.65"),
        ("rate", 1),
        ("rate", [1, 2, 3, 4] * 96),
        ("success_rate", 100),
        ("duration", 15),
        ("容量", 630),
    ],
)
def test_other_rates_are_no_multipliers(site, heading, values):
    assert_read(site.put(FILE, long(["电量(kWh)", heading], KWH, values)))


@pytest.mark.parametrize("heading", ["EPE", "送网侧(kWh)"])
def test_zeros_beside_a_dropped_column_of_values_are_asked_about(site, heading):
    rows = long(["正向有功电量(kWh)", heading], KWH, 0) + long(["", ""], 0, KWH, meter="PV")[1:]
    assert f'columns = {{ value = "{heading}" }}' in asked(site.put(FILE, rows))
    rows = [rows[0], *rows[385:]]
    assert_read(with_source(site.put(FILE, rows), f'columns = {{ value = "{heading}" }}'), "PV")


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        (BOOK, "计量点编号,月份,正向电量(kWh),EPE\nPV,202407,0,8400\n"),
        ("register_readings/a.csv", long(["示数", "EPE"], 12, registers(), meter="PV", stamps=MOMENTS)),
    ],
)
def test_an_idle_month_or_register_is_asked_about_too(site, name, rows):
    assert 'ignore = ["EPE"]' in asked(site.put(name, rows))


def test_a_vacant_meter_is_not_doubted(site):
    headings, other = ["电量(kWh)", "序号", "Ua"], [list(range(384)), [220, 221, 219] * 128]
    assert_read(site.put(FILE, long(headings, KWH, *other) + long(headings, 0, *other, meter="M2")[1:]))


def serials(epoch):
    return [f"{(start - epoch) / timedelta(days=1):.8f}" for start in STARTS]


def test_serials_that_may_count_from_1904_are_asked_about(site):
    site.put(FILE, long(["电量(kWh)"], KWH, stamps=serials(datetime(1904, 1, 1))))
    assert "date_system" in asked(site)
    assert_read(with_source(site, "date_system = 1904"))


def test_recent_serials_count_from_1900(site):
    assert_read(site.put(FILE, long(["电量(kWh)"], KWH, stamps=serials(datetime(1899, 12, 30)))))
    assert "date_system" not in str(site.findings)


def test_a_month_as_a_serial_of_1904_is_asked_about(folder):
    assert "date_system" in asked(folder.put(BOOK, "计量点编号,月份,电量(kWh)\nMU,44012,840\n"))
    assert_month(with_source(folder, "date_system = 1904"), 840)


@pytest.mark.parametrize("backwards", [False, True])
def test_ends_whose_midnight_is_sorted_first_are_asked_about(site, backwards):
    stamps = [datetime.combine(start.date(), end.time()) for start, end in zip(STARTS, ENDS, strict=True)]
    header, *rows = long(["电量(kWh)"], KWH, stamps=stamps, time="结束时间")
    site.put(FILE, [header, *sorted(rows, reverse=backwards)])
    assert "'结束时间'" in asked(site)
    assert_read(with_source(site, 'midnight = "closes"'))


@pytest.mark.parametrize(
    "pair", ["旧读数,新读数", "老表底,新表底", "前示数,后示数", "Old Reading,New Reading", "上回指数,本回指数"]
)
def test_old_and_new_readings_are_a_meter_book(folder, pair):
    assert_month(folder.put(BOOK, f"计量点编号,月份,{pair},倍率\nMU,202407,100,110.5,80\n"), 840)


@pytest.mark.parametrize(
    ("headings", "dates"),
    [
        ("抄表日期", "2024-07-31"),
        ("抄表时间", "2024/7/31 24:00"),
        ("上次抄表日期,本次抄表日期", "2024-07-01,2024-08-01"),
    ],
)
def test_a_book_is_dated_by_the_day_of_its_reading(folder, headings, dates):
    rows = f"计量点编号,{headings},起码,止码,倍率\nMU,{dates},100,110.5,80\n"
    assert_month(folder.put(BOOK, rows), 840)


@pytest.mark.parametrize("day", ["2024-08-01", "2024-07-25"])
def test_a_book_read_on_another_day_needs_its_month(folder, day):
    folder.put(BOOK, f"计量点编号,抄表日期,起码,止码,倍率\nMU,{day},100,110.5,80\n")
    assert 'constants = { month = "2024-07" }' in asked(folder)
    assert_month(with_source(folder, 'constants = { month = "2024-07" }'), 840)


@pytest.mark.parametrize("name", ["monthly_readings.html", "monthly_readings/a.htm", "monthly_readings/a.zip"])
def test_web_pages_are_read_where_a_table_is_named(folder, name):
    page = "<table><tr><td>计量点编号<td>月份<td>电量(kWh)<tr><td>MU<td>202407<td>840.5</table>"
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("a.html", page)
        archive.writestr("readme.html", "<html><p>说明</p></html>")
    assert_month(folder.put(name, packed.getvalue() if name.endswith(".zip") else page), Decimal("840.5"))


def test_a_direction_in_a_files_name_can_be_overruled(site):
    site.put("meter_readings/reverse-osmosis.csv", long(["kwh"], KWH))
    assert "the name of the sheet or file" in asked(site)
    assert_read(with_source(site, 'columns = { value = "kwh" }'))
