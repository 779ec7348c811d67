"""One month of some meters' readings, validated and laid on their load profile."""

from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from dagster_project.ingest.meter.daily import DailyEnergy, apply_daily
from dagster_project.ingest.meter.directions import Slices, choose_directions
from dagster_project.ingest.meter.readings import Readings
from dagster_project.ingest.meter.scope import Scope
from dagster_project.ingest.meter.validate import Profile, validate_daily, validate_intervals, validate_registers

KINDS = {"interval": ("energy", "power"), "register": ("register",), "daily": ("daily",)}


@dataclass
class Month:
    """`other_direction` counts the rows left out, by file. `register_energy` is by file and meter's index.

    `register_readings` has the starts and ends, on the flattened profile, and the readings of the measured spans.
    """

    scope: Scope
    intervals: Readings
    registers: Readings
    days: Readings
    profile: Profile
    daily: DailyEnergy | None
    other_direction: Counter[str]
    register_energy: Counter[tuple[str, int]] = field(default_factory=Counter)
    register_readings: list[tuple[np.ndarray, np.ndarray, np.ndarray]] = field(default_factory=list)


def validated_month(scope: Scope, slices: Slices) -> Month:
    slices, other_direction = choose_directions(slices, scope)
    intervals, registers, days = (
        Readings([each for each in slices if each[0].form.kind in kinds], kind, scope) for kind, kinds in KINDS.items()
    )
    validate_registers(registers, scope)
    validate_daily(days, scope)
    profile = validate_intervals(intervals, scope)
    return Month(scope, intervals, registers, days, profile, apply_daily(days, profile, scope), other_direction)
