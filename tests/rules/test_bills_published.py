"""The models against State Grid's published price tables, which are not ours to distribute.

SETTLE_PUBLISHED_TARIFFS names a CSV in yuan/kWh with the columns region (北京 or 天津), month, tariff_type (单一制 or
两部制), voltage, purchase_price, line_loss, tdp, system_op, gov_fund, sharp, peak, flat and valley.
"""

import csv
import os
from decimal import Decimal
from pathlib import Path

import pytest

from tests.support.scenario import settle_tables

PUBLISHED = os.environ.get("SETTLE_PUBLISHED_TARIFFS")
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


@pytest.mark.skipif(not PUBLISHED, reason="SETTLE_PUBLISHED_TARIFFS does not name a file of published prices")
def test_every_published_price_is_reproduced(tmp_path):
    with Path(PUBLISHED).open(encoding="utf-8-sig") as file:
        rows = {f"U{number}": row for number, row in enumerate(csv.DictReader(file))}
    settled = settle_tables(tmp_path, **tables(rows))
    query = "select all_in_price_yuan_per_mwh from bill_periods where participant_id = ? and month = ? and period = ?"
    gaps = {
        (user, period): abs(settled.value(query, user, f"{row['month']}-01", period) - per_mwh(row[period]))
        for user, row in rows.items()
        for period in PERIODS
        if row[period]
    }
    print(f"{len(rows)} rows, {len(gaps)} prices, largest gap {max(gaps.values())} yuan/MWh")
    assert {key: gap for key, gap in gaps.items() if gap > Decimal("0.002")} == {}
