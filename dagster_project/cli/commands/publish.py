"""`settle publish`"""

import click

from dagster_project.cli.options import workspace_option
from dagster_project.cli.postgres import STRAY_ARGUMENTS, postgres_target, refuse_stray_arguments
from dagster_project.core.display import echo
from dagster_project.core.workspace import Workspace


@click.command(context_settings=STRAY_ARGUMENTS)
@workspace_option
@click.option(
    "--postgres",
    "url",
    metavar="URL",
    help="postgresql://USER:PASSWORD@HOST:PORT/DATABASE  [default: SETTLE_POSTGRES_URL, else settle.toml]",
)
@click.option("--schema", help="The schema to publish to.  [default: that of settle.toml, else marts]")
@click.option("--take-over", is_flag=True, help="Publish even though another workspace has published to the schema.")
def command(workspace: Workspace, url: str | None, schema: str | None, take_over: bool) -> None:
    """Copy the published marts to PostgreSQL.

    They are updated in one transaction. Readers' grants, views, and rows that refer to the marts are kept.
    """
    from dagster_project.pipeline.publishing.postgres import publish_to_postgres

    refuse_stray_arguments()
    url, schema = postgres_target(workspace, url, schema)
    counts = publish_to_postgres(workspace, url, schema, take_over=take_over)
    echo(f"Published {len(counts)} tables, {sum(counts.values()):,} rows, to PostgreSQL schema {schema}.")
