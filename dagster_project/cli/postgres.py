"""`--postgres` and `--schema`."""

import click

from dagster_project.core.workspace import Workspace

# click would print a stray argument back, and that may be a URL with its password.
STRAY_ARGUMENTS = {"allow_extra_args": True}


def refuse_stray_arguments() -> None:
    if click.get_current_context().args:
        raise click.UsageError("Unexpected argument. The URL goes after --postgres, in quotes.")


def postgres_target(workspace: Workspace, url: str | None, schema: str | None) -> tuple[str, str]:
    """The URL and the schema that were given, or else the workspace's."""
    from dagster_project.pipeline.publishing.postgres import URL_VARIABLE, resolve_url

    url = resolve_url(workspace, url)
    if url is None:
        raise click.UsageError(
            f"Name the server with --postgres URL, {URL_VARIABLE}, or postgres_url under [publish] in settle.toml."
        )
    return url, workspace.settings.publish.postgres_schema if schema is None else schema
