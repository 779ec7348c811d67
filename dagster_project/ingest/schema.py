"""The input declarations, in `tables/` and in each rulebook's `inputs/`.

They drive the reader, dbt's sources, the templates and the reference page. A rulebook that declares a table again adds
to it: new columns, or more choices and aliases for a column of the same name.
"""

from dataclasses import dataclass, fields
from decimal import Decimal
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from dagster_project.core.rulebooks import load_yaml, markets, rulebooks
from dagster_project.tabular.declaration import SQL_TYPES, InputColumn

INGEST_DIR = Path(__file__).resolve().parent
PROFILES = ("generator", "retailer", "user", "exchange")


@dataclass(frozen=True)
class InputTable:
    """`key` empty: rows repeat only where every column is the same. `overrides`: see `dated.py`."""

    name: str
    description: str
    columns: tuple[InputColumn, ...]
    label_zh: str = ""
    key: tuple[str, ...] = ()
    profiles: tuple[str, ...] = ()
    overrides: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return self._described

    @cached_property
    def _described(self) -> str:
        """Every key in the cache that depends on the declaration holds this."""
        return f"InputTable({ {each.name: getattr(self, each.name) for each in fields(self)} })"

    def column(self, name: str) -> InputColumn:
        return {column.name: column for column in self.columns}[name]

    @property
    def is_staged(self) -> bool:
        """Interval and register readings reach dbt only as meter-days."""
        return self.name not in ("meter_readings", "register_readings")


@cache
def input_tables() -> dict[str, InputTable]:
    declared: dict[str, dict[str, Any]] = {}
    folders = [INGEST_DIR / "tables", *(rulebook.folder / "inputs" for rulebook in rulebooks())]
    for path in (path for folder in folders for path in sorted(folder.glob("*.yml"))):
        addition = load_yaml(path)
        table = declared.setdefault(path.stem, {"columns": {}})
        for column in addition.pop("columns"):
            name = column.get("name") or column["like"].partition(".")[2]
            table["columns"][name] = _extended(table["columns"].get(name), column)
        table.update(addition)
    return {
        name: _table(name, table | {"columns": _resolved(table, declared)}) for name, table in sorted(declared.items())
    }


@cache
def _vocabulary() -> dict[str, dict[str, list[str]]]:
    return load_yaml(INGEST_DIR / "vocabulary.yml")


def _extended(column: dict[str, Any] | None, addition: dict[str, Any]) -> dict[str, Any]:
    if column is None:
        return addition
    earlier, added = _choices(column), _choices(addition)
    choices = {value: [*earlier.get(value, ()), *added.get(value, ())] for value in earlier | added}
    return column | {"choices": choices, "aliases": [*column.get("aliases", ()), *addition.get("aliases", ())]}


def _resolved(table: dict[str, Any], tables: dict[str, dict[str, Any]]) -> list[dict[str, Any]]:
    """`like: TABLE.COLUMN` stands for an optional copy of that column."""
    return [
        tables[column["like"].partition(".")[0]]["columns"][name] | {"optional": True} if "like" in column else column
        for name, column in table["columns"].items()
    ]


def _choices(column: dict[str, Any]) -> dict[str, list[str]]:
    """The word `markets`, alone or as a key, stands for the market of each rulebook."""
    declared = column.get("choices", {})
    declared = [declared] if isinstance(declared, str) else declared
    choices = declared if isinstance(declared, dict) else dict.fromkeys(declared)
    of_rulebooks = {market: rulebook.aliases for market, rulebook in markets().items()} if "markets" in choices else {}
    return of_rulebooks | {value: words or [] for value, words in choices.items() if value != "markets"}


def _table(name: str, declared: dict[str, Any]) -> InputTable:
    lists: dict[str, Any] = {key: tuple(declared.get(key) or ()) for key in ("key", "profiles", "overrides")}
    try:
        columns = tuple(declared_column(column) for column in declared["columns"])
        table = InputTable(name, **(declared | lists | {"columns": columns}))
        for column in (*table.key, *table.overrides):
            table.column(column)
    except (KeyError, TypeError) as error:
        raise ValueError(f"The declaration {name}.yml is wrong: {error!r}") from error
    return table


def declared_column(declared: dict[str, Any]) -> InputColumn:
    if declared["type"] not in SQL_TYPES:
        raise KeyError(declared["type"])
    choices = _choices(declared)
    worked_out: dict[str, Any] = {
        "aliases": _with_vocabulary(declared.get("aliases"), "columns", declared["name"]),
        "choices": {str(value): _with_vocabulary(words, "values", value) for value, words in choices.items()},
        **{bound: Decimal(str(declared[bound])) for bound in ("min", "max") if bound in declared},
    }
    return InputColumn(**(declared | worked_out))


def _with_vocabulary(own: list[str] | None, section: str, name: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(str(word) for word in [*(own or ()), *_vocabulary()[section].get(name, ())]))
