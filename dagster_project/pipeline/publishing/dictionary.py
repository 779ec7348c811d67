"""The public tables, as their YAML describes them."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from dagster_project.core.rulebooks import load_yaml
from dagster_project.pipeline.publishing.audiences import STAFF

Manifest = dict[str, Any]
Node = dict[str, Any]
# The dbt package, and the schema, of a workspace's own models.
CUSTOM = "custom"
# It has a row for every reading, so it is copied only where it is asked for by name.
INTERVALS_MART = "interval_readings"


@dataclass(frozen=True)
class Column:
    name: str
    data_type: str
    description: str
    is_for_staff: bool = False


@dataclass(frozen=True)
class Table:
    name: str
    area: str
    description: str
    columns: tuple[Column, ...]
    key: tuple[str, ...] = ()
    nullable_key: tuple[str, ...] = ()
    audience: str = STAFF


ROW_KEY = Column("row_key", "string", "A hash that is never NULL, and names the same row in every publication.")
MESSAGE_ZH = Column("message_zh", "string", "The message in Chinese.")


def _with_row_key(table: Table) -> Table:
    """A foreign key needs a key without NULLs to refer to."""
    if table.key and not table.nullable_key:
        return table
    return replace(table, columns=(*table.columns, ROW_KEY), key=table.key or (ROW_KEY.name,))


def _with_translation(table: Table) -> Table:
    return replace(table, columns=(*table.columns, MESSAGE_ZH)) if table.name == "findings" else table


def dbt_marts(manifest: Manifest) -> list[Table]:
    nodes = manifest["nodes"].values()
    keys = {
        node["attached_node"]: node["test_metadata"]["kwargs"]
        for node in nodes
        if node.get("test_metadata", {}).get("name") == "unique_key"
    }
    marts = [
        Table(
            name=node["name"],
            area=node["fqn"][2],
            description=node["description"],
            columns=_columns(list(node["columns"].values())),
            key=tuple(keys.get(node["unique_id"], {}).get("columns", ())),
            nullable_key=tuple(keys.get(node["unique_id"], {}).get("nullable", ())),
            audience=declared_audience(node) or STAFF,
        )
        for node in sorted(nodes, key=lambda node: node["name"])
        if node["resource_type"] == "model" and node["schema"] == "marts"
    ]
    return [_with_translation(_with_row_key(mart)) for mart in marts]


def custom_tables(manifest: Manifest) -> list[Node]:
    return [
        node
        for node in manifest["nodes"].values()
        if node["schema"] == CUSTOM and node["config"]["materialized"] not in ("ephemeral", "test")
    ]


def run_tables() -> list[Table]:
    return _declared_tables("run_tables.yml", "operations")


def served_tables() -> list[Table]:
    return _declared_tables("served_tables.yml", "metering")


def _declared_tables(file_name: str, area: str) -> list[Table]:
    declared = load_yaml(Path(__file__).with_name(file_name))
    return [
        Table(
            name=table["name"],
            area=area,
            description=table["description"],
            columns=_columns(table["columns"]),
            key=tuple(table["key"]),
            audience=table["audience"],
        )
        for table in declared
    ]


def dictionary_rows(tables: list[Table]) -> list[dict[str, object]]:
    return [
        {
            "table_name": table.name,
            "column_name": column.name,
            "position": position,
            "data_type": column.data_type,
            "is_key": column.name in table.key,
            "is_nullable_key": column.name in table.nullable_key,
            "description": column.description,
            "table_description": table.description,
            "audience": STAFF if column.is_for_staff else table.audience,
        }
        for table in tables
        for position, column in enumerate(table.columns, start=1)
    ]


def declared_audience(model_or_column: Node) -> str | None:
    return model_or_column.get("config", {}).get("meta", {}).get("audience")


def _columns(declared: list[Node]) -> tuple[Column, ...]:
    return tuple(
        Column(column["name"], column["data_type"], column["description"], declared_audience(column) is not None)
        for column in declared
    )
