"""What all objects of one schema and language share: their names, labels and ids."""

import uuid
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from dagster_project.core.language import LANGUAGES

FORMAT_VERSION = "1.0.0"
SUM = "sum_"
_NAMESPACE = uuid.UUID("6f1c0c52-3b0e-4d5b-9a77-0d2f6a1e8c41")

Config = dict[str, Any]


@cache
def declared(name: str) -> Config:
    return yaml.safe_load(Path(__file__).with_name(f"{name}.yml").read_text(encoding="utf-8"))


def stable_id(*names: object) -> str:
    """Superset knows an object by this, so a second import replaces and does not add."""
    return str(uuid.uuid5(_NAMESPACE, repr(names)))


def number_format(name: str) -> str:
    """Superset's own would show 1.23M."""
    return ",.2f" if name.endswith("_yuan") else ",.3f" if name.endswith("_mwh") else ",d"


@dataclass(frozen=True)
class Variant:
    schema: str
    language: str

    def id_of(self, *names: object) -> str:
        return stable_id(self.schema, self.language, *names)

    def text(self, wordings: list[str]) -> str:
        return wordings[LANGUAGES.index(self.language)]

    def label(self, name: str) -> str:
        return self.text(declared("labels")[name.removeprefix(SUM)])
