"""Who is in the demo's year 2024. Every name is made up."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from dagster_project.demo.shapes import YEAR

Metering = Literal["monthly", "quarter_hours", "hours", "day_rows", "power_sheet", "parquet", "register"]


@dataclass(frozen=True)
class Phase:
    technology: str
    capacity_mw: float
    commissioned_on: date


@dataclass(frozen=True)
class Member:
    """A participant. `shape` and `yearly_mwh` give its load; a wind or solar farm has `phases` instead."""

    id: str
    name_zh: str
    name_en: str
    role: str
    market: str
    region: str | None
    shape: str | None = None
    yearly_mwh: float = 0
    user_class: str | None = None
    tariff_class: str | None = None
    metering: Metering = "monthly"
    phases: tuple[Phase, ...] = ()
    suppliers: tuple[str, ...] = ()
    # The largest deviation rate that its forecasts lead to.
    forecast_error: float = 0.04
    year: int = YEAR
    # Before this month, its meter is read monthly.
    first_interval_month: int = 1

    @property
    def name(self) -> str:
        return f"示例·{self.name_zh} Sample {self.name_en}"

    @property
    def meter_id(self) -> str:
        return f"M-{self.id}"

    @property
    def is_metered(self) -> bool:
        return bool(self.shape or self.phases)

    def has_intervals(self, month: int) -> bool:
        return self.metering != "monthly" and month >= self.first_interval_month


def _farm(key: str, zh: str, en: str, region: str, metering: Metering, *phases: Phase) -> Member:
    return Member(key, zh, en, "generator", "jjj_green", region, metering=metering, phases=phases)


def _wind(capacity_mw: float, day: str) -> Phase:
    return Phase("wind", capacity_mw, date.fromisoformat(day))


def _solar(capacity_mw: float, day: str) -> Phase:
    return Phase("solar", capacity_mw, date.fromisoformat(day))


def user(key: str, zh: str, en: str, place: tuple[str, str, str], load: tuple[str, float], **more: object) -> Member:
    terms = {"user_class": "general", "tariff_class": "two_part", **more}
    return Member(key, zh, en, *place, *load, **terms)  # type: ignore[arg-type]


def _green(region: str) -> tuple[str, str, str]:
    return "direct_user", "jjj_green", region


_BJ, _BJ_RETAIL = ("direct_user", "beijing", "beijing"), ("retail_user", "beijing", "beijing")
_TJ, _TJ_RETAIL = ("direct_user", "tianjin", "tianjin"), ("retail_user", "tianjin", "tianjin")
_BJ_COAL, _TJ_COAL = ("BJ-COAL-1", "BJ-COAL-2"), ("TJ-COAL-1", "TJ-COAL-2")

# fmt: off
CAST = (
    _farm("WIND-1", "云岭风电", "Cloud Ridge Wind", "jibei", "quarter_hours",
          _wind(150, "2016-06-30"), _wind(50, "2019-12-20")),
    _farm("WIND-2", "长风坝风电", "Longwind Plateau", "jibei", "day_rows",
          _wind(99, "2018-09-28"), _wind(49.5, "2024-05-17")),
    _farm("WIND-3", "白桦梁风电", "Birch Hill Wind", "jibei", "hours", _wind(120, "2017-11-15")),
    _farm("WIND-4", "望潮风电", "Tidewatch Wind", "tianjin", "monthly", _wind(48, "2020-10-01")),
    _farm("SOLAR-1", "金麦光伏", "Golden Field Solar", "jibei", "power_sheet", _solar(100, "2019-06-25")),
    _farm("SOLAR-2", "向阳村光伏", "Sunnyside Village Solar", "jibei", "register", _solar(30, "2018-06-20")),
    _farm("HYBRID-1", "双河风光", "Two Rivers Wind and Solar", "beijing", "parquet",
          _wind(60, "2015-12-01"), _solar(25, "2021-08-10")),
    Member("JB-GRID", "冀北电网代理", "Jibei Grid Agency", "grid_agent", "jjj_green", "jibei",
           suppliers=("WIND-1", "WIND-2", "WIND-3")),
    user("HEAT-1", "暖城供热", "Warm Town Heating", _green("jibei"), ("heating", 42_000),
          user_class="heating", metering="hours"),
    user("HEAT-2", "雪松社区供暖", "Cedar Estate Heating", _green("jibei"), ("heating", 18_000), user_class="heating"),
    user("VENUE-1", "银峰滑雪中心", "Silver Peak Ski Centre", _green("jibei"), ("venue", 9_000),
          user_class="olympic", suppliers=("WIND-3",)),
    user("TECH-1", "星图数据中心", "Star Chart Data Centre", _green("beijing"), ("data_centre", 62_000),
          user_class="hightech", metering="hours", suppliers=("WIND-1", "WIND-2", "HYBRID-1")),
    user("PORT-1", "蓝湾岸电", "Blue Bay Shore Power", _green("tianjin"), ("factory", 21_000),
          user_class="substitution", suppliers=("WIND-3", "WIND-4")),
    user("KILN-1", "青瓷电窑", "Celadon Electric Kilns", _green("jinan"), ("factory", 24_000),
          user_class="substitution", suppliers=("WIND-1", "SOLAR-1")),

    Member("BJ-COAL-1", "燕岭热电", "Swallow Ridge Power", "generator", "beijing", "jibei", "thermal"),
    Member("BJ-COAL-2", "石门湾发电", "Stonegate Power", "generator", "beijing", "jibei", "thermal"),
    Member("EXT-COAL-1", "塞外能源", "Frontier Energy", "generator", "external", None),
    Member("BJ-GRID", "北京电网代理", "Beijing Grid Agency", "grid_agent", "beijing", "beijing",
           suppliers=("BJ-COAL-1", "EXT-COAL-1")),
    user("BJ-AUTO", "骏驰汽车", "Swift Motors", _BJ, ("factory", 180_000),
          metering="quarter_hours", suppliers=_BJ_COAL),
    user("BJ-CLOUD", "极光云计算", "Aurora Cloud", _BJ, ("data_centre", 240_000),
          metering="day_rows", suppliers=(*_BJ_COAL, "EXT-COAL-1"), forecast_error=0.02),
    user("BJ-METRO", "环城轨道", "Ring Line Transit", _BJ, ("commerce", 120_000),
          metering="parquet", suppliers=_BJ_COAL, forecast_error=0.08),
    user("BJ-PHARMA", "杏林制药", "Apricot Pharma", _BJ, ("factory", 36_000),
          metering="hours", suppliers=_BJ_COAL, forecast_error=0.14),
    user("BJ-CEMENT", "磐石建材", "Bedrock Materials", _BJ, ("factory", 28_000),
          suppliers=("BJ-COAL-2",), forecast_error=0.3),
    user("BJ-EXPO", "百川会展", "Hundred Rivers Expo", _BJ, ("commerce", 9_000),
          tariff_class="single_part", suppliers=("BJ-COAL-1",), forecast_error=0.55),
    Member("BJ-RETAIL-1", "晨曦售电", "Daybreak Retail", "retailer", "beijing", "beijing",
           suppliers=_BJ_COAL, forecast_error=0.09),
    Member("BJ-RETAIL-2", "汇通售电", "Junction Retail", "retailer", "beijing", "beijing",
           suppliers=("BJ-COAL-2", "EXT-COAL-1"), forecast_error=0.18),
    user("BJ-MALL", "锦绣商城", "Brocade Mall", _BJ_RETAIL, ("commerce", 16_000),
          metering="hours", suppliers=("BJ-RETAIL-1",), forecast_error=0.1),
    user("BJ-HOTEL", "玉兰酒店", "Magnolia Hotel", _BJ_RETAIL, ("commerce", 4_800),
          tariff_class="single_part", suppliers=("BJ-RETAIL-1",), forecast_error=0.15),
    user("BJ-CHIPS", "微芒半导体", "Glimmer Chips", _BJ_RETAIL, ("data_centre", 30_000),
          metering="parquet", suppliers=("BJ-RETAIL-1",)),
    user("BJ-DAIRY", "青草乳业", "Meadow Dairy", _BJ_RETAIL, ("factory", 11_000),
          suppliers=("BJ-RETAIL-2",), forecast_error=0.12),
    user("BJ-OFFICE", "银杏大厦", "Ginkgo Tower", _BJ_RETAIL, ("commerce", 7_500),
          tariff_class="single_part", suppliers=("BJ-RETAIL-2",), forecast_error=0.08),
    user("BJ-BAKERY", "麦香烘焙", "Wheatsheaf Bakery", _BJ_RETAIL, ("commerce", 420),
          tariff_class="single_part_low_voltage", suppliers=("BJ-RETAIL-2",), forecast_error=0.2),

    Member("TJ-COAL-1", "河口热电", "Estuary Power", "generator", "tianjin", "tianjin", "thermal"),
    Member("TJ-COAL-2", "盐滩发电", "Saltflat Power", "generator", "tianjin", "tianjin", "thermal"),
    user("TJ-STEEL", "铁锚钢管", "Anchor Steel Tube", _TJ, ("factory", 210_000),
          metering="day_rows", suppliers=_TJ_COAL, forecast_error=0.07),
    user("TJ-CHEM", "碧波化工", "Clearwave Chemicals", _TJ, ("data_centre", 95_000),
          metering="hours", suppliers=_TJ_COAL),
    user("TJ-SHIP", "远帆船舶", "Farsail Shipyard", _TJ, ("factory", 26_000),
          suppliers=("TJ-COAL-2",), forecast_error=0.22),
    Member("TJ-RETAIL-1", "海棠售电", "Crabapple Retail", "retailer", "tianjin", "tianjin",
           suppliers=_TJ_COAL, forecast_error=0.1),
    user("TJ-BIKES", "飞轮自行车", "Flywheel Cycles", _TJ_RETAIL, ("factory", 14_000),
          metering="hours", suppliers=("TJ-RETAIL-1",), forecast_error=0.12),
    user("TJ-COLD", "冰川冷链", "Glacier Cold Chain", _TJ_RETAIL, ("commerce", 9_000),
          suppliers=("TJ-RETAIL-1",), forecast_error=0.15),
    user("TJ-PRINT", "墨香印务", "Inkwell Printing", _TJ_RETAIL, ("factory", 3_600),
          tariff_class="single_part", suppliers=("TJ-RETAIL-1",), forecast_error=0.09),
)
# fmt: on
