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
from dagster_project.pipeline.transform.sources import staged_sources

# With more, the queries take longer than dbt does, and running them twice would not pay.
MOST_STAGED_BYTES = 4 << 20


def is_worth_trying(workspace: Workspace) -> bool:
    files = (file for files in staged_sources(workspace).values() for file in files)
    return sum(file.stat().st_size for file in files) <= MOST_STAGED_BYTES


@contextmanager
def trial(workspace: Workspace) -> Iterator[Callable[[str], bool]]:
    """Yields a test of whether a node has the rows in the private build. It has to be asked parents first."""
    with open_build(workspace) as db:
        db.execute(f"attach {literal(workspace.build_database)} as built (read_only)")
        yield _Trial(db, shipped_compiled_manifest(workspace.state_dir)["nodes"]).has_same_rows


class _Trial:
    def __init__(self, db: duckdb.DuckDBPyConnection, nodes: dict[str, Node]) -> None:
        self._db, self._nodes = db, nodes
        self._present: set[str] = set()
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
            self._db.execute(f"create table {new} as ({node['compiled_code']}\n)")
            counts = self._db.execute(f"select count(*), (select count(*) from {old}) from {new}").fetchall()[0]
            if counts[0] != counts[1] or not counts[0]:
                return counts[0] == counts[1]
            return not self._db.execute(f"from {new} except all from {old} limit 1").fetchall()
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
