"""Hourly shapes of output and load over a year. Floats are fine here: they only invent the inputs."""

import math
from datetime import datetime, timedelta
from functools import cache
from random import Random

# The year of the green power market and the earlier editions, and that of the rules in force.
YEAR, YEAR_IN_FORCE = 2024, 2026

# Each month against the year's mean.
SEASONS = {
    "wind": (1.2, 1.1, 1.25, 1.3, 1.15, 0.8, 0.6, 0.55, 0.7, 0.95, 1.15, 1.25),
    "solar": (0.8, 0.95, 1.12, 1.2, 1.25, 1.15, 1.05, 1.05, 1.03, 0.95, 0.75, 0.7),
    "heating": (2.9, 2.5, 1.6, 0.4, 0, 0, 0, 0, 0, 0.5, 1.6, 2.6),
    "venue": (2.0, 1.9, 1.2, 0.5, 0.4, 0.5, 0.6, 0.6, 0.4, 0.6, 1.4, 2.0),
    "factory": (1.02, 0.78, 1.02, 1.0, 1.0, 1.04, 1.08, 1.06, 1.0, 0.95, 1.02, 1.05),
    "commerce": (1.1, 0.98, 0.88, 0.8, 0.9, 1.12, 1.3, 1.28, 0.98, 0.8, 0.88, 1.08),
    "data_centre": (0.96, 0.96, 0.97, 0.98, 1.0, 1.04, 1.07, 1.07, 1.02, 0.99, 0.97, 0.97),
}
# The hour of the day's high, how far the day swings about its mean, and a weekend against a weekday.
_DAYS = {
    "heating": (2, 0.55, 1.0),
    "venue": (14, 0.4, 1.25),
    "factory": (13, 0.3, 0.75),
    "commerce": (15, 0.55, 1.05),
    "data_centre": (15, 0.05, 1.0),
}
FULL_LOAD_HOURS = {"wind": 2480, "solar": 1620}


def dice(*key: object) -> Random:
    """A stream of its own for each purpose, so that a new table leaves the others' figures as they were."""
    return Random("/".join(map(str, key)))


@cache
def hours_of(year: int) -> tuple[datetime, ...]:
    start = datetime(year, 1, 1)
    return tuple(start + timedelta(hours=hour) for hour in range((datetime(year + 1, 1, 1) - start).days * 24))


def swing(hour: float, high: float, depth: float) -> float:
    return 1 + depth * math.cos((hour - high) * math.pi / 12)


def load_kwh(shape: str, yearly_mwh: float, key: str, year: int) -> list[float]:
    noise = dice("load", key).random
    mean_kwh = yearly_mwh * 1000 / len(hours_of(year))
    return [mean_kwh * factor * (0.94 + 0.12 * noise()) for factor in _load_shape(shape, year)]


def capacity_factors(technology: str, key: str, year: int) -> list[float]:
    """The region's weather, as one site sees it."""
    noise = dice("site", technology, key).random
    return [min(0.97, factor * (0.9 + 0.2 * noise())) for factor in _weather(technology, year)]


@cache
def _load_shape(shape: str, year: int) -> list[float]:
    high, depth, weekend = _DAYS[shape]
    week = (5 + 2 * weekend) / 7
    return [
        SEASONS[shape][at.month - 1] * swing(at.hour, high, depth) * (weekend if at.weekday() > 4 else 1) / week
        for at in hours_of(year)
    ]


@cache
def _weather(technology: str, year: int) -> list[float]:
    raw = _gusts(year) if technology == "wind" else _sunshine(year)
    by_month: dict[int, list[float]] = {}
    for at, value in zip(hours_of(year), raw, strict=True):
        by_month.setdefault(at.month, []).append(value)
    luck = dice("weather", technology)
    mean = FULL_LOAD_HOURS[technology] / len(hours_of(year))
    scale = {
        month: mean * SEASONS[technology][month - 1] * luck.uniform(0.93, 1.07) * len(values) / sum(values)
        for month, values in by_month.items()
    }
    return [value * scale[at.month] for at, value in zip(hours_of(year), raw, strict=True)]


def _gusts(year: int) -> list[float]:
    """Windy and calm spells of a day or two, stronger at night."""
    noise = dice("gusts").random
    spell, values = 0.0, []
    for at in hours_of(year):
        spell = 0.96 * spell + (noise() - 0.5)
        values.append(swing(at.hour, 1, 0.15) / (1 + math.exp(0.4 - 1.3 * spell)))
    return values


def _sunshine(year: int) -> list[float]:
    noise = dice("clouds").random
    clear = [1 - 0.7 * noise() ** 3 for _ in range(366)]
    values = []
    for index, at in enumerate(hours_of(year)):
        half_day = 6.1 - 1.4 * math.cos((index / 24 + 10) * 2 * math.pi / 366)
        from_noon = abs(at.hour + 0.5 - 12.3) / half_day
        values.append(clear[index // 24] * math.cos(from_noon * math.pi / 2) if from_noon < 1 else 0)
    return values
