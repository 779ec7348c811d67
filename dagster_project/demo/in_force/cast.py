"""Who is in the demo's year 2026. Every name is made up."""

from dataclasses import replace
from datetime import date

from dagster_project.demo.cast import Member, Phase, user
from dagster_project.demo.scenario import Scenario
from dagster_project.demo.shapes import YEAR_IN_FORCE


def _place(role: str, market: str) -> tuple[str, str, str]:
    return role, market, market


# fmt: off
_MEMBERS = (
    Member("BJ-COAL-3", "永定热电", "Evercalm Power", "generator", "beijing", "jibei", "thermal"),
    Member("BJ-SOLAR", "妫川光伏", "Riverbend Solar", *_place("generator", "beijing"), metering="hours",
           phases=(Phase("solar", 30, date(2025, 3, 28)),), forecast_error=0.09),
    user("BJ-DATA", "长城算力", "Rampart Computing", _place("direct_user", "beijing"), ("data_centre", 110_000),
         metering="hours", suppliers=("BJ-COAL-3",), forecast_error=0.06),
    user("BJ-BREWERY", "金穗啤酒", "Golden Ear Brewery", _place("direct_user", "beijing"), ("factory", 32_000),
         suppliers=("BJ-COAL-3",), forecast_error=0.2),
    Member("BJ-RETAIL-3", "青禾售电", "Green Shoot Retail", *_place("retailer", "beijing"),
           suppliers=("BJ-COAL-3",), forecast_error=0.11),
    user("BJ-CLINIC", "仁和医院", "Harmony Hospital", _place("retail_user", "beijing"), ("commerce", 14_000),
         metering="hours", suppliers=("BJ-RETAIL-3",), forecast_error=0.12),
    user("BJ-CAMPUS", "知春科技园", "Early Spring Science Park", _place("retail_user", "beijing"), ("commerce", 9_000),
         tariff_class="single_part", suppliers=("BJ-RETAIL-3",), forecast_error=0.1),
    user("BJ-ROBOTS", "灵犀机器人", "Nimble Robotics", _place("retail_user", "beijing"), ("factory", 38_000),
         metering="hours", suppliers=("BJ-RETAIL-3",), forecast_error=0.08),

    Member("JB-COAL", "滦川发电", "Luan Valley Power", *_place("generator", "jibei"), "thermal"),
    Member("JB-WIND", "坝上风电", "High Steppe Wind", *_place("generator", "jibei"), metering="hours",
           phases=(Phase("wind", 49.5, date(2025, 4, 18)),), forecast_error=0.22),
    user("JB-STEEL", "燕山特钢", "Northridge Steel", _place("direct_user", "jibei"), ("factory", 260_000),
         metering="hours", suppliers=("JB-COAL",), forecast_error=0.06),
    Member("JB-RETAIL", "长城脚售电", "Wallside Retail", *_place("retailer", "jibei"),
           suppliers=("JB-COAL",), forecast_error=0.12),
    user("JB-GLASS", "明湖玻璃", "Mirror Lake Glass", _place("retail_user", "jibei"), ("data_centre", 54_000),
         metering="hours", suppliers=("JB-RETAIL",), forecast_error=0.06),
    user("JB-RESORT", "松涛度假村", "Pinewind Resort", _place("retail_user", "jibei"), ("venue", 8_000),
         tariff_class="single_part", suppliers=("JB-RETAIL",), forecast_error=0.16),
    user("JB-FOODS", "燕麦坊食品", "Oatmill Foods", _place("retail_user", "jibei"), ("factory", 17_000),
         suppliers=("JB-RETAIL",), forecast_error=0.1),

    Member("TJ-COAL-3", "北塘热电", "Northpool Power", *_place("generator", "tianjin"), "thermal"),
    Member("TJ-WIND", "芦花风电", "Reed Marsh Wind", *_place("generator", "tianjin"),
           phases=(Phase("wind", 12, date(2025, 5, 8)),), forecast_error=0.15),
    user("TJ-CABLE", "津缆电工", "Harbour Cable", _place("direct_user", "tianjin"), ("factory", 88_000),
         metering="hours", suppliers=("TJ-COAL-3",), forecast_error=0.09),
    Member("TJ-RETAIL-2", "渤湾售电", "Gulfside Retail", *_place("retailer", "tianjin"),
           suppliers=("TJ-COAL-3",), forecast_error=0.08),
    user("TJ-MOTORS", "海鸥电机", "Seagull Motors", _place("retail_user", "tianjin"), ("factory", 42_000),
         metering="hours", suppliers=("TJ-RETAIL-2",), forecast_error=0.12),
    user("TJ-MARKET", "津味商场", "Old Quay Market", _place("retail_user", "tianjin"), ("commerce", 11_000),
         tariff_class="single_part", suppliers=("TJ-RETAIL-2",), forecast_error=0.1),
)
# fmt: on

# December has neither readings nor contracts: with either it would fall due, unread, once it has ended.
SCENARIO = Scenario(
    tuple(replace(member, year=YEAR_IN_FORCE, first_interval_month=10) for member in _MEMBERS),
    range(1, 12),
    YEAR_IN_FORCE,
)
