"""`settle publish`"""

import click

from dagster_project.cli.options import workspace_option
from dagster_project.core.display import echo
from dagster_project.core.workspace import Workspace


# click would print a stray argument back, and that may be a URL with its password.
@click.command(context_settings={"allow_extra_args": True})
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
    from dagster_project.pipeline.publishing.postgres import URL_VARIABLE, publish_to_postgres, resolve_url

    if click.get_current_context().args:
        raise click.UsageError("Unexpected argument. The URL goes after --postgres, in quotes.")
    url = resolve_url(workspace, url)
    if url is None:
        raise click.UsageError(
            f"Name the server with --postgres URL, {URL_VARIABLE}, or postgres_url under [publish] in settle.toml."
        )
    schema = workspace.settings.publish.postgres_schema if schema is None else schema
    counts = publish_to_postgres(workspace, url, schema, take_over=take_over)
    echo(f"Published {len(counts)} tables, {sum(counts.values()):,} rows, to PostgreSQL schema {schema}.")
