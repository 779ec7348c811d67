"""`[rules.MARKET]` in `settle.toml`: the interpretations that each rulebook leaves open, by range of months."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import combinations
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, create_model, model_validator

from dagster_project.core.clock import END_OF_TIME, next_month
from dagster_project.core.dated_settings import dated_name
from dagster_project.core.rulebooks import Rulebook, markets


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


def _month_text(value: object) -> str:
    if not isinstance(value, str) or not re.fullmatch(r"(19|20)\d\d-(0[1-9]|1[0-2])", value):
        raise ValueError('write a month in quotation marks, as in "2024-07"')
    return value


Month = Annotated[str, BeforeValidator(_month_text)]


class MonthRange(Section):
    """The settings of some months. It has a field for each setting of its market."""

    valid_from: Month
    valid_to: Month | None = None

    @property
    def start(self) -> date:
        return date.fromisoformat(f"{self.valid_from}-01")

    @property
    def end(self) -> date:
        """The first month after the range."""
        return next_month(date.fromisoformat(f"{self.valid_to}-01")) if self.valid_to else END_OF_TIME

    @property
    def choices(self) -> dict[str, str]:
        return self.model_dump(exclude=set(MonthRange.model_fields), exclude_none=True)

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.end <= self.start:
            raise ValueError("valid_to is before valid_from")
        return self


class MarketRules(Section):
    """A market's settings for all months, and the ranges that differ. It too has a field for each setting."""

    months: list[MonthRange] = Field(default_factory=list)

    def chosen(self, name: str, month: date) -> str | None:
        """What the workspace has set for a month, if anything."""
        in_range = [each.choices for each in self.months if each.start <= month < each.end]
        standing = getattr(self, name) if name in self.model_fields_set else None
        return next((choices[name] for choices in in_range if name in choices), standing)

    @model_validator(mode="after")
    def _has_one_value_a_month(self) -> Self:
        for one, other in combinations(self.months, 2):
            if one.start < other.end and other.start < one.end and (both := one.choices.keys() & other.choices.keys()):
                raise ValueError(f"the months from {one.valid_from} and from {other.valid_from} both set {min(both)}")
        return self


class AnyRules(Section):
    """It has a field for each market."""

    def by_market(self) -> dict[str, MarketRules]:
        return dict(self)

    def flattened(self) -> Iterator[tuple[str, str]]:
        """Each value in effect, by its dotted name; a range's name ends in its months."""
        for market, rules in self.by_market().items():
            for name in markets()[market].settings:
                yield f"rules.{market}.{name}", getattr(rules, name)
            for each in rules.months:
                for name, choice in each.choices.items():
                    yield dated_name(f"rules.{market}.{name}", each.valid_from, each.valid_to), choice


def _market_field(rulebook: Rulebook) -> tuple[type[MarketRules], MarketRules]:
    kinds: dict[str, Any] = {name: Literal[tuple(setting.choices)] for name, setting in rulebook.settings.items()}
    optional: dict[str, Any] = {name: (kind | None, None) for name, kind in kinds.items()}
    standing: dict[str, Any] = {name: (kind, rulebook.settings[name].default) for name, kind in kinds.items()}
    ranges: Any = create_model("MonthRange", __base__=MonthRange, **optional)
    rules = create_model("MarketRules", __base__=MarketRules, months=(list[ranges], []), **standing)
    return rules, rules()


_FIELDS: dict[str, Any] = {market: _market_field(rulebook) for market, rulebook in markets().items()}
Rules: Any = create_model("Rules", __base__=AnyRules, **_FIELDS)
