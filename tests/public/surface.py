"""What the importable product makes public, as lines of text that can be compared with a release's.

To record a release, put it first on the path and name a workspace that it has published:

    PYTHONPATH=RELEASE python tests/public/surface.py WORKSPACE OUT_DIR

Only import paths of the first release are used here, so that the same code describes every release.
"""

import importlib
import inspect
import json
import os
import sys
from pathlib import Path
from typing import Literal, get_args, get_origin
from unittest.mock import patch

import click
import duckdb

EXPORTING_MODULES = ("dagster_project.explain", "dagster_project.ingest.api", "dagster_project.demo")
# A value for each setting that has no default to record.
SETTING_EXAMPLES = {
    "resources.threads": 2,
    "publish.postgres_url": "postgresql://settle@127.0.0.1/settlement",
    "operations.webhook_url": "http://127.0.0.1/hook",
    "source.files": "meter_readings/*.csv",
    "source.unit": "MW",
    "source.sheets": ["Sheet1"],
    "source.encoding": "gb18030",
}


def commands():
    from dagster_project.cli.main import main

    context = click.Context(main)
    yield from _parameters("settle", main)
    for verb in main.list_commands(context):
        yield from _parameters(f"settle {verb}", main.get_command(context, verb))


def _parameters(name, command):
    required = [each for each in command.params if each.required]
    yield " ".join([name, "requires", *(_usage(each) for each in required)]) if required else f"{name} requires nothing"
    for option in (each for each in command.params if isinstance(each, click.Option)):
        values = [""] if option.is_flag else ["VALUE", *getattr(option.type, "choices", ())]
        yield from (f"{name} {flag} {value}".strip() for flag in option.opts for value in values)
        yield from (f"{name} {flag} repeats" for flag in option.opts if option.multiple)


def _usage(parameter):
    return parameter.opts[-1] if isinstance(parameter, click.Option) else "ARGUMENT"


def settings():
    """Each line is a whole settle.toml."""
    from dagster_project.settings import Settings

    for name, value in _setting_values(Settings):
        text = json.dumps(value) if isinstance(value, str | bool | list) else str(value)
        section, _, key = name.partition(".")
        files = "" if key == "files" else 'files = "*", '
        yield f"source = [{{ {files}{key} = {text} }}]" if section == "source" else f"{name} = {text}"


def _setting_values(model, prefix=""):
    for name, field in model.model_fields.items():
        kinds = [field.annotation, *get_args(field.annotation)]
        sections = [kind for kind in kinds if hasattr(kind, "model_fields")]
        choices = [value for kind in kinds if get_origin(kind) is Literal for value in get_args(kind)]
        if sections:
            yield from _setting_values(sections[0], f"{prefix}{name}.")
        else:
            yield from (
                (prefix + name, each) for each in choices or [SETTING_EXAMPLES.get(prefix + name, field.default)]
            )


def inputs():
    from dagster_project.ingest.schema import input_tables

    for table in input_tables().values():
        for column in table.columns:
            name = f"{table.name}.{column.name}"
            yield from [name, *([f"{name} is optional"] if column.optional else [])]
            yield from (f"{name} = {choice}" for choice in column.choices)


def marts(warehouse):
    with duckdb.connect(str(warehouse), read_only=True) as db:
        query = "select table_name, column_name, data_type from duckdb_columns() where schema_name = 'marts'"
        return [f"{table}.{column} {kind}" for table, column, kind in db.execute(query).fetchall()]


def definitions(workspace_dir):
    variables = {
        "SETTLE_WORKSPACE": str(workspace_dir),
        "SETTLE_POSTGRES_URL": SETTING_EXAMPLES["publish.postgres_url"],
    }
    with patch.dict(os.environ, variables):
        defs = importlib.reload(importlib.import_module("dagster_project.definitions")).defs
    yield from (f"asset {key.to_user_string()}" for key in defs.resolve_asset_graph().get_all_asset_keys())
    for kind, defined in {"job": defs.jobs, "schedule": defs.schedules, "sensor": defs.sensors}.items():
        yield from (f"{kind} {each.name}" for each in defined)


def modules():
    package = Path(importlib.import_module("dagster_project").__file__).parent
    for file in package.rglob("*.py"):
        yield ".".join(file.relative_to(package.parent).with_suffix("").parts).removesuffix(".__init__")


def exports():
    for path in EXPORTING_MODULES:
        module = importlib.import_module(path)
        for name in module.__all__:
            yield from _signature(f"{path}.{name}", getattr(module, name))


def _signature(name, exported):
    parameters = inspect.signature(exported).parameters.values()
    required = [each.name for each in parameters if each.default is each.empty]
    yield f"{name} requires {', '.join(required) or 'nothing'}"
    for position, each in enumerate(parameters, start=1):
        yield f"{name} takes {each.name}" + ("" if each.kind is each.KEYWORD_ONLY else f" as argument {position}")


def record(workspace_dir, folder):
    surface = {
        "commands": commands(),
        "settings": settings(),
        "inputs": inputs(),
        "marts": marts(workspace_dir / "warehouse.duckdb"),
        "definitions": definitions(workspace_dir),
        "modules": modules(),
        "exports": exports(),
    }
    for kind, lines in surface.items():
        (folder / f"{kind}.txt").write_text("".join(f"{line}\n" for line in sorted(set(lines))), encoding="utf-8")


if __name__ == "__main__":
    record(*map(Path, sys.argv[1:]))
