"""Changes to the inputs of a scratch copy. Its files are links to the baseline's: they are replaced, never edited."""

import csv
import re
import shutil
from collections.abc import Iterator, Mapping
from decimal import Decimal, InvalidOperation
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.discovery import CORRECTIONS, SUFFIXES, discover
from dagster_project.ingest.schema import input_tables

Row = dict[str, Any]

# Each input table of parameters, with the mart that shows the rows in effect.
_MARTS = {"rule_parameters": "parameters", "deviation_bands": "deviation_bands"}


def add_file(scratch: Workspace, table: str | None, file: Path) -> str:
    table = table or _table_named_by(file)
    if table not in (*input_tables(), CORRECTIONS):
        raise Refusal(f"There is no input table {table}. They are: {', '.join(input_tables())}, {CORRECTIONS}.")
    if (scratch.inputs_dir / table / file.name).exists():
        raise Refusal(f"inputs/{table}/{file.name} exists already. To put this file in its place, use --replace.")
    return f"{_put(scratch, f'{table}/{file.name}', file)} added"


def replace_file(scratch: Workspace, target: str | None, file: Path) -> str:
    """`target` is a file below inputs/ or a whole table; by default, the input file of the same name."""
    inputs = discover(scratch).files
    if target is None:
        replaced = [each for each in inputs if each.path.stem == file.stem]
    else:
        replaced = [each for each in inputs if target.removeprefix("inputs/") in (each.name, each.table)]
    if not replaced or (target is None and len(replaced) > 1):
        raise Refusal(
            f"{'Several input files are' if replaced else 'No input file or table is'} called {target or file.stem}. "
            f"Say what to replace, as in --replace contracts={file.name}, or use --add."
        )
    for each in replaced:
        each.path.unlink()
    # A lone file keeps its name, so that its [[source]] still applies.
    name = Path(replaced[0].name).with_suffix(file.suffix) if len(replaced) == 1 else f"{target}/{file.name}"
    _put(scratch, str(name), file)
    return f"{', '.join(each.name for each in replaced)} replaced by {file}"


def parameter_files(workspace: Workspace) -> dict[str, str]:
    return {file.name: file.sha256 for file in discover(workspace).of(*_MARTS)}


def set_parameters(scratch: Workspace, baseline: DuckDBPyConnection, changes: Mapping[str, str]) -> list[str]:
    """Give each named parameter one value in all of its periods."""
    tables = {table: baseline.sql(f"from {mart}").to_arrow_table().to_pylist() for table, mart in _MARTS.items()}
    cells: dict[str, list[tuple[str, Row, str]]] = {}
    for name, table, row, column in _parameter_cells(tables):
        cells.setdefault(name, []).append((table, row, column))
    described = []
    for name, text in changes.items():
        if name not in cells:
            alike = [each for each in cells if each.endswith(f".{name}")] or get_close_matches(name, cells)
            advice = f"Did you mean {' or '.join(alike)}?" if alike else "marts.parameters lists them."
            raise Refusal(f"There is no rule parameter {name}. {advice}")
        before = dict.fromkeys(f"{row[column].normalize():f}" for _, row, column in cells[name])
        described.append(f"{name}: {', '.join(before)} → {text}")
        for _, row, column in cells[name]:
            row[column] = _number(name, text)
    for table in {table for name in changes for table, _, _ in cells[name]}:
        _write_table(scratch, table, tables[table])
    return described


def _parameter_cells(tables: dict[str, list[Row]]) -> Iterator[tuple[str, str, Row, str]]:
    for row in tables["rule_parameters"]:
        yield f"{row['market']}.{row['name']}", "rule_parameters", row, "value"
    for row in tables["deviation_bands"]:
        for column in ("up_to_rate", "u1", "u2"):
            if row[column] is not None:
                yield f"{row['market']}.band{row['band']}.{column}", "deviation_bands", row, column


def _number(name: str, text: str) -> Decimal:
    try:
        number = Decimal(text.removesuffix("%")).scaleb(-2 if text.endswith("%") else 0)
    except InvalidOperation:
        number = Decimal("NaN")
    if not number.is_finite() or number < 0:
        raise Refusal(f"{name} must be a number, 0 or more, not {text!r}.")
    return number


def _write_table(scratch: Workspace, table: str, rows: list[Row]) -> None:
    for file in discover(scratch).of(table):
        file.path.unlink()
    columns = [column.name for column in input_tables()[table].columns]
    with (scratch.inputs_dir / f"{table}.csv").open("x", encoding="utf-8", newline="") as stream:
        writer = csv.DictWriter(stream, columns, extrasaction="ignore")
        writer.writeheader()
        writer.writerows(rows)


def _table_named_by(file: Path) -> str:
    words = re.sub(r"[\s-]", "_", f"{file.stem} {file.parent.name}".lower())
    for table in sorted(input_tables().values(), key=lambda table: -len(table.name)):
        if table.name in words or (table.label_zh and table.label_zh in words):
            return table.name
    raise Refusal(f"The name of {file} does not say which table it is for. Say so, as in --add exemptions={file}.")


def _put(scratch: Workspace, name: str, file: Path) -> str:
    if file.suffix.lower() not in SUFFIXES:
        raise Refusal(f"{file} would not be read: an input ends in {', '.join(SUFFIXES)}.")
    target = scratch.inputs_dir / name
    target.parent.mkdir(parents=True, exist_ok=True)
    target.unlink(missing_ok=True)
    shutil.copyfile(file, target)
    return name
