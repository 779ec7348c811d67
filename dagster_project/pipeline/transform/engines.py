"""What differs between running on DuckDB and on Spark."""

import shutil
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any

from dagster_project.core.database import connect
from dagster_project.core.extras import require_extra
from dagster_project.core.processes import child_variables
from dagster_project.core.workspace import Workspace

SAMPLE_ROWS = 5


class Engine(ABC):
    name: str
    # Runs the reading tasks. Without it they run on this process's threads.
    map_tasks: Callable[[Callable[[Any], Any], Sequence[Any]], list[Any]] | None = None

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace

    def prepare_build(self, *, from_scratch: bool) -> dict[str, str]:
        """Makes the sources visible to dbt, and returns the environment that `settle-dbt` needs."""
        if from_scratch:
            shutil.rmtree(self.workspace.build_dir, ignore_errors=True)
        self.workspace.build_dir.mkdir(parents=True, exist_ok=True)
        return {"SETTLE_BUILD_DIR": str(self.workspace.build_dir), **child_variables(), **self._prepare_sources()}

    def collect_build(self) -> None:  # noqa: B027
        """After a whole build, leaves schema marts in `workspace.build_database`."""

    def failing_rows(self, test_query: str) -> list[str]:
        return [", ".join(f"{name} = {value}" for name, value in row.items()) for row in self._first_rows(test_query)]

    def close(self) -> None:  # noqa: B027
        """Frees whatever the engine started."""

    @abstractmethod
    def _prepare_sources(self) -> dict[str, str]: ...

    @abstractmethod
    def _first_rows(self, query: str) -> list[dict[str, Any]]: ...


class DuckDBEngine(Engine):
    """dbt builds straight into the private DuckDB file that is checked and published."""

    name = "duckdb"

    def _prepare_sources(self) -> dict[str, str]:
        resources = self.workspace.settings.resources
        return {"SETTLE_MEMORY_MB": str(resources.memory_mb), "SETTLE_THREADS": str(resources.threads or "")}

    def _first_rows(self, query: str) -> list[dict[str, Any]]:
        with connect(self.workspace, self.workspace.build_database) as db:
            return db.sql(query).limit(SAMPLE_ROWS).to_arrow_table().to_pylist()


def load_engine(name: str, workspace: Workspace, progress: Callable[[str], None]) -> Engine:
    if name == "duckdb":
        return DuckDBEngine(workspace)
    require_extra("spark")
    from dagster_project.pipeline.transform.spark.engine import SparkEngine

    return SparkEngine(workspace, progress)
