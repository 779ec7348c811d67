"""Columns and words that change what a reading means: multipliers, directions, data types, registers."""

from datetime import date
from decimal import Decimal
from itertools import accumulate

import pytest

from dagster_project.ingest.exports.multipliers import parse_ratio
from dagster_project.tabular.problems import BadValue
from tests.ingest.exports import (
    DAYS,
    END_LABELS,
    KWH,
    MOMENTS,
    STARTS,
    asked,
    assert_read,
    by_day,
    registers,
    with_source,
)

pytestmark = pytest.mark.usefixtures("readers_only")

FILE, MONTHLY = "meter_readings/a.csv", "monthly_readings/a.csv"
KEYS = ["计量点编号", "数据时间"]


def long(header, *columns, meter="M1", stamps=STARTS):
    """A column that is not a list has one value in every row."""
    columns = [column if isinstance(column, list) else [column] * len(stamps) for column in columns]
    return [[*KEYS, *header], *([meter, *row] for row in zip(stamps, *columns, strict=True))]


@pytest.mark.parametrize(
    ("text", "ratio"),
    [
        *[("20", 20), ("×80", 80), ("80倍", 80), ("2,000", 2000), ("100/5", 20), ("100：5A", 20), ("10kV/100V", 100)],
        *[("10/0.1kV", 100), ("(110kV/√3)/(100V/√3)", 1100), ("100/5*10000/100", 2000), ("直通", None)],
    ],
)
def test_ratios(text, ratio):
    assert parse_ratio(text) == ratio


@pytest.mark.parametrize("text", ["10/100", "10kV/100", "10kV", "0", "100/0", "-5", "五"])
def test_a_ratio_that_could_be_several_is_refused(text):
    with pytest.raises(BadValue):
        parse_ratio(text)


@pytest.mark.parametrize(
    ("header", "cells", "name"),
    [
        (["CT变比", "PT变比"], ["100/5", "10000/100"], "正向有功总"),
        (["TA", "TV", "CT编号"], ["100/5A", "10kV/100V", "77"], "正向有功(kWh)"),
        (["电流互感器变比", "电压互感器变比"], ["10000/5", "/"], "正向有功电能示值(总)"),
        (["ct_ratio", "vt_ratio"], [20, 100], "reading"),
        (["电表倍率", "CT", "PT"], [1, 20, 100], "表底"),
        (["计量倍率"], ["×2000"], "累计电量"),
        (["倍率"], [2000], "正向有功总电能"),
        (["Factor", "A-"], [2000, 3], "A+"),
        (["系数", "正向无功总", "反向有功总"], [2000, 3, 4], "正向有功总"),
    ],
)
def test_a_multiplier_beside_registers_is_used(site, header, cells, name):
    assert_read(site.put(FILE, long([*header, name], *cells, registers(2000), stamps=MOMENTS)))


def test_a_multiplier_above_the_header_is_used(site):
    rows = [["计量点编号", "M1", "CT", "100/5"], ["时间", "示数"], *zip(MOMENTS, registers(20), strict=True)]
    assert_read(site.put(FILE, rows))


def test_transformer_ratios_in_meters_make_its_multiplier(site):
    site.put("meters.csv", "计量点编号,户号,CT,PT\nM1,U,100/5,10kV/100V\nM2,U,,\n").check()
    assert site.values("meters", "meter_id", "multiplier") == [("M1", 2000), ("M2", None)]


@pytest.mark.parametrize(("name", "per_kwh"), [("电量(kWh)", 1), ("有功功率(kW)", 4)])
def test_a_multiplier_beside_energy_or_power_is_asked_about(site, name, per_kwh):
    site.put(FILE, long(["CT", name], "100/5", [kwh * per_kwh / 20 for kwh in KWH]))
    assert "apply_multiplier" in asked(site)
    assert_read(with_source(site, "apply_multiplier = true"))
    assert with_source(site, "apply_multiplier = false").check().sum() == sum(KWH) / 20
    assert asked(site) == ""


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        (["倍率", "电量(kWh)"], [1, KWH]),
        (["倍率", "示数", "电量(kWh)"], [20, registers(20)[1:], KWH]),
        (["倍率", "一次电量(kWh)"], [20, KWH]),
        (["倍率", "二次电量(kWh)"], [20, [kwh / 20 for kwh in KWH]]),
        (["起码", "止码", "倍率"], [registers(20)[:-1], registers(20)[1:], 20]),
        (["正向有功(kWh)"], [KWH]),
        (["正向有功总"], [KWH]),
        (["正向电量", "反向电量"], [KWH, 999]),
        (["上网电量", "下网电量"], [999, KWH]),
        (["import_kwh", "export_kwh"], [KWH, 999]),
        (["区间用电量"], [KWH]),
    ],
)
def test_a_users_energy_is_found_among_other_columns(site, header, columns):
    assert_read(site.put(FILE, long(header, *columns)))


def test_a_multiplier_in_a_table_that_takes_none_is_asked_about(site):
    site.put("exemptions.csv", "participant_id,month,kind,mwh,倍率\nU,2024-07,approved,5,80\n")
    assert 'ignore = ["倍率"]' in asked(site)
    assert asked(site.settings('[[source]]\nfiles = "exemptions.csv"\nignore = ["倍率"]')) == ""


@pytest.mark.parametrize(("column", "void", "good"), [("状态", "已作废", "有效"), ("是否有效", "否", "是")])
def test_void_rows_are_asked_about(site, column, void, good):
    site.put("grid_payments.csv", f"month,amount_yuan,{column}\n2024-07,1,{good}\n2024-08,2,{void}\n")
    assert "rows = {" in asked(site)
    site.settings(f'[[source]]\nfiles = "grid*"\nrows = {{ "{column}" = "{good}" }}').check()
    assert (site.values("grid_payments", "amount_yuan"), site.account("grid_payments.csv")) == ([(1,)], (1, 0, 1))


def labelled(column, meter, **series):
    rows = [
        [meter, day, label, *values]
        for label, kwh in series.items()
        for day, values in zip(DAYS, by_day(kwh), strict=True)
    ]
    return [["计量点编号", "数据日期", column, *END_LABELS], *rows]


SMALL = [Decimal("0.1") * (n % 3) for n in range(len(KWH))]


@pytest.mark.parametrize("column", ["数据类型", "方向", "名目"])
def test_only_a_users_forward_active_rows_are_read(site, column):
    assert_read(site.put(FILE, labelled(column, "M1", 正向无功=SMALL, 正向有功=KWH, 反向有功=SMALL)))
    assert site.account(FILE) == (4, 0, 8)


def test_rows_in_several_units_are_told_apart_by_their_type(site):
    header = ["数据项", "单位", "数值"]
    rows = long(header, "A相电压", "V", 230) + long(header, "有功功率", "kW", 1)[1:]
    assert_read(site.put(FILE, rows + long(header, "有功电量", "MWh", [kwh / 1000 for kwh in KWH])[1:]))


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (labelled("数据类型", "M1", 反向有功=KWH), "反向"),
        (labelled("数据类型", "M1", 正向无功=KWH), "正向无功"),
        ([["反向有功电量"], *long(["电量"], KWH)], "反向"),
        ([["无功电量曲线"], *long(["电量"], KWH)], "reactive"),
        (long(["反向有功电量"], KWH), "反向"),
        (long(["方向", "电量"], [1, 2] * 192, KWH), "rows = {"),
        (long(["类型", "电量(kWh)"], "有功功率", KWH), "said to be power"),
        (long(["时区", "电量"], "CET", KWH), "time_zone"),
    ],
)
def test_what_is_not_a_users_consumption_is_never_settled_as_it(site, rows, words):
    assert words in asked(site.put(FILE, rows))
    assert site.rows("meter_days") == []


@pytest.mark.parametrize(
    "rows",
    [
        labelled("方向", "PV", 正向=SMALL, 反向=KWH),
        long(["正向有功电量", "反向有功电量"], SMALL, KWH, meter="PV"),
        long(["电量(正向)", "电量(反向)"], SMALL, KWH, meter="PV"),
        long(["forward register", "reverse register"], 9999, registers(), meter="PV", stamps=MOMENTS),
    ],
)
def test_a_generators_larger_reverse_flow_is_asked_about(site, rows):
    assert 'direction = "reverse"' in asked(site.put(FILE, rows))
    assert_read(with_source(site, 'direction = "reverse"'), "PV")


@pytest.mark.parametrize(
    "rows",
    [
        labelled("方向", "PV", 正向=KWH, 反向=SMALL),
        labelled("电量类型", "PV", 下网电量=SMALL, 上网电量=KWH),
        long(["上网电量", "下网电量"], KWH, SMALL, meter="PV"),
        long(["反向有功总"], registers(), meter="PV", stamps=MOMENTS),
    ],
)
def test_a_generators_output_is_read_where_it_is_plain(site, rows):
    assert_read(site.put(FILE, rows), "PV")


def test_registers_for_each_period_are_left_beside_their_total(site):
    header = ["费率", "示数"]
    rows = long(header, "峰", 5, stamps=MOMENTS) + long(header, "总", registers(), stamps=MOMENTS)[1:]
    assert_read(site.put(FILE, rows))


def with_dips(values):
    return [value - 300 if n in (50, 51, 200) else 0 if n == 300 else value for n, value in enumerate(values)]


@pytest.mark.parametrize(
    "values", [registers()[1:], with_dips(registers()[1:]), [total for day in by_day(KWH) for total in accumulate(day)]]
)
def test_running_totals_given_as_energy_block_the_month(site, values):
    assert "cumulative = true" in asked(site.put(FILE, long(["电量(kWh)"], values)))
    assert with_source(site, "cumulative = false").check().sum() == sum(values)
    assert asked(site) == ""


def test_daily_registers_given_as_energy_block_the_month(folder):
    rows = [["MU", date(2024, 7, day), total] for day, total in enumerate(accumulate(KWH[:31]), start=1)]
    assert "cumulative = true" in asked(folder.put(FILE, [["计量点编号", "日期", "电量"], *rows]))


def test_energy_given_as_registers_blocks_the_month(site):
    assert "cumulative = false" in asked(site.put(FILE, long(["示数"], KWH)))
    assert_read(with_source(site, "cumulative = false"))


@pytest.mark.parametrize(
    "labels", [["00:00", *END_LABELS], ["0:00", *END_LABELS[:-1], "0:00"], [f"R{n}" for n in range(1, 98)]]
)
def test_97_points_a_day_are_registers(site, labels):
    rows = [["M1", day, 40, *values] for day, values in zip(DAYS, by_day(registers(40), 97), strict=True)]
    assert_read(site.put(FILE, [["表号", "日期", "倍率", *labels], *rows]))
    assert site.codes() == []


@pytest.mark.parametrize(
    ("header", "cells", "kwh"),
    [
        ("起码,止码,倍率", "100,110.5,80", {None: 840}),
        ("上月表底,本月表底,CT,PT", "100,110.5,100/5,4", {None: 840}),
        ("上期示数,本期示数", "100,110.5", {None: Decimal("10.5")}),
        ("Previous Reading,Current Reading,Multiplier", "100,110.5,80", {None: 840}),
        ("期初读数,期末读数,倍率,电量(kWh)", "100,110.5,80,840", {None: 840}),
        ("起度,止度,倍率,电量(kWh)", "100,110.5,80,", {None: 840}),
        ("峰起码,峰止码,平起码,平止码,谷起码,谷止码,倍率", "1,2,3,5,6,9,80", {"peak": 80, "flat": 160, "valley": 240}),
        ("电量(峰),电量(平),电量(谷)", "1,2,3", {"peak": 1, "flat": 2, "valley": 3}),
        ("正向有功电量,反向有功电量", "840,999", {None: 840}),
        (
            "示数类型,上次示数,本次示数,倍率",
            "有功(总),0,6,2|有功(峰),0,1,2|有功(平),0,2,2|有功(谷),0,3,2|无功(总),0,9,2|反向有功(总),0,1,2",
            {"peak": 2, "flat": 4, "valley": 6},
        ),
    ],
)
def test_a_meter_book_gives_its_months_energy(site, header, cells, kwh):
    site.put(MONTHLY, f"计量点编号,月份,{header}\n" + "".join(f"M1,2024-07,{row}\n" for row in cells.split("|")))
    assert asked(site) == ""
    assert dict(site.values("monthly_readings", "period", "kwh")) == kwh


@pytest.mark.parametrize(
    ("meter", "header", "cells", "words"),
    [
        ("M1", "本次示数,倍率", "110,80", "register"),
        ("M1", "正向有功总,尖,峰,平,谷", "10,1,2,3,4", "register"),
        ("M1", "数据类型,数值", "示值,110", "register"),
        ("M1", "电量,综合倍率", "10.5,80", "apply_multiplier"),
        ("M1", "起码,止码,倍率,电量", "100,110.5,80,10.5", "apply_multiplier"),
        ("M1", "起码,止码", "110,100", "below the opening"),
        ("M1", "起码,止码", ",100", "not both numbers"),
        ("M1", "起码,止码,退补电量", "100,110,-3", "退补电量"),
        ("M1", "方向,电量", "反向,5", "反向"),
        ("PV", "正向有功电量,反向有功电量", "3,840", "direction"),
    ],
)
def test_a_month_whose_figure_may_not_be_its_energy_is_asked_about(site, meter, header, cells, words):
    assert words in asked(site.put(MONTHLY, f"计量点编号,月份,{header}\n{meter},2024-07,{cells}\n"))


def test_a_meter_book_takes_its_multiplier_and_digits_from_meters(site):
    site.put("meters.csv", "meter_id,participant_id,multiplier,register_digits\nM1,U,30,4\n")
    site.put(MONTHLY, "计量点编号,月份,起码,止码,倍率\nM1,2024-07,9990,5,\nM1,2024-08,5,6,40\n").check()
    assert [kwh for _, kwh in site.values("monthly_readings", "month", "kwh")] == [450, 30]
    assert site.only("multiplier_differs").month == date(2024, 8, 1)
