"""The rulebooks that ship with the product: each is a folder of the dbt project with a `rulebook.yml`."""

from dataclasses import dataclass, field
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from dagster_project.core.resources import DBT_DIR

MODELS_DIR = DBT_DIR / "models"


@dataclass(frozen=True)
class Setting:
    """A point that a text leaves open, which `[rules.MARKET]` decides unless an edition's terms do."""

    choices: list[str]
    default: str


@dataclass(frozen=True)
class Edition:
    valid_from: date
    text: str
    terms: dict[str, str]


@dataclass(frozen=True)
class Rulebook:
    folder: Path
    market: str | None = None
    """Without one, its rules apply across markets."""
    aliases: list[str] = field(default_factory=list)
    settings: dict[str, Setting] = field(default_factory=dict)
    editions: dict[str, Edition] = field(default_factory=dict)
    """The earliest first."""
    parameters_without_default: list[str] = field(default_factory=list)
    gives: dict[str, list[str]] = field(default_factory=dict)
    """For each part of a statement, the models that hold its rows."""

    @property
    def name(self) -> str:
        return self.folder.name


@cache
def rulebooks() -> tuple[Rulebook, ...]:
    """What all markets share comes first."""
    files = [MODELS_DIR / "shared" / "rulebook.yml", *sorted(MODELS_DIR.glob("rulebooks/*/rulebook.yml"))]
    return tuple(map(_rulebook, files))


def markets() -> dict[str, Rulebook]:
    return {rulebook.market: rulebook for rulebook in rulebooks() if rulebook.market}


def given_models() -> dict[str, list[str]]:
    parts = sorted({part for rulebook in rulebooks() for part in rulebook.gives})
    return {part: [model for rulebook in rulebooks() for model in rulebook.gives.get(part, [])] for part in parts}


def load_yaml(path: Path) -> Any:
    return yaml.load(path.read_bytes(), Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def _rulebook(file: Path) -> Rulebook:
    declared = load_yaml(file)
    try:
        settings = {name: Setting(**setting) for name, setting in declared.pop("settings", {}).items()}
        editions = [(str(name), _edition(**edition)) for name, edition in declared.pop("editions", {}).items()]
        editions.sort(key=lambda named: named[1].valid_from)
        return Rulebook(file.parent, settings=settings, editions=dict(editions), **declared)
    except (TypeError, ValueError) as error:
        raise ValueError(f"The declaration {file} is wrong: {error}") from error


def _edition(valid_from: str, text: str, terms: dict[str, object] | None = None) -> Edition:
    as_text = {name: str(value) for name, value in (terms or {}).items()}
    return Edition(date.fromisoformat(f"{valid_from}-01"), text, as_text)
