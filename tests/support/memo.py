"""The compiled models, built in one database that outlives a test, so that none is run twice on the same rows.

Planning some 450 queries is nearly all that a small build costs, and the next test's workspace is often much the same.
"""

import hashlib
from dataclasses import dataclass
from graphlib import TopologicalSorter

import duckdb

from dagster_project.core.database import OFFLINE, find_staged_files
from dagster_project.core.resources import DBT_DIR
from dagster_project.core.sql import identifier, literal
from dagster_project.pipeline.transform.project import parents
from tests.support.usage import rulebook_of, unused_rulebooks

BUILDS_REMEMBERED = 12


@dataclass
class Result:
    table: str
    rows_digest: tuple
    last_build: int


class MemoisedBuild:
    def __init__(self, manifest):
        self.db = duckdb.connect(config={**OFFLINE, "threads": 1})
        self.db.execute("attach ':memory:' as build")
        self.sources, nodes = manifest["sources"], manifest["nodes"]
        order = TopologicalSorter({key: parents(node) for key, node in nodes.items()}).static_order()
        self.nodes = [nodes[key] for key in order if nodes.get(key, {}).get("resource_type") not in (None, "operation")]
        for schema in {node["schema"] for node in self.nodes}:
            self.db.execute(f"create schema build.{identifier(schema)}")
        self.results, self.shown, self.passed, self.builds = {}, {}, set(), 0

    def build(self, workspace):
        """Leaves every model in the database `build`. Raises AssertionError on a failed model, contract or test."""
        self.builds += 1
        find_staged_files(self.db, workspace)
        digests = {key: _files_digest(workspace.staged_dir / source["name"]) for key, source in self.sources.items()}
        unused = unused_rulebooks(workspace)
        for node in self.nodes:
            key, basis = node["unique_id"], (node["unique_id"], *(digests[up] for up in parents(node)))
            if node["resource_type"] == "test":
                self._test(node, basis)
            elif node["config"]["materialized"] == "ephemeral":
                digests[key] = basis
            elif node["resource_type"] == "model" and rulebook_of(node) in unused and key in self.shown:
                digests[key] = self._show(node, (key, "unused"), f"from {self.shown[key]} limit 0")
            else:
                digests[key] = self._show(node, basis, node.get("compiled_code") or _seed_query(node))
        self._forget()

    def _show(self, node, basis, query):
        if basis not in self.results:
            self.results[basis] = self._run(node, query)
        result = self.results[basis]
        result.last_build = self.builds
        if self.shown.get(node["unique_id"]) != result.table:
            self.db.execute(f"create or replace view {node['relation_name']} as from {result.table}")
            self.shown[node["unique_id"]] = result.table
        return result.rows_digest

    def _run(self, node, query):
        table = f"memory.main.{node['name']}_{self.builds}"
        try:
            [(count,)] = self.db.execute(f"create table {table} as ({query}\n)").fetchall()
        except duckdb.Error as error:
            raise AssertionError(f"{node['name']}: {error}") from None
        if node["unique_id"] not in self.shown:
            _check_types(node, self.db.sql(f"from {table}"))
        hashed = self.db.execute(f"select sum(hash(each)) from {table} as each").fetchone() if count else ()
        return Result(table, (count, *hashed), self.builds)

    def _test(self, node, basis):
        if basis not in self.passed:
            rows = self.db.execute(f"from ({node['compiled_code']}\n) limit 5").fetchall()
            assert not rows, f"{node['name']} does not hold for {rows}"
            self.passed.add(basis)

    def _forget(self):
        for basis, result in list(self.results.items()):
            if result.last_build <= self.builds - BUILDS_REMEMBERED:
                self.db.execute(f"drop table {self.results.pop(basis).table}")


def _files_digest(folder):
    return tuple(hashlib.sha256(file.read_bytes()).digest() for file in sorted(folder.glob("*.parquet")))


def _seed_query(node):
    return f"from read_csv({literal(DBT_DIR / node['original_file_path'])}, header = true, all_varchar = true)"


def _check_types(node, relation):
    found = {name: str(kind) for name, kind in zip(relation.columns, relation.types, strict=True)}
    assert not {"DOUBLE", "FLOAT"} & set(found.values()), f"{node['name']} holds a float: {found}"
    if node.get("contract", {}).get("enforced"):
        declared = {name: str(duckdb.dtype(column["data_type"])) for name, column in node["columns"].items()}
        assert found == declared, f"{node['name']} breaks its contract: {found.items() ^ declared.items()}"
