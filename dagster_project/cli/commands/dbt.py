import click

from dagster_project.cli.options import workspace_option
from dagster_project.core.workspace import Workspace


@click.command("dbt", add_help_option=False, context_settings={"ignore_unknown_options": True})
@workspace_option
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED, metavar="ARGS...")
@click.pass_context
def command(context: click.Context, workspace: Workspace, arguments: tuple[str, ...]) -> None:
    """Run dbt itself on the workspace's inputs and models.

    It works in .settle/dbt/, never changes the warehouse, and exits with dbt's status.
    For example: settle dbt show --select statement_lines
    """
    from dagster_project.core.display import echo
    from dagster_project.pipeline.console import run_dbt

    if set(arguments) <= {"--help", "-h"}:
        click.echo(f"{context.get_help()}\n")
        arguments = ("--help",)
    context.exit(run_dbt(workspace, arguments, lambda doing: echo(doing, err=True)))
