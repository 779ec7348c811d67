"""Clocks, steps and arrangements of the same readings."""

from datetime import date, datetime, time, timedelta
from decimal import Decimal

import pytest

from tests.ingest.exports import (
    DAYS,
    END_LABELS,
    ENDS,
    HOURS,
    KWH,
    STARTS,
    asked,
    assert_read,
    by_day,
    in_period,
    registers,
    with_source,
)
from tests.ingest.folder import JULY, as_xlsx

pytestmark = pytest.mark.usefixtures("readers_only")

FILE, BOOK = "meter_readings/a.csv", "meter_readings/a.xlsx"
MINUTE, SECOND = timedelta(minutes=1), timedelta(seconds=1)


def date_and_time(last, labels=END_LABELS):
    cells = zip(STARTS, [*labels[:-1], last] * 4, KWH, strict=True)
    return [["计量点编号", "日期", "时间", "电量(kWh)"], *(["M1", at.date(), label, kwh] for at, label, kwh in cells)]


def stamped(stamps, values=KWH, header=("数据时间", "电量(kWh)")):
    return [["计量点编号", *header], *(["M1", at, value] for at, value in zip(stamps, values, strict=True))]


def backwards(rows):
    return [rows[0], *reversed(rows[1:])]


FRACTIONS = [f"{n / 96:.6f}" for n in range(1, 97)]
SAME_DATE = [datetime.combine(start.date(), end.time()) for start, end in zip(STARTS, ENDS, strict=True)]


@pytest.mark.parametrize(
    "rows",
    [
        *(date_and_time(last) for last in ("00:00", "0:00:00", "23:59", "23:59:59")),
        *(date_and_time(last, FRACTIONS) for last in ("0.99999", "1", "0")),
        backwards(date_and_time("00:00")),
        stamped(SAME_DATE),
        stamped(SAME_DATE, header=("结束时间", "电量(kWh)")),
        stamped([end - SECOND for end in ENDS]),
        stamped([end if end.time() != time() else end - MINUTE for end in ENDS]),
        backwards(stamped(STARTS)),
        stamped([end - MINUTE for end in ENDS]),
        [["时区：UTC"], *stamped([at - timedelta(hours=8) for at in STARTS])],
        [["Meter No.", "Read Date", "Read Time", "Usage"], *date_and_time("24:00")[1:]],
        stamped([at - timedelta(hours=8) for at in STARTS], header=("时间(UTC)", "电量(kWh)")),
        stamped(STARTS, header=("上送时标", "电量(kWh)")),
        [
            ["表号", "账务日期", *END_LABELS[:-1], "23:59"],
            *(["M1", d, *kwh] for d, kwh in zip(DAYS, by_day(KWH), strict=True)),
        ],
    ],
)
def test_the_days_last_interval_stays_in_its_day(site, rows):
    assert_read(site.put(FILE, rows))


def test_a_register_at_a_midnight_that_comes_last_closes_its_date(site):
    rows = stamped([datetime(2024, 6, 30), *SAME_DATE], registers(), ("数据时间", "示数"))
    assert_read(site.put(FILE, rows))


def test_starts_whose_midnight_comes_last_are_asked_about(site):
    assert "midnight =" in asked(site.put(FILE, stamped(SAME_DATE, header=("开始时间", "电量(kWh)"))))
    assert_read(with_source(site, 'midnight = "closes"'))


def in_steps(minutes):
    """Each half hour's energy, spread evenly."""
    stamps = [JULY + n * minutes * MINUTE for n in range(4 * 1440 // minutes)]
    halves = [sum(KWH[n : n + 2]) for n in range(0, len(KWH), 2)]
    return stamps, [halves[n * minutes // 30] * minutes / 30 for n in range(len(stamps))]


@pytest.mark.parametrize("minutes", [1, 5, 10])
@pytest.mark.parametrize("form", ["starts", "ends", "power"])
def test_steps_shorter_than_a_quarter_are_summed(site, minutes, form):
    stamps, values = in_steps(minutes)
    stamps = [at + minutes * MINUTE * (form == "ends") for at in stamps]
    values = [kwh * 60 / minutes if form == "power" else kwh for kwh in values]
    assert_read(site.put(FILE, stamped(stamps, values, ("数据时间", "功率(kW)" if form == "power" else "电量(kWh)"))))
    assert site.account(FILE) == (len(stamps), 0, 0)


def test_288_columns_are_a_day(site):
    values = in_steps(5)[1]
    rows = [["M1", day, *values[288 * n : 288 * (n + 1)]] for n, day in enumerate(DAYS)]
    assert_read(site.put(FILE, [["计量点编号", "日期", *(f"T{n}" for n in range(1, 289))], *rows]))


def test_a_short_interval_may_be_repeated_corrected_or_missing(site):
    stamps, values = in_steps(5)
    rows = stamped(stamps, values)
    site.put(FILE, [*rows[:5], ["M1", stamps[4], "x"], *rows[6:], rows[20]])
    assert_read(site.put("meter_readings/corrections/b.csv", [rows[0], rows[5]]))
    site.remove("meter_readings/corrections/b.csv").put(FILE, rows[:5] + rows[6:]).check()
    assert (site.sum("estimated_minutes"), site.only("incomplete_quarter").line) == (15, 5)


def test_registers_every_five_minutes_are_read_at_the_quarters(site):
    values = [register + Decimal("0.1") * n for register in registers() for n in range(3)][:-2]
    assert_read(site.put(FILE, stamped([JULY + 5 * n * MINUTE for n in range(len(values))], values, ("时间", "示数"))))


TOTALS = [sum(day) for day in by_day(KWH)]
SPLITS = [[in_period(day, period) for period in HOURS] for day in by_day(KWH)]


@pytest.mark.parametrize(
    "rows",
    [
        stamped(DAYS, TOTALS, ("日期", "用电量")),
        stamped(STARTS[::96], TOTALS, ("数据时间", "日用电量(kWh)")),
        stamped([f"{day} 23:59:59" for day in DAYS], TOTALS, ("time", "daily_kwh")),
        stamped(ENDS[95::96], TOTALS, ("结束时间", "日电量")),
        [["计量点编号", "合计", *DAYS], ["M1", 1, *TOTALS]],
        [["2024年7月日电量"], ["计量点编号", "1日", "2日", "3日", "4日", "5日"], ["M1", *TOTALS, "--"]],
        [["计量点编号", "月份", *range(1, 32)], ["M1", "202407", *TOTALS]],
        [["日期", "M1", "M2"], *([day, kwh, 1] for day, kwh in zip(DAYS, TOTALS, strict=True))],
        [
            ["计量点编号", "日期", "起码", "止码", "倍率"],
            *(["M1", d, r[0], r[96], 40] for d, r in zip(DAYS, by_day(registers(40), 97), strict=True)),
        ],
    ],
)
def test_a_total_a_day_is_that_days_energy(site, rows):
    assert_read(site.put(FILE, rows), has_periods=False)


@pytest.mark.parametrize(
    "rows",
    [
        [
            ["计量点编号", "日期", "尖", "峰", "平", "谷"],
            *(["M1", d, *kwh] for d, kwh in zip(DAYS, SPLITS, strict=True)),
        ],
        [
            [
                "计量点编号",
                "数据时间",
                "总电量(kWh)",
                "尖峰电量(kWh)",
                "高峰电量(kWh)",
                "平段电量(kWh)",
                "低谷电量(kWh)",
            ],
            *(["M1", f"{d} 00:00", sum(kwh), *kwh] for d, kwh in zip(DAYS, SPLITS, strict=True)),
        ],
        [
            ["meter_id", "date", "period", "kwh"],
            *(
                ["M1", d, *each]
                for d, kwh in zip(DAYS, SPLITS, strict=True)
                for each in zip([*HOURS, "总"], [*kwh, sum(kwh)], strict=True)
            ),
        ],
    ],
)
def test_a_days_periods_are_kept(site, rows):
    assert_read(site.put(FILE, rows))


def test_a_missing_day_of_periods_is_estimated_by_period(site):
    rows = [["M1", day, 1, 2, 3, 4] for day in DAYS if day.day != 3]
    site.put(FILE, [["计量点编号", "日期", "尖", "峰", "平", "谷"], *rows]).check()
    (row,) = site.rows("meter_days", day=DAYS[2])
    assert (row["estimated_kwh"], row["valley_kwh"], row["max_kw"]) == (10, 4, None)


@pytest.mark.parametrize(("cells", "words"), [("99,2,3,4", "periods that sum to 9"), (",2,,4", "only some of")])
def test_a_day_whose_periods_do_not_make_its_total_blocks(site, cells, words):
    assert words in asked(site.put(FILE, f"计量点编号,日期,总,峰,平,谷\nM1,2024-07-01,{cells}\n"))


def test_a_days_total_gives_the_energy_of_a_gap_in_its_intervals(site):
    rows = stamped(STARTS)
    site.put(FILE, rows[:110] + rows[130:]).put(
        "meter_readings/b.csv", stamped(DAYS, TOTALS, ("日期", "日电量"))
    ).check()
    assert (site.sum(), site.sum("estimated_minutes"), site.codes("blocker")) == (sum(KWH), 20 * 15, [])


def test_totals_that_run_from_the_2nd_to_the_1st_are_asked_about(folder):
    rows = [["MU", JULY + timedelta(days=n + 1), kwh] for n, kwh in enumerate(KWH[:31])]
    assert "stamps =" in asked(folder.put(FILE, [["计量点编号", "数据时间", "电量"], *rows]))
    assert with_source(folder, 'stamps = "end"').check().sum(month=date(2024, 7, 1)) == sum(KWH[:31])


DOWN = [[label, *values] for label, *values in zip(END_LABELS, *by_day(KWH), strict=True)]
ACROSS = [[at, kwh, 1] for at, kwh in zip(STARTS, KWH, strict=True)]


@pytest.mark.parametrize(
    "rows",
    [
        [["计量点：M1"], ["时刻", *(f"{day:%Y%m%d}" for day in DAYS), "合计"], *DOWN, ["合计", *TOTALS]],
        [["表号", "M1"], ["时间\\日期", *DAYS], *DOWN],
        [
            ["2024年"],
            ["计量点编号", "时段", *(f"7月{day.day}日" for day in DAYS)],
            *(["M1", n, *row[1:]] for n, row in enumerate(DOWN, 1)),
        ],
        [["时间", "M1", "M2", "合计"], *ACROSS],
        [["时间", "M1 功率(kW)", "M2 功率(kW)"], *([at, 4 * kwh, 1] for at, kwh, _ in ACROSS)],
        [["时间", "M1", "M2"], ["", "MWh", "MWh"], *([at, kwh / 1000, 1] for at, kwh, _ in ACROSS)],
        [["日期", "时间", "M1", "M2"], *([at.date(), at.time(), *rest] for at, *rest in ACROSS)],
        [["计量点编号", *STARTS], ["M1", *KWH]],
        [["", "一号表(M1)", "计量点M2"], *ACROSS],
        [["电表：M1"], ["采样时刻", *(f"{day}(周一)" for day in DAYS)], *DOWN],
    ],
)
def test_days_or_meters_may_run_across(site, rows):
    assert_read(site.put(FILE, rows))


def test_a_sheets_name_may_give_its_meter_or_its_day(site):
    assert_read(site.put(BOOK, as_xlsx(M1=[["时间", *DAYS], *DOWN])))
    sheets = {str(d): [["计量点编号", *END_LABELS], ["M1", *kwh]] for d, kwh in zip(DAYS, by_day(KWH), strict=True)}
    assert_read(site.put(BOOK, as_xlsx(**sheets)))


@pytest.mark.parametrize(
    "text",
    [
        "计量点编号,2024-07,2024-08,合计\nMU,1,2,3\n",
        "2024年用电量\n计量点编号,7月,8月,9月\nMU,1,2,\n",
        "计量点编号,年份,7月,8月\nMU,2024,1,2\n",
        "月份,MU\n2024-07,1\n2024-08,2\n合计,3\n",
    ],
)
def test_months_or_meters_may_run_across_monthly_readings(folder, text):
    assert asked(folder.put("monthly_readings.csv", text)) == ""
    assert folder.values("monthly_readings", "meter_id", "month", "kwh") == [
        ("MU", date(2024, 7, 1), 1),
        ("MU", date(2024, 8, 1), 2),
    ]


def test_regions_may_run_across_the_load(folder):
    folder.put("regional_load.csv", "单位：MW\n时间,北京,天津\n2023-01-02 00:00,1,2\n").check()
    assert folder.values("regional_load", "region", "load_mw") == [("beijing", 1), ("tianjin", 2)]
