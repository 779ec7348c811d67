"""The declarations in `tables/`, which drive the reader, the templates and the reference page."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from dagster_project.tabular.declaration import SQL_TYPES, InputColumn

INGEST_DIR = Path(__file__).resolve().parent
PROFILES = ("generator", "retailer", "user", "exchange")


@dataclass(frozen=True)
class InputTable:
    """`key` empty: rows repeat only where every column is the same. `overrides`: see `row_rules.py`."""

    name: str
    description: str
    columns: tuple[InputColumn, ...]
    label_zh: str = ""
    key: tuple[str, ...] = ()
    profiles: tuple[str, ...] = ()
    overrides: tuple[str, ...] = ()

    def column(self, name: str) -> InputColumn:
        return {column.name: column for column in self.columns}[name]

    @property
    def is_staged(self) -> bool:
        """Interval and register readings reach dbt only as meter-days."""
        return self.name not in ("meter_readings", "register_readings")


@cache
def input_tables() -> dict[str, InputTable]:
    return {path.stem: _table(path.stem, _load(path)) for path in sorted((INGEST_DIR / "tables").glob("*.yml"))}


@cache
def _vocabulary() -> dict[str, dict[str, list[str]]]:
    return _load(INGEST_DIR / "vocabulary.yml")


def _load(path: Path) -> Any:
    return yaml.load(path.read_bytes(), Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def _table(name: str, declared: dict[str, Any]) -> InputTable:
    lists: dict[str, Any] = {key: tuple(declared.get(key) or ()) for key in ("key", "profiles", "overrides")}
    try:
        columns = tuple(_column(column) for column in declared["columns"])
        table = InputTable(name, **(declared | lists | {"columns": columns}))
        for column in (*table.key, *table.overrides):
            table.column(column)
    except (KeyError, TypeError) as error:
        raise ValueError(f"The declaration tables/{name}.yml is wrong: {error!r}") from error
    return table


def _column(declared: dict[str, Any]) -> InputColumn:
    if declared["type"] not in SQL_TYPES:
        raise KeyError(declared["type"])
    choices = declared.get("choices", {})
    choices = choices if isinstance(choices, dict) else dict.fromkeys(choices)
    worked_out: dict[str, Any] = {
        "aliases": _with_vocabulary(declared.get("aliases"), "columns", declared["name"]),
        "choices": {str(value): _with_vocabulary(words, "values", value) for value, words in choices.items()},
        **{bound: Decimal(str(declared[bound])) for bound in ("min", "max") if bound in declared},
    }
    return InputColumn(**(declared | worked_out))


def _with_vocabulary(own: list[str] | None, section: str, name: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(str(word) for word in [*(own or ()), *_vocabulary()[section].get(name, ())]))
