"""What differs between running on DuckDB and on Spark."""

import shutil
from collections.abc import Callable, Sequence
from typing import Any

from dagster_project.database import connect
from dagster_project.transform.sources import create_source_views
from dagster_project.workspace import Workspace

SAMPLE_ROWS = 5


class DuckDBEngine:
    """dbt builds straight into the private DuckDB file that is checked and published."""

    name = "duckdb"

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace

    def map_tasks(self, function: Callable[[Any], Any], tasks: Sequence[Any]) -> list[Any]:
        return [function(task) for task in tasks]

    def prepare_build(self, *, from_scratch: bool) -> dict[str, str]:
        """Makes the sources visible to dbt, and returns the environment that `settle-dbt` needs."""
        if from_scratch:
            shutil.rmtree(self.workspace.build_dir, ignore_errors=True)
        self.workspace.build_dir.mkdir(parents=True, exist_ok=True)
        with connect(self.workspace, self.workspace.build_database) as db:
            create_source_views(db, self.workspace)
        resources = self.workspace.settings.resources
        return {
            "SETTLE_BUILD_DIR": str(self.workspace.build_dir),
            "SETTLE_MEMORY_MB": str(resources.memory_mb),
            "SETTLE_THREADS": str(resources.threads or ""),
        }

    def collect_build(self) -> None:
        """After a whole build, leaves schema marts in `workspace.build_database`. Here it is there already."""

    def failing_rows(self, test_query: str) -> list[str]:
        with connect(self.workspace, self.workspace.build_database) as db:
            rows = db.sql(test_query).limit(SAMPLE_ROWS).to_arrow_table().to_pylist()
        return [", ".join(f"{name} = {value}" for name, value in row.items()) for row in rows]

    def close(self) -> None:
        """Frees whatever the engine started."""


def load_engine(name: str, workspace: Workspace) -> DuckDBEngine:
    return DuckDBEngine(workspace)
