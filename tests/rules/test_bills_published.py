"""A price table in the form that State Grid publishes, in yuan/kWh, against the bill's all-in prices.

The table is synthetic. Beijing's periods are purchase price × ratio + the rest; Tianjin's are (purchase price +
transmission) × ratio + the rest. Each is rounded to six decimals.
"""

import csv
from decimal import Decimal

from tests.support.scenario import settle_tables

PUBLISHED = """\
region,month,tariff_type,voltage,purchase_price,line_loss,tdp,system_op,gov_fund,sharp,peak,flat,valley
北京,2025-12,单一制,不满1千伏,0.401237,0.011,0.4,-0.004,0.025,1.118115,1.118115,0.833237,0.576445
北京,2025-12,单一制,1-10千伏,0.401237,0.011,0.35,-0.004,0.025,1.248672,1.104227,0.783237,0.502371
北京,2025-12,两部制,1-10千伏,0.401237,0.011,0.2,-0.004,0.025,1.002375,0.873979,0.633237,0.392495
北京,2026-02,两部制,1-10千伏,0.388881,0.011,0.2,-0.004,0.025,,0.854210,0.620881,0.387552
天津,2025-12,两部制,1-10千伏,0.377779,0.011,0.15,-0.004,0.025,1.045336,0.876446,0.559779,0.243112
"""
REGIONS = {"北京": "beijing", "天津": "tianjin"}
COMPONENTS = ("line_loss", "tdp", "system_op", "gov_fund")
PERIODS = ("sharp", "peak", "flat", "valley")


def per_mwh(text):
    return Decimal(text) * 1000


def tou_class(row):
    if row["tariff_type"] == "两部制":
        return "two_part"
    return "single_part_low_voltage" if row["voltage"].startswith("不满") else "single_part"


def tables(rows):
    """A user for each row, who buys at the row's purchase price."""
    lines = {
        "participants": ["participant_id,name,role,market,region,tariff_class", "G,G,generator,external,,"],
        "meters": ["meter_id,participant_id"],
        "monthly_readings": ["meter_id,month,kwh,period"],
        "contracts": ["contract_id,month,kind,seller_id,buyer_id,mwh,price,signed_at"],
        "tariffs": ["region,tariff_class,month,tou_class,line_loss,transmission,system_operation,government_funds"],
        "tou_ratios": [
            "region,tou_class,valid_from,sharp_ratio,peak_ratio,valley_ratio,transmission_floats",
            *(f"tianjin,{name},2025-01,1.92,1.6,0.4,true" for name in ("single_part", "two_part")),
        ],
    }
    for user, row in rows.items():
        region, month = REGIONS[row["region"]], row["month"]
        components = ",".join(f"{per_mwh(row[name]):.3f}" for name in COMPONENTS)
        lines["participants"].append(f"{user},{user},direct_user,{region},{region},{user}")
        lines["meters"].append(f"{user},{user}")
        lines["monthly_readings"] += [f"{user},{month},1000,{period}" for period in PERIODS]
        lines["contracts"].append(f"{user},{month},bilateral,G,{user},4,{per_mwh(row['purchase_price'])},2024-12-01")
        lines["tariffs"].append(f"{region},{user},{month},{tou_class(row)},{components}")
    return {name: "\n".join(text) for name, text in lines.items()}


def gaps(folder, table):
    """How far each of the table's prices is from the bill's, in yuan/MWh."""
    rows = {f"U{number}": row for number, row in enumerate(csv.DictReader(table.splitlines()))}
    settled = settle_tables(folder, **tables(rows))
    query = "select all_in_price_yuan_per_mwh from bill_periods where participant_id = ? and month = ? and period = ?"
    return [
        abs(settled.value(query, user, f"{row['month']}-01", period) - per_mwh(row[period]))
        for user, row in rows.items()
        for period in PERIODS
        if row[period]
    ]


def test_every_published_price_is_reproduced(tmp_path):
    assert gaps(tmp_path, PUBLISHED) == [0] * 19
