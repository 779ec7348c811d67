"""`settle.toml`: every setting, its default, and a clear refusal of a wrong one."""

import re
import tomllib
from contextlib import suppress
from decimal import Decimal
from pathlib import Path
from typing import Any, Literal

from pydantic import Field, ValidationError, ValidationInfo, field_validator, model_validator

from dagster_project.core.files import read_text
from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.query_settings import QuerySource, Source
from dagster_project.core.reading_settings import ReadingSettings
from dagster_project.core.rule_settings import Rules, Section
from dagster_project.core.rulebooks import markets

REGIONS = ("beijing", "tianjin", "jibei", "jinan")


class Company(Section):
    """Whose workspace it is, so that its ledgers need not say so."""

    name: str = Field(min_length=1)
    role: Literal["generator", "direct_user", "retailer", "retail_user"]
    market: str
    region: str | None = None
    id: str | None = None

    @field_validator("market", "region")
    @classmethod
    def _is_known(cls, value: str, field: ValidationInfo) -> str:
        known = tuple(markets()) if field.field_name == "market" else REGIONS
        if value not in known:
            raise ValueError(f"{value!r} is not one of {', '.join(known)}")
        return value

    @model_validator(mode="before")
    @classmethod
    def _in_its_markets_region(cls, given: object) -> object:
        is_regional = isinstance(given, dict) and given.get("market") in REGIONS
        return {"region": given["market"]} | given if isinstance(given, dict) and is_regional else given


class Resources(Section):
    memory_mb: int = Field(default=1024, ge=256)
    threads: int | None = Field(default=None, ge=1)


class Spark(Section):
    master: str = "local[*]"
    conf: dict[str, str] = Field(default_factory=dict)


class Publish(Section):
    postgres_url: str | None = Field(default=None, repr=False)
    postgres_schema: str = "marts"
    postgres_custom_schema: str = "custom"
    participant_role: str = "settle_participants"
    logins: dict[str, str] = Field(default_factory=dict)


class Operations(Section):
    webhook_url: str | None = Field(default=None, repr=False, pattern=r"^https?://")
    webhook_secret: str | None = Field(default=None, repr=False)
    lock_wait_seconds: int = Field(default=3600, ge=0)
    daily_cron: str = "30 6 * * *"
    monthly_cron: str = "0 8 2 * *"
    sensor_seconds: int = Field(default=30, ge=1)
    history_days: int = Field(default=30, ge=1)
    alert_on: tuple[Literal["blockers", "missing_readings"], ...] = ()

    @field_validator("daily_cron", "monthly_cron")
    @classmethod
    def _is_a_schedule(cls, expression: str) -> str:
        from croniter import croniter

        with suppress(ValueError):
            # Dagster takes no field of seconds. The search for a first time fails on 30 February.
            if len(croniter.expand(expression)[0]) == 5 and croniter(expression).get_next():
                return expression
        raise ValueError(f'{expression!r} is no schedule. Write minute, hour, day, month and weekday: "30 6 * * *"')


class Settings(Section):
    whole_market: bool = True
    language: Literal["en", "zh"] | None = None
    engine: Literal["duckdb", "spark"] = "duckdb"
    company: Company | None = None
    rules: Rules = Rules()
    source: list[Source] = Field(default_factory=list)
    readings: ReadingSettings = ReadingSettings()
    resources: Resources = Resources()
    spark: Spark = Spark()
    publish: Publish = Publish()
    operations: Operations = Operations()

    @property
    def query_sources(self) -> list[QuerySource]:
        return [source for source in self.source if isinstance(source, QuerySource)]

    @field_validator("source")
    @classmethod
    def _queries_have_a_name_each(cls, sources: list[Source]) -> list[Source]:
        names = [source.name for source in sources if isinstance(source, QuerySource)]
        if repeated := [name for name in names if names.count(name) > 1]:
            raise ValueError(f"two queries have the name {repeated[0]}")
        return sources

    @model_validator(mode="before")
    @classmethod
    def _one_company_is_not_a_market(cls, given: object) -> object:
        return {"whole_market": False} | given if isinstance(given, dict) and given.get("company") else given


def load_settings(path: Path) -> Settings:
    if not path.exists():
        return Settings()
    text = read_text(path)
    if text is None:
        raise Refusal(f"{path.name} is not text in UTF-8, UTF-16 or GB18030.")
    try:
        return Settings.model_validate(tomllib.loads(text, parse_float=Decimal))
    except tomllib.TOMLDecodeError as error:
        line = re.search(r"line (\d+)", str(error))
        problems = [Finding("error", "bad_setting", str(error), path.name, int(line[1]) if line else None)]
    except ValidationError as error:
        problems = [_problem(path, text, dict(detail)) for detail in error.errors()]
    raise Refusal("The settings cannot be used.", problems)


def configured_language(path: Path) -> str | None:
    """Found even in a file that is wrong elsewhere, so that its faults are told in that language."""
    with suppress(OSError, Refusal):
        if found := re.search(r"""^[ \t]*language[ \t]*=[ \t]*["'](en|zh)["']""", read_text(path) or "", re.MULTILINE):
            return found[1]
    return None


def _problem(path: Path, text: str, detail: dict[str, Any]) -> Finding:
    cause = "no such setting" if detail["type"] == "extra_forbidden" else detail["msg"].removeprefix("Value error, ")
    name = ".".join(str(part) for part in detail["loc"])
    return Finding("error", "bad_setting", f"{name}: {cause}", path.name, _line_of(text, detail["loc"]))


def _line_of(text: str, location: tuple[str | int, ...]) -> int | None:
    """Follow a key's path down the file; `tomllib` keeps no positions."""
    lines = [line.split("#")[0] for line in text.splitlines()]
    found: int | None = None
    name = ""
    for part in location:
        name = part if isinstance(part, str) else name
        pattern = re.compile(rf"(^|[\s\[.{{,]){re.escape(name)}\s*[=.\]]")
        matches = [index for index in range(found or 0, len(lines)) if pattern.search(lines[index])]
        nth = part if isinstance(part, int) else 0
        found = matches[nth] if nth < len(matches) else found
    return None if found is None else found + 1
