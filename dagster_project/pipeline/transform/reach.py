"""How far a change reaches. Nearly every model is downstream of a reading, but few of them change with it.

dbt takes several times as long over a small model as its query does. So the compiled query is tried first, and a model
whose rows it leaves exactly as they are is not built again. Among those are all of a rulebook that is not in use.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import duckdb

from dagster_project.core.sql import identifier, literal
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.publishing.dictionary import Node
from dagster_project.pipeline.transform.project import parents, shipped_compiled_manifest
from dagster_project.pipeline.transform.replay import open_build


@contextmanager
def trial(workspace: Workspace) -> Iterator[Callable[[str], bool]]:
    """Yields a test of whether a node has the rows in the private build. It has to be asked parents first."""
    with open_build(workspace) as db:
        db.execute(f"attach {literal(workspace.build_database)} as built (read_only)")
        db.execute("set threads = 1")
        yield _Trial(db, shipped_compiled_manifest(workspace.state_dir)["nodes"]).has_same_rows


class _Trial:
    def __init__(self, db: duckdb.DuckDBPyConnection, nodes: dict[str, Node]) -> None:
        self._db, self._nodes = db, nodes
        self._present: set[str] = set()
        # The estimate is exact for a table that was written once.
        sizes = "select schema_name, table_name, estimated_size from duckdb_tables() where database_name = 'built'"
        self._row_counts = {(schema, name): count for schema, name, count in db.execute(sizes).fetchall()}
        for schema in {node["schema"] for node in nodes.values()}:
            db.execute(f"create schema build.{identifier(schema)}")

    def has_same_rows(self, key: str) -> bool:
        node = self._nodes.get(key)
        if not node or node["config"]["materialized"] != "table":
            return False
        new, old = node["relation_name"], _in_private_build(node)
        # After a failure its table is absent, so that what reads it fails too, and is left to dbt.
        self._present.add(key)
        try:
            self._show_parents(node)
            [(count,)] = self._db.execute(f"create table {new} as ({node['compiled_code']}\n)").fetchall()
            if count != self._row_counts.get((node["schema"], node["name"])):
                return False
            return not count or not self._db.execute(f"from {new} except all from {old} limit 1").fetchall()
        except duckdb.Error:
            return False

    def _show_parents(self, node: Node) -> None:
        """A table that was not asked about is as the private build has it."""
        for key in parents(node):
            if key in self._present or not (parent := self._nodes.get(key)):
                continue
            self._present.add(key)
            kind = parent["config"]["materialized"]
            if kind in ("ephemeral", "view"):
                self._show_parents(parent)
            if kind != "ephemeral":
                query = parent["compiled_code"] if kind == "view" else f"from {_in_private_build(parent)}"
                self._db.execute(f"create view {parent['relation_name']} as ({query}\n)")


def _in_private_build(node: Node) -> str:
    return f"built.{identifier(node['schema'])}.{identifier(node['name'])}"
