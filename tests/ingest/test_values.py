from datetime import date, datetime
from decimal import ROUND_HALF_UP, Decimal

import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dagster_project.core.reading_settings import SourceMapping
from dagster_project.core.units import find_unit
from dagster_project.tabular.declaration import InputColumn
from dagster_project.tabular.values.columns import parse_column
from dagster_project.tabular.values.numbers import NumberFormat, parse_numbers


def parse(kind, *texts, unit=None, **source):
    column = InputColumn("x", kind, choices={"direct_user": ("直接交易用户",)})
    return parse_column(pa.array(texts), column, find_unit(unit or ""), SourceMapping(files="*", **source))


@pytest.mark.parametrize(
    ("kind", "expected", "texts"),
    [
        (
            "month",
            date(2024, 7, 1),
            "2024-07|2024/7|202407|2024年7月|2024.07|Jul-24|2024/7/1|20240731|45474|２０２４－０７",
        ),
        ("month", date(2024, 7, 1), "2024-06-30T16:00:00Z|2024-07-01 00:00:00+08:00"),
        ("date", date(2024, 7, 1), "2024/7/1|20240701|2024年7月1日|45474|2024.7.1|1 Jul 2024|2024-07-01 24:00"),
        ("timestamp", datetime(2024, 7, 1, 13, 15), "2024-7-1 13:15|202407011315|20240701131500|2024年7月1日13时15分"),
        ("timestamp", datetime(2024, 7, 1, 13, 15), "45474.5520833333|45474.55208|2024/7/1 下午1:15|2024/7/1 1:15 PM"),
        ("timestamp", datetime(2024, 7, 1, 13, 15), "2024-07-01T05:15Z|2024-07-01 00:15-05:00|2024-07-01T13:15+0800"),
        (
            "mwh",
            Decimal("1234.5"),
            "1234.5| 1,234.50 |１，２３４．５|1.2345E+3|+1234.5|1 234.5|123.45万kWh|1234.5000000000002",
        ),
        ("rate", Decimal("0.05"), "0.05|5%|５％|5.0 %"),
        ("price", Decimal("359.8"), "359.8|0.3598元/千瓦时|¥359.80"),
        ("id", "007", '007| 007　|００７|="007"|\'007'),
        ("id", "NONE", "NONE"),
        ("choice", "direct_user", "Direct User|DIRECT_USER|ｄｉｒｅｃｔ－ｕｓｅｒ| 直接交易用户"),
        ("integer", 2024, "2024|2024.0|2024年|2,024"),
        ("flag", True, "是|TRUE|1|y"),
        ("time", "07:00", "7:00|07:00:00|0.291666667"),
        ("kwh", None, "|--|-|—|/|N/A|NaN|null|无"),
    ],
)
def test_each_way_of_writing_a_value_gives_it(kind, expected, texts):
    for text in texts.split("|"):
        parsed = parse(kind, text)
        assert (parsed.values.to_pylist(), parsed.faults.reasons, len(parsed.rounded_rows)) == ([expected], [], 0), text


@pytest.mark.parametrize(
    ("kind", "texts"),
    [
        ("month", "2024-13|2024.1|2024-07-15|3912-01|24-Jul|01/02/2024"),
        ("timestamp", "2024-02-30 00:00|3912-01-01 00:00|2024-07-01 25:00|2024-07-01 24:15|2024-00-10 01:00|2024"),
        ("kwh", "12,5|0,123|1,23,456|1.2.3|inf|1e400|12abc|5%|5kW|#DIV/0!|340282366920938463463374607431768211461"),
        ("id", "1.1E+21|1.10000E+21|1E+21|合计|#REF!|a\nb"),
        ("integer", "1.5|x"),
    ],
)
def test_a_doubtful_value_is_refused_and_quoted(kind, texts):
    for text in texts.split("|"):
        parsed = parse(kind, text)
        assert parsed.values.to_pylist() == [None], text
        assert parsed.faults.reasons[0].startswith(repr(text)), text


@settings(derandomize=True, max_examples=150, deadline=None)
@given(numbers=st.lists(st.integers(-(10**9), 10**9), min_size=2, max_size=6), places=st.integers(1, 6))
def test_numbers_with_as_many_decimals_are_exact(numbers, places):
    written = [Decimal(number).scaleb(-places) for number in numbers]
    cells = pa.array([f"{number:f}" for number in written])
    assert parse_numbers(cells[1:], NumberFormat(6)).scaled.tolist() == [number * 10**6 for number in written[1:]]


@pytest.mark.parametrize(
    ("text", "kwh"),
    [
        ("", None),
        ("7", "7"),
        ("7000", "7000"),
        ("70.0", "70"),
        (".50", "0.5"),
        ("-.50", "-0.5"),
        ("+1.50", "1.5"),
        ("1.2.50", None),
        ("1-2.50", None),
        ("1.-5", None),
        ("1. 5", None),
        ("0x1.50", None),
    ],
)
def test_an_odd_cell_among_numbers_with_two_decimals_is_read_as_if_alone(text, kwh):
    values = parse("kwh", "1.25", text, "-3.75").values.to_pylist()
    assert values == [Decimal("1.25"), kwh and Decimal(kwh), Decimal("-3.75")]


def test_an_impossible_day_does_not_spoil_the_stamps_beside_it():
    parsed = parse("timestamp", "2024-02-29 23:45", "2023-02-29 23:45", "2024-03-01T00:00:30")
    assert parsed.values.to_pylist() == [datetime(2024, 2, 29, 23, 45), None, datetime(2024, 3, 1, 0, 0, 30)]


def test_a_setting_resolves_an_ambiguous_form():
    assert parse("date", "01/02/2024", date_order="dmy").values.to_pylist() == [date(2024, 2, 1)]
    assert parse("date", "01/02/2024", date_order="mdy").values.to_pylist() == [date(2024, 1, 2)]
    assert parse("mwh", "1.234,5", "1,234", decimal=",").values.to_pylist() == [Decimal("1234.5"), Decimal("1.234")]


@settings(derandomize=True, max_examples=150, deadline=None)
@given(
    numbers=st.lists(st.tuples(st.integers(-(10**9), 10**9), st.integers(0, 8)), min_size=1, max_size=5),
    unit=st.sampled_from([("MWh", 0), ("kWh", -3), ("万kWh", 1), ("亿千瓦时", 5), ("Wh", -6)]),
    style=st.sampled_from(["{:f}", "{:,f}", " {:f} ", "{:E}"]),
)
def test_numbers_convert_exactly_and_round_half_away_from_zero(numbers, unit, style):
    written = [Decimal(digits).scaleb(-places) for digits, places in numbers]
    exact = [number.scaleb(unit[1]) for number in written]
    expected = [number.quantize(Decimal("0.001"), ROUND_HALF_UP) for number in exact]
    parsed = parse("mwh", *map(style.format, written), unit=unit[0])
    assert parsed.values.to_pylist() == expected
    assert parsed.rounded_rows.tolist() == [row for row, number in enumerate(exact) if number != expected[row]]
