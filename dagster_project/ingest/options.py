"""The settings that steer reading: `[[source]]` and `[readings]`."""

from decimal import Decimal

from pydantic import BaseModel, ConfigDict, Field


class SourceMapping(BaseModel):
    """What a file cannot say about itself."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    files: str
    columns: dict[str, str] = {}
    constants: dict[str, str] = {}
    unit: str | None = None


class ReadingSettings(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    max_estimated_share: Decimal = Field(default=Decimal("0.05"), ge=0, le=1)
