"""The demo's tariffs and terms of supply. The prices, and the periods outside Beijing, are made up."""

from collections.abc import Iterator

from dagster_project.demo.scenario import Row, Scenario, Tables, rows_of
from dagster_project.demo.shapes import dice

_OTHER_REGIONS = ("tianjin", "jibei", "jinan")
_TRANSMISSION = {"two_part": 185, "single_part": 340, "single_part_low_voltage": 395}
_REGION_FACTORS = {"beijing": 1, "tianjin": 0.82, "jibei": 0.7, "jinan": 0.76}
CALENDAR = rows_of(
    "first_month last_month start_time end_time period",
    (1, 12, "07:00", "09:00", "flat"),
    (1, 12, "09:00", "12:00", "peak"),
    (1, 12, "12:00", "16:00", "flat"),
    (1, 12, "16:00", "21:00", "peak"),
    (1, 12, "21:00", "23:00", "flat"),
    (1, 12, "23:00", "07:00", "valley"),
    (7, 8, "16:00", "19:00", "sharp"),
    (12, 1, "17:00", "20:00", "sharp"),
)
_END_USERS = ("direct_user", "retail_user")


def time_of_use_tables(scenario: Scenario) -> Tables:
    """What the product does not ship. It holds for later years too."""
    return {
        "tou_periods": [
            {"region": region, "valid_from": scenario.label(1), **row} for region in _OTHER_REGIONS for row in CALENDAR
        ],
        "tou_ratios": [
            {
                "region": region,
                "tou_class": name,
                "valid_from": scenario.label(1),
                "sharp_ratio": 1.8,
                "peak_ratio": 1.5,
            }
            | {"valley_ratio": 0.5, "transmission_floats": "true" if region == "tianjin" else "false"}
            for region, name in _classes(scenario)
            if region in _OTHER_REGIONS
        ],
        "power_factor_rates": [
            {
                "standard": 0.9,
                "power_factor": points / 100,
                "rate": round((90 - points) * (0.005 if points < 90 else 0.0015), 4),
            }
            for points in range(80, 96)
        ],
    }


def tariff_tables(scenario: Scenario) -> Tables:
    return {
        "tariffs": [_tariff(scenario, *each, month) for month in scenario.months for each in _classes(scenario)],
        "supply_terms": [
            {
                "participant_id": user.id,
                "valid_from": scenario.label(1),
                "basic_charge": "capacity" if user.shape == "data_centre" else "demand",
                "capacity_kva": int(round(user.yearly_mwh / 5.5, -2)),
                "power_factor_standard": 0.9,
            }
            for user in scenario.select(None, *_END_USERS)
            if user.tariff_class == "two_part"
        ],
        "billing_readings": list(_billing_readings(scenario)),
    }


def _classes(scenario: Scenario) -> list[tuple[str, str]]:
    return sorted({(str(user.region), str(user.tariff_class)) for user in scenario.select(None, *_END_USERS)})


def _tariff(scenario: Scenario, region: str, tariff_class: str, month: int) -> Row:
    luck = dice("tariff", region, month)
    row = {
        "region": region,
        "tariff_class": tariff_class,
        "month": scenario.label(month),
        "tou_class": "five_periods" if region == "jibei" and scenario.select("jibei") else None,
        "regional_fee": 7.5 if region == "beijing" else None,
        "regional_loss": 2.2 if region == "beijing" else None,
        "line_loss": round(luck.uniform(11, 17), 3),
        "transmission": round(_TRANSMISSION[tariff_class] * _REGION_FACTORS[region], 1),
        "system_operation": round(luck.uniform(-8, 26), 3),
        "government_funds": 26.5,
    }
    return row | ({"demand_yuan_per_kw": 44, "capacity_yuan_per_kva": 27.5} if tariff_class == "two_part" else {})


def _billing_readings(scenario: Scenario) -> Iterator[Row]:
    for user, month in scenario.member_months(None, *_END_USERS):
        if user.tariff_class != "two_part":
            continue
        usual_factor = dice("power factor", user.id).uniform(0.86, 0.97)
        yield {
            "participant_id": user.id,
            "month": scenario.label(month),
            # A user with interval readings has its demand taken from them.
            "max_demand_kw": None if user.has_intervals(month) else round(scenario.mwh(user, month) * 2.1),
            "power_factor": round(usual_factor + dice("power factor", user.id, month).uniform(-0.02, 0.02), 2),
        }
