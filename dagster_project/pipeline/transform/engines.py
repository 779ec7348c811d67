"""What differs between running on DuckDB and on Spark."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any

from dagster_project.core.database import connect
from dagster_project.core.extras import require_extra
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.transform.sources import is_small
from dagster_project.pipeline.transform.verdicts import SAMPLE_ROWS


class Engine(ABC):
    name: str
    # Whether a view is still there for the next run.
    keeps_views = True
    # Runs the reading tasks. Without it they run on this process's threads.
    map_tasks: Callable[[Callable[[Any], Any], Sequence[Any]], list[Any]] | None = None

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace

    @abstractmethod
    def prepare_build(self) -> dict[str, str]:
        """Makes the sources visible to dbt, and returns what it needs in its environment."""

    @abstractmethod
    def first_rows(self, query: str) -> list[dict[str, Any]]: ...

    def collect_build(self) -> None:  # noqa: B027
        """Leaves the schemas that are published in `workspace.build_database`."""

    def close(self) -> None:  # noqa: B027
        """Frees whatever the engine started."""


class DuckDBEngine(Engine):
    """dbt builds straight into the private DuckDB file that is checked and published."""

    name = "duckdb"

    def prepare_build(self) -> dict[str, str]:
        resources = self.workspace.settings.resources
        threads = 1 if is_small(self.workspace) else resources.threads
        return {"SETTLE_MEMORY_MB": str(resources.memory_mb), "SETTLE_THREADS": str(threads or "")}

    def first_rows(self, query: str) -> list[dict[str, Any]]:
        with connect(self.workspace, self.workspace.build_database) as db:
            return db.sql(query).limit(SAMPLE_ROWS).to_arrow_table().to_pylist()


def load_engine(name: str, workspace: Workspace, progress: Callable[[str], None]) -> Engine:
    if name == "duckdb":
        return DuckDBEngine(workspace)
    require_extra("spark")
    from dagster_project.pipeline.transform.spark.engine import SparkEngine

    return SparkEngine(workspace, progress)
