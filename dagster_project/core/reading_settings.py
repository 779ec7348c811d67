"""The settings that steer reading: `[[source]]` and `[readings]`."""

from decimal import Decimal
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field, SerializerFunctionWrapHandler, field_validator, model_serializer

from dagster_project.core.units import REGISTER, find_unit

NO_TABLE = "none"

_FORMAT_1_KEYS = (
    "files",
    "columns",
    "constants",
    "unit",
    "units",
    "sheets",
    "encoding",
    "stamps",
    "date_order",
    "decimal",
)


class SourceMapping(BaseModel):
    """What a file cannot say about itself."""

    model_config = ConfigDict(extra="forbid", frozen=True, coerce_numbers_to_str=True)

    files: str
    table: str | None = None
    columns: dict[str, str] = {}
    constants: dict[str, str] = {}
    unit: str | None = None
    units: dict[str, str] = {}
    sheets: list[str] | None = None
    encoding: str | None = None
    stamps: Literal["start", "end"] | None = None
    date_order: Literal["dmy", "mdy"] | None = None
    decimal: Literal[".", ","] | None = None
    rows: dict[str, str] = {}
    ignore: list[str] = []
    across: Literal["meter_id", "region"] | None = None
    apply_multiplier: bool | None = None
    cumulative: bool | None = None
    direction: Literal["forward", "reverse"] | None = None
    midnight: Literal["opens", "closes"] | None = None
    time_zone: Literal["UTC", "Beijing"] | None = None
    date_system: Literal[1900, 1904] | None = None

    @model_serializer(mode="wrap")
    def _as_closed_months_record_it(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        """A closed month compares this as one text, so a key that format 1 lacks is in it only where it is set."""
        return {key: value for key, value in dump(self).items() if key in _FORMAT_1_KEYS or value not in (None, {}, [])}

    @field_validator("unit", "units")
    @classmethod
    def _known_units(cls, given: str | dict[str, str]) -> str | dict[str, str]:
        for unit in given.values() if isinstance(given, dict) else [given]:
            if unit != REGISTER and find_unit(unit) is None:
                raise ValueError(f"{unit!r} is not a unit such as kWh, MWh, 万kWh, kW, MW, 万kW or 元/kWh")
        return given

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, encoding: str) -> str:
        try:
            "".encode(encoding)
        except LookupError:
            raise ValueError(f"{encoding!r} is not an encoding such as utf-8 or gb18030") from None
        return encoding


class ReadingSettings(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    max_estimated_share: Decimal = Field(default=Decimal("0.05"), ge=0, le=1)
    like_days: int = Field(default=3, ge=1, le=20)
    spike_factor: int = Field(default=5, ge=2, le=1000)
    stuck_intervals: int = Field(default=12, ge=2)
    outlier_factor: int = Field(default=5, ge=2, le=1000)
