"""Tianjin users with ids and names that would be paths, formulas or markup anywhere but here.

Each buys 100 MWh a month at 400, and the auction clears at 410. All use just that, except:
`../x` is billed for 104 MWh in January, which is closed and then corrected to 105; `CON` has no February reading.
"""

import csv
import io
from datetime import date

import pytest

from dagster_project.closing.close import close_month
from dagster_project.pipeline import runner
from tests.support.quick import quick_run
from tests.support.scenario import settle_tables, write_tables

MARKUP = '**b** :red[c] $x$ ![i](/leak.png) <img src="/leak.png"> <a href="/leak">d</a>'
NAMES = {
    "../x": "=1+1",
    "CON": "<r><t>rich</t></r>",
    "ab&P": "https://example.invalid/",
    "AB&P": "大写用户",
    "0012345678901234567890": "前导零用户",
    "<b>R</b>": MARKUP,
}
MONTHS = ("2024-01", "2024-02")


def _csv(header, rows):
    text = io.StringIO()
    csv.writer(text).writerows([header.split(","), *rows])
    return text.getvalue()


def readings(january_kwh):
    kwh = {(f"M{number}", month): 100_000 for number in range(len(NAMES)) for month in MONTHS}
    kwh["M0", "2024-01"] = january_kwh
    del kwh["M1", "2024-02"]
    return _csv("meter_id,month,kwh", [(*key, value) for key, value in kwh.items()])


def build_awkward(workspace):
    users = [(key, name, "direct_user", "tianjin", "tianjin") for key, name in NAMES.items()]
    contracts = [
        (f"<i>K{number}</i>", month, "bilateral", "SELLER", key, 100, 400, "2023-12-01 10:00")
        for number, key in enumerate(NAMES)
        for month in MONTHS
    ]
    write_tables(
        workspace.root,
        participants=_csv(
            "participant_id,name,role,market,region", [*users, ("SELLER", "S", "generator", "external", "")]
        ),
        meters=_csv("meter_id,participant_id", [(f"M{number}", key) for number, key in enumerate(NAMES)]),
        monthly_readings=readings(104_000),
        contracts=_csv("contract_id,month,kind,seller_id,buyer_id,mwh,price,signed_at", contracts),
        auction_results=_csv("market,month,zone,mwh,price", [("tianjin", month, "all", 1, 410) for month in MONTHS]),
        benchmark_prices="region,valid_from,price\ntianjin,2024-01,365.5",
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(runner, "run", quick_run)
        close_month(workspace, date(2024, 1, 1))
    settle_tables(workspace.root, monthly_readings=readings(105_000))
