"""One data set, saved in the ways that people save it."""

import io
import random
from datetime import date, datetime, timedelta
from decimal import Decimal

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xlwt

from tests.ingest.folder import LONG_ID, as_csv, as_xlsx

pytestmark = pytest.mark.usefixtures("readers_only")

PARTICIPANTS = [
    ("007", "示例风电（一期）, 张北", "generator", "jjj_green", "jibei"),
    ("U", '示例"用户"', "direct_user", "beijing", "beijing"),
]
CONTRACTS = [
    (f"C{n}", date(2024, 7 + n, 1), "bilateral", "007", "U", Decimal("12345.678") * n, Decimal("359.85") + n, signed)
    for n, signed in enumerate(datetime(2023, 12, 1, hour, 30) for hour in (0, 9, 23))
]
MONTHLY = [(LONG_ID, date(2024, month, 1), Decimal("1234567.89") + month) for month in (9, 10, 12)]
DAYS = [datetime(2024, 7, 30), datetime(2024, 7, 31), datetime(2024, 8, 1)]
CHINESE = {
    "generator": "发电企业",
    "direct_user": "直接交易用户",
    "jjj_green": "京津冀绿电",
    "beijing": "北京",
    "jibei": "冀北",
    "bilateral": "双边协商",
}
ENERGY_UNITS = {"kWh": 0, "千瓦时": 0, "MWh": 3, "万千瓦时": 4}
FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}


class Writer:
    """Makes one file, each choice about its form at random."""

    def __init__(self, chance):
        self.chance, self.pick = chance, chance.choice
        self.format = self.pick(["csv", "csv", "csv", "xlsx", "xls", "parquet"])
        self.native = self.format == "xlsx" and self.pick([True, False])
        self.unit = self.pick(list(ENERGY_UNITS))
        self.unit_place = "header" if self.format == "parquet" else self.pick(["header", "title", "row"])
        self.month_style = self.pick(["%Y-%m", "%Y%m", "{0.year}年{0.month}月", "{0.year}/{0.month}/1", "%Y%m%d"])
        self.day_style = self.pick(
            ["%Y-%m-%d", "%Y%m%d", "{0.year}/{0.month}/{0.day}", "{0.year}年{0.month}月{0.day}日"]
        )
        self.stamp_style = self.pick(["plain", "plain", "serial", "utc"])
        self.number_style = self.pick(["{:f}", "{:,f}"])

    def typed(self, text):
        return self.pick([text, text, f" {text}　", text.translate(FULL_WIDTH)])

    def word(self, english, *chinese):
        return self.typed(self.pick([english, english.upper(), english.replace("_", " ").title(), *chinese]))

    def choice(self, value):
        return self.word(value, CHINESE[value])

    def number(self, value):
        return float(value) if self.native else self.typed(self.number_style.format(value))

    def energy(self, kwh):
        return self.number(kwh.scaleb(-ENERGY_UNITS[self.unit]))

    def dated(self, day, style):
        return day if self.native else style.format(day) if "{" in style else day.strftime(style)

    def stamp(self, at):
        if self.native or self.stamp_style == "plain":
            return at if self.native else f"{self.dated(at, self.day_style)} {at.hour}:{at:%M}"
        if self.stamp_style == "utc":
            return f"{at - timedelta(hours=8):%Y-%m-%dT%H:%M:%SZ}"
        return f"{(at - datetime(1899, 12, 30)) / timedelta(days=1):.10f}"

    def save(self, folder, table, header, rows, energy_columns=()):
        above, below = [], []
        if self.unit_place == "header":
            header = [f"{name}（{self.unit}）" if at in energy_columns else name for at, name in enumerate(header)]
        elif energy_columns and self.unit_place == "title":
            above = [["示例报表"], [], [f"单位：{self.unit}"]]
        elif energy_columns:
            below = [[self.unit if at in energy_columns else "" for at in range(len(header))]]
        rows = self.chance.sample(rows, len(rows)) if self.pick([True, False]) else rows
        cut = self.chance.randrange(len(rows))
        parts = [rows[:cut], rows[cut:]] if cut else [rows]
        if self.format == "parquet":
            saved = io.BytesIO()
            pq.write_table(pa.table(list(map(list, zip(*rows, strict=True))), names=header), saved)
            return folder.put(f"{table}.parquet", saved.getvalue())
        ends = self.pick([[], [[]], [[], ["合计", *[""] * (len(header) - 2), "1"]]])
        sheets = {f"表{n}": [*above, header, *below, *part, *ends] for n, part in enumerate(parts)}
        if self.format != "csv":
            sheets = {"说明": [["本表为示例数据"]], **sheets}
            return folder.put(f"{table}.{self.format}", as_xlsx(**sheets) if self.format == "xlsx" else as_xls(sheets))
        for name, lines in sheets.items():
            encoding = self.pick(["utf-8", "utf-8-sig", "gb18030", "utf-16"])
            folder.put(f"{table}/{name}.csv", as_csv(lines, self.pick(",\t;"), encoding, self.pick(["\n", "\r\n"])))
        return folder


def as_xls(sheets):
    book, saved = xlwt.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for line, row in enumerate(rows):
            for column, cell in enumerate(row):
                sheet.write(line, column, cell)
    book.save(saved)
    return saved.getvalue()


def write_tables(folder, chance):
    w = Writer(chance)
    names = {"participant_id": "市场主体编号", "name": "名称", "role": "主体类型", "market": "市场", "region": "地区"}
    rows = [[w.typed(key), name, *map(w.choice, choices)] for key, name, *choices in PARTICIPANTS]
    w.save(folder, "participants", [w.word(*pair) for pair in names.items()], rows)

    w = Writer(chance)
    price_header, price_shift = w.pick([("price", 0), ("电价(元/千瓦时)", -3), ("电价（元/MWh）", 0)])
    header = [
        w.word("contract_id", "合同编号"),
        w.word("month", "月份"),
        w.word("kind", "合同类型"),
        "售方编号",
        "买方",
    ]
    rows = [
        [
            *(key, w.dated(month, w.month_style), w.choice(kind), seller, buyer),
            *(w.energy(mwh * 1000), w.number(price.scaleb(price_shift)), w.stamp(signed)),
        ]
        for key, month, kind, seller, buyer, mwh, price, signed in CONTRACTS
    ]
    w.save(folder, "contracts", [*header, "电量", price_header, w.word("signed_at", "签订时间")], rows, [5])

    w = Writer(chance)
    header = [w.word("meter_id", "计量点编号", "计量点ID", "电能表资产编号"), w.word("month", "月份"), "上网电量"]
    rows = [[w.typed(meter), w.dated(month, w.month_style), w.energy(kwh)] for meter, month, kwh in MONTHLY]
    w.save(folder, "monthly_readings", header, rows, [2])


def write_readings(folder, chance, minutes, energies):
    w, starts = Writer(chance), range(0, 1440, minutes)
    meter, day_name = w.word("meter_id", "计量点编号"), w.pick(["数据日期", "读数日期", "date"])

    def clock(minute):
        return f"{minute // 60:02}:{minute % 60:02}"

    labels = {
        "starts": [clock(start) for start in starts],
        "ends": [clock(start + minutes) for start in starts],
        "ranges": [f"{clock(start)}-{clock(start + minutes)}" for start in starts],
        "T": ["T" + clock(start).replace(":", "") for start in starts],
        "nth": [f"时段{n + 1}电量" for n in range(len(starts))],
    }[w.pick(["starts", "ends", "ranges", "T", "nth"])]
    layout = w.pick(["stamp", "end stamp", "date and label", "day", "day"])
    cells = [(day, n, w.energy(kwh)) for day in DAYS for n, kwh in enumerate(energies[day])]
    if layout == "day":
        header = [meter, day_name, *labels, "日电量合计"]
        rows = [[LONG_ID, w.dated(d, w.day_style), *map(w.energy, [*energies[d], sum(energies[d])])] for d in DAYS]
    elif layout == "date and label":
        header, w.pick = [meter, day_name, "时段", "电量"], lambda options: options[0]
        rows = [[LONG_ID, w.dated(day, w.day_style), labels[n], kwh] for day, n, kwh in cells]
    else:
        is_end = layout == "end stamp"
        header = [meter, w.word("interval_end", "结束时间") if is_end else w.word("interval_start", "数据时间"), "电量"]
        rows = [[LONG_ID, w.stamp(day + timedelta(minutes=(n + is_end) * minutes)), kwh] for day, n, kwh in cells]
    w.save(folder, "meter_readings", header, rows, range(2, len(header)) if layout == "day" else [len(header) - 1])


@pytest.mark.parametrize("seed", [*range(8), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(8, 24))])
def test_random_forms_give_the_same_data(folder, seed):
    chance = random.Random(seed)
    minutes = chance.choice([15, 30, 60])
    energies = {day: [Decimal(chance.randrange(10**5, 10**6)) / 100 for _ in range(1440 // minutes)] for day in DAYS}
    folder.remove("participants.csv").remove("installed_capacity.csv")
    folder.put("meters.csv", f"meter_id,participant_id,valid_from\n{LONG_ID},U,2024-07-30\n")
    write_tables(folder, chance)
    write_readings(folder, chance, minutes, energies)
    folder.check()

    assert [finding for finding in folder.findings if finding.severity != "warning"] == []
    assert not {"day_total_differs", "value_rounded", "unit_assumed", "unknown_column"} & set(folder.codes())
    assert folder.values("participants", "participant_id", "name", "role", "market", "region") == PARTICIPANTS
    columns = ("contract_id", "month", "kind", "seller_id", "buyer_id", "mwh", "price", "signed_at")
    assert folder.values("contracts", *columns) == CONTRACTS
    assert sorted(folder.values("monthly_readings", "meter_id", "month", "kwh")) == MONTHLY
    for day, values in energies.items():
        (row,) = folder.rows("meter_days", day=day.date())
        hours = [sum(values[hour * 60 // minutes : (hour + 1) * 60 // minutes]) for hour in range(24)]
        assert (row["meter_id"], row["kwh"], row["estimated_minutes"]) == (LONG_ID, sum(values), 0)
        assert row["valley_kwh"] == sum(hours[:7]) + hours[23]
        assert row["sharp_kwh"] == hours[11] + hours[12] + hours[16]
        assert row["max_kw"] == max(values) * 60 / minutes
