"""Spark builds the models as Parquet files; DuckDB then checks and publishes the marts as it does its own."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from functools import cached_property
from pathlib import Path
from typing import Any

from pyspark.sql import SparkSession

from dagster_project.core.database import connect
from dagster_project.core.sql import identifier, literal
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.publishing.dictionary import CUSTOM
from dagster_project.pipeline.transform.engines import Engine
from dagster_project.pipeline.transform.sources import staged_sources
from dagster_project.pipeline.transform.spark.application import application, invitation, refusing_failures
from dagster_project.pipeline.transform.spark.configuration import require_java, scratch_dir, spark_conf, tables_dir
from dagster_project.pipeline.transform.spark.tasks import map_on_executors
from dagster_project.pipeline.transform.verdicts import SAMPLE_ROWS


class SparkEngine(Engine):
    name = "spark"
    keeps_views = False

    def __init__(self, workspace: Workspace, progress: Callable[[str], None]) -> None:
        super().__init__(workspace)
        require_java()
        self.conf = spark_conf(workspace)
        self.progress = progress
        self.map_tasks = self._map_tasks
        self.started = ExitStack()

    @cached_property
    def session(self) -> SparkSession:
        self.progress(f"Starting Spark on {self.conf['spark.master']}")
        with refusing_failures(self.workspace, "starting"):
            return self.started.enter_context(application(self.workspace, self.conf))

    def _map_tasks(self, function: Callable[[Any], Any], tasks: Sequence[Any]) -> list[Any]:
        with refusing_failures(self.workspace, "reading the meter files"):
            context = self.session.sparkContext
            return map_on_executors(context, function, tasks, scratch_dir(self.workspace), self.progress)

    def prepare_build(self) -> dict[str, str]:
        """Spark's catalogue lasts for one run, so a build of some models is also shown those built before."""
        folders = {"inputs": [self.workspace.staged_dir / name for name in staged_sources(self.workspace)]}
        for folder in self._built_tables():
            folders.setdefault(folder.parent.stem, []).append(folder)
        with refusing_failures(self.workspace, "opening the staged inputs"):
            for schema, tables in folders.items():
                self.session.sql(f"create schema if not exists {schema}")
                for folder in tables:
                    table = f"{schema}.`{folder.name}`"
                    if not self.session.catalog.tableExists(table):
                        self.session.catalog.createTable(table, str(folder), "parquet")
            return invitation(self.session)

    def collect_build(self) -> None:
        with connect(self.workspace, self.workspace.build_database) as db:
            for folder in self._built_tables():
                if (schema := folder.parent.stem) in ("marts", CUSTOM):
                    files = f"read_parquet({literal(folder / '*.parquet')}, hive_partitioning = false)"
                    db.execute(f"create schema if not exists {schema}")
                    db.execute(f"create or replace view {schema}.{identifier(folder.name)} as from {files}")

    def _built_tables(self) -> list[Path]:
        return [mark.parent for mark in tables_dir(self.workspace).glob("*.db/*/_SUCCESS")]

    def first_rows(self, query: str) -> list[dict[str, Any]]:
        with refusing_failures(self.workspace, "fetching the rows that failed a check"):
            return [row.asDict() for row in self.session.sql(query).take(SAMPLE_ROWS)]

    def close(self) -> None:
        self.started.close()
