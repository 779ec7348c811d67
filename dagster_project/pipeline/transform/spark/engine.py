"""Spark builds the models as Parquet files; DuckDB then checks and publishes the marts as it does its own."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from functools import cached_property
from typing import Any

from pyspark.sql import SparkSession

from dagster_project.core.database import connect
from dagster_project.core.sql import identifier, literal
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.transform.engines import SAMPLE_ROWS, Engine
from dagster_project.pipeline.transform.sources import staged_sources
from dagster_project.pipeline.transform.spark.application import application, invitation, refusing_failures
from dagster_project.pipeline.transform.spark.configuration import require_java, scratch_dir, spark_conf, tables_dir
from dagster_project.pipeline.transform.spark.tasks import map_on_executors


class SparkEngine(Engine):
    name = "spark"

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

    def _prepare_sources(self) -> dict[str, str]:
        """Spark's catalogue lasts for one run, so a build of some models is also shown those built before."""
        folders = {"inputs": [self.workspace.staged_dir / name for name in staged_sources(self.workspace)]}
        for mark in tables_dir(self.workspace).glob("*.db/*/_SUCCESS"):
            folders.setdefault(mark.parent.parent.stem, []).append(mark.parent)
        with refusing_failures(self.workspace, "opening the staged inputs"):
            for schema, tables in folders.items():
                self.session.sql(f"create schema if not exists {schema}")
                for folder in tables:
                    self.session.catalog.createTable(f"{schema}.{folder.name}", str(folder), "parquet")
            return invitation(self.session)

    def collect_build(self) -> None:
        with connect(self.workspace, self.workspace.build_database) as db:
            db.execute("create schema marts")
            for folder in (tables_dir(self.workspace) / "marts.db").iterdir():
                files = f"read_parquet({literal(folder / '*.parquet')}, hive_partitioning = false)"
                db.execute(f"create view marts.{identifier(folder.name)} as from {files}")

    def _first_rows(self, query: str) -> list[dict[str, Any]]:
        with refusing_failures(self.workspace, "fetching the rows that failed a check"):
            return [row.asDict() for row in self.session.sql(query).take(SAMPLE_ROWS)]

    def close(self) -> None:
        self.started.close()
