"""The settings of a scratch copy: the workspace's own with some changed, and nothing that reaches outside."""

import tomllib
from collections.abc import Mapping
from decimal import Decimal
from difflib import get_close_matches
from functools import reduce
from typing import Any

import tomlkit
from pydantic import ValidationError

from dagster_project.core.findings import Refusal
from dagster_project.core.settings import Settings
from dagster_project.pipeline.closed_months.basis import settling_settings

_REACH_OUTSIDE = {"publish", "operations"}


def changed_settings(settings: Settings, changes: Mapping[str, str]) -> Settings:
    """`changes` are by dotted name, such as rules.beijing.fund_sign."""
    known = settling_settings(settings)
    content = settings.model_dump(exclude_unset=True)
    for name, text in changes.items():
        if name not in known:
            alike = [each for each in known if each.endswith(f".{name}")] or get_close_matches(name, known)
            advice = f"Did you mean {' or '.join(alike)}?" if alike else f"They are: {', '.join(known)}."
            raise Refusal(f"{name} is not one of the settings that move a figure. {advice}")
        *sections, key = name.split(".")
        reduce(lambda section, part: section.setdefault(part, {}), sections, content)[key] = _value(text)
    try:
        return Settings.model_validate(content)
    except ValidationError as error:
        causes = [f"{'.'.join(map(str, detail['loc']))}: {detail['msg']}" for detail in error.errors()]
        raise Refusal("\n".join(causes)) from None


def as_toml(settings: Settings) -> str:
    return tomlkit.dumps(
        settings.model_dump(mode="json", exclude_unset=True, exclude_none=True, exclude=_REACH_OUTSIDE)
    )


def _value(text: str) -> Any:
    """As settle.toml would read it, except that a word needs no quotation marks."""
    try:
        return tomllib.loads(f"value = {text}", parse_float=Decimal)["value"]
    except tomllib.TOMLDecodeError:
        return text
