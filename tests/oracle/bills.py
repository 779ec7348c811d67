"""The bill of a Beijing user on the two-part tariff that is read by period (京发改规〔2023〕11号)."""

from collections import Counter
from fractions import Fraction

from tests.oracle.arithmetic import allocate, r2, r3

RATIOS = {"sharp": Fraction("1.92"), "peak": Fraction("1.6"), "flat": 1, "valley": Fraction("0.4")}
COMPONENTS = ("line_loss", "transmission", "system_operation", "government_funds")


def lines(case, who, month, flat_price):
    """{line type: yuan}. The user has one meter, named after it."""
    amounts, mwh = Counter(), case.metered[who, month]
    for tariff in case.rows("tariffs", month=month):
        kwh = {row.period: row.kwh for row in case.rows("monthly_readings", meter_id=who, month=month)}
        for period, part_mwh in allocate(mwh, kwh).items() if mwh else []:
            amounts[f"tou_{period}"] = r2(part_mwh * r3(flat_price * (RATIOS[period] - 1)))
        for name in COMPONENTS:
            amounts[name] = r2(mwh * getattr(tariff, name))
        if case.rows("supply_terms", participant_id=who):
            [read] = case.rows("billing_readings", participant_id=who, month=month)
            amounts["demand_charge"] = r2(read.max_demand_kw * tariff.demand_yuan_per_kw)
    return amounts
