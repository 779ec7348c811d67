"""The rule parameters in effect, as a closed month records them."""

from dagster_project.core.database import connect
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.dated import merged_tables
from dagster_project.pipeline.transform.sources import staged_table


def effective_parameters(workspace: Workspace) -> dict[str, list[dict[str, str | None]]]:
    """By input table, as text. The inputs must be staged."""
    names = [*(table.name for table in merged_tables()), "rule_editions"]
    with connect(workspace) as db:
        queries = {name: f"select columns(*)::varchar from {staged_table(workspace, name)}" for name in names}
        return {name: db.sql(f"{query} order by all").to_arrow_table().to_pylist() for name, query in queries.items()}
