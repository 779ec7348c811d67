"""Guaranteed hours and energy, and regional quotas (Jing-Jin-Ji Art. 34-37)."""

from collections import defaultdict
from datetime import date

from tests.oracle.arithmetic import r3
from tests.oracle.case import months_of


def marts(case):
    found = {"guaranteed_hours": [], "guaranteed_energy": [], "regional_quotas": []}
    for terms in case.rows("green_years"):
        found["guaranteed_hours"] += guaranteed_hours(case, terms)
        found["guaranteed_energy"] += guaranteed_energy(case, terms)
        found["regional_quotas"] += regional_quotas(case, terms)
    return found


def last_year(case, technology, year):
    return [row for row in case.rows("grid_generation", technology=technology) if row.month.year == year - 1]


def guaranteed_hours(case, terms):
    for technology, annual_hours in (("wind", terms.wind_hours), ("solar", terms.solar_hours)):
        if annual_hours is not None:
            weights = {row.month.month: row.generation_mwh for row in last_year(case, technology, terms.year)}
            hours = case.allocate("hours", annual_hours, weights)
            for month in months_of(terms.year):
                yield {"month": month, "technology": technology, "hours": hours[month.month]}


def guaranteed_energy(case, terms):
    for row in guaranteed_hours(case, terms):
        month, technology = row["month"], row["technology"]
        grid = last_year(case, technology, terms.year)
        on_grid_rate = sum(past.on_grid_mwh for past in grid) / sum(past.generation_mwh for past in grid)
        capacity = defaultdict(int)
        for phase in case.rows("installed_capacity", technology=technology):
            case.note("phase changes on the first", month in (phase.commissioned_on, phase.retired_on))
            if phase.commissioned_on <= month < (phase.retired_on or date.max):
                capacity[phase.participant_id] += phase.capacity_mw
        for who, capacity_mw in capacity.items():
            if capacity_mw > 0 and case.participants[who].market == "jjj_green":
                generation_mwh = r3(row["hours"] * capacity_mw)
                yield {
                    "participant_id": who,
                    "month": month,
                    "technology": technology,
                    "capacity_mw": capacity_mw,
                    "generation_mwh": generation_mwh,
                    "on_grid_mwh": r3(generation_mwh * on_grid_rate),
                }


def regional_quotas(case, terms):
    samples = defaultdict(list)
    for row in case.rows("regional_load"):
        in_season = date(terms.year - 2, 11, 15) <= row.interval_start.date() <= date(terms.year - 1, 3, 15)
        if in_season and not 7 <= row.interval_start.hour < 23 and row.load_mw is not None and row.load_mw >= 0:
            samples[row.region].append(row.load_mw)
    if not samples:
        return
    scale_mwh = terms.market_scale_mwh
    if scale_mwh is None:
        guaranteed_mwh = sum(row["generation_mwh"] for row in guaranteed_energy(case, terms))
        scale_mwh = r3((terms.forecast_mwh - guaranteed_mwh) / terms.supply_demand_ratio)
    loads = {region: r3(sum(values) / len(values)) for region, values in samples.items()}
    shared_mwh = max(0, scale_mwh - (terms.heating_mwh or 0) - (terms.olympic_mwh or 0))
    for region, quota_mwh in case.allocate("quotas", shared_mwh, loads).items():
        yield {"year": terms.year, "region": region, "off_peak_load_mw": loads[region], "quota_mwh": quota_mwh}
