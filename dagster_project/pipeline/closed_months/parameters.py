"""The rule parameters in effect: each dated table that ships with the product, under the workspace's own rows."""

from dagster_project.core.database import connect
from dagster_project.core.resources import DBT_DIR
from dagster_project.core.sql import literal
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.schema import InputTable, input_tables
from dagster_project.pipeline.transform.sources import create_source_views


def effective_parameters(workspace: Workspace) -> dict[str, list[dict[str, str | None]]]:
    """By input table, as text. The inputs must be staged."""
    with connect(workspace) as db:
        create_source_views(db, workspace)
        return {
            table.name: db.sql(_effective_rows(table)).to_arrow_table().to_pylist()
            for table in input_tables().values()
            if table.overrides
        }


def _effective_rows(table: InputTable) -> str:
    own = f"(select columns(*)::varchar from inputs.{table.name})"
    seed = DBT_DIR / "seeds" / "parameters" / f"default_{table.name}.csv"
    if not seed.exists():
        return f"from {own} order by all"
    shipped = f"read_csv({literal(seed)}, header = true, all_varchar = true)"
    return f"""
        from (from {own} union all by name from {shipped} anti join {own} using ({", ".join(table.overrides)}))
        order by all"""
