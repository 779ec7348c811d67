"""`settle export`"""

from datetime import date
from pathlib import Path

import click

from dagster_project.cli.options import MONTH, workspace_option
from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace


@click.command()
@workspace_option
@click.option("--month", type=MONTH, help="The statements' month. With csv or parquet, keeps only that month's rows.")
@click.option(
    "--out", "folder", type=click.Path(file_okay=False, path_type=Path), required=True, help="Where to write."
)
@click.option(
    "--format",
    "file_format",
    type=click.Choice(["xlsx", "csv", "parquet"]),
    default="xlsx",
    show_default=True,
    help="xlsx: a statement for each participant. csv (for Excel) or parquet: a file for each mart.",
)
@click.option("--participant", "participants", multiple=True, metavar="ID", help="Only this statement. Repeatable.")
@click.option("--table", "tables", multiple=True, metavar="MART", help="Only this mart. Repeatable.")
def command(
    workspace: Workspace,
    month: date | None,
    folder: Path,
    file_format: str,
    participants: tuple[str, ...],
    tables: tuple[str, ...],
) -> None:
    """Write statement workbooks (结算单), or the marts as files."""
    folder = folder.expanduser()
    if any(folder.resolve().is_relative_to(kept.resolve()) for kept in (workspace.inputs_dir, workspace.closed_dir)):
        raise Refusal(f"The next run would read what is written to {folder}. Choose a folder elsewhere.")
    if file_format != "xlsx":
        if participants:
            raise click.UsageError("--participant selects statements; the marts hold every participant's rows.")
        _marts(workspace, folder, file_format, tables, month)
    elif tables:
        raise click.UsageError("--table needs --format csv or --format parquet.")
    elif month is None:
        raise click.UsageError("Statements need --month YYYY-MM.")
    else:
        _statements(workspace, folder, month, participants)


def _statements(workspace: Workspace, folder: Path, month: date, participants: tuple[str, ...]) -> None:
    from dagster_project.reports.export.statements import export_statements

    files = export_statements(workspace, folder, month, participants)
    click.echo(f"Wrote {files[0]}" if len(files) == 1 else f"Wrote {len(files):,} statements to {folder}")


def _marts(workspace: Workspace, folder: Path, file_format: str, tables: tuple[str, ...], month: date | None) -> None:
    from dagster_project.reports.export.marts import EXCEL_MAX_ROWS, export_marts

    written = export_marts(workspace, folder, file_format, tables, month)
    click.echo(f"Wrote {next(iter(written))}" if len(written) == 1 else f"Wrote {len(written)} marts to {folder}")
    for file, rows in written.items():
        if file_format == "csv" and rows >= EXCEL_MAX_ROWS:
            click.echo(f"{file.name} has {rows:,} rows, more than Excel opens. Try --month, or Parquet.", err=True)
