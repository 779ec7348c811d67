"""`settle export`"""

from datetime import date
from pathlib import Path

import click

from dagster_project.cli.options import MONTH, workspace_option
from dagster_project.cli.output import writable
from dagster_project.cli.postgres import STRAY_ARGUMENTS, postgres_target, refuse_stray_arguments
from dagster_project.core.display import echo
from dagster_project.core.workspace import Workspace


@click.command(context_settings=STRAY_ARGUMENTS)
@workspace_option
@click.option("--month", type=MONTH, help="The statements' month. With csv or parquet, keeps only that month's rows.")
@click.option(
    "--out", "folder", type=click.Path(file_okay=False, path_type=Path), required=True, help="Where to write."
)
@click.option(
    "--format",
    "file_format",
    type=click.Choice(["xlsx", "csv", "parquet", "superset"]),
    default="xlsx",
    show_default=True,
    help="xlsx: a statement for each participant. csv (for Excel) or parquet: a file for each mart. "
    "superset: dashboards to import into Apache Superset.",
)
@click.option("--participant", "participants", multiple=True, metavar="ID", help="Only this statement. Repeatable.")
@click.option("--table", "tables", multiple=True, metavar="MART", help="Only this mart. Repeatable.")
@click.option("--customers", is_flag=True, help="Only the statements of retail customers, ready to send.")
@click.option("--full", is_flag=True, help="The retailer's own copy of each customer's statement, with its costs.")
@click.option(
    "--postgres",
    "url",
    metavar="URL",
    help="The connection that Superset reads through.  [default: SETTLE_POSTGRES_URL, else settle.toml]",
)
@click.option("--schema", help="The schema that Superset reads.  [default: that of settle.toml, else marts]")
def command(
    workspace: Workspace,
    month: date | None,
    folder: Path,
    file_format: str,
    participants: tuple[str, ...],
    tables: tuple[str, ...],
    customers: bool,
    full: bool,
    url: str | None,
    schema: str | None,
) -> None:
    """Write statement workbooks (结算单), the marts as files, or dashboards for Superset."""
    refuse_stray_arguments()
    folder = writable(folder, workspace)
    if file_format == "superset":
        if month or participants or tables or customers or full:
            raise click.UsageError("Superset's dashboards hold every month and participant; choose with their filters.")
        _superset(workspace, folder, url, schema)
    elif url is not None or schema is not None:
        raise click.UsageError("--postgres and --schema need --format superset.")
    elif file_format != "xlsx":
        if participants or customers or full:
            raise click.UsageError("--participant, --customers and --full are for statements; marts hold every row.")
        _marts(workspace, folder, file_format, tables, month)
    elif tables:
        raise click.UsageError("--table needs --format csv or --format parquet.")
    elif month is None:
        raise click.UsageError("Statements need --month YYYY-MM.")
    else:
        from dagster_project.reports.export.statements import export_statements

        files = export_statements(workspace, folder, month, participants, full=full, only_customers=customers)
        echo(f"Wrote {files[0]}" if len(files) == 1 else f"Wrote {len(files):,} statements to {folder}")


def _superset(workspace: Workspace, folder: Path, url: str | None, schema: str | None) -> None:
    from dagster_project.reports.export.superset.bundle import export_bundle

    file = export_bundle(folder, *postgres_target(workspace, url, schema))
    echo(f"Wrote {file}")
    echo("Import it under Dashboards in Superset, then delete it: it holds the connection's password.")


def _marts(workspace: Workspace, folder: Path, file_format: str, tables: tuple[str, ...], month: date | None) -> None:
    from dagster_project.reports.export.marts import EXCEL_MAX_ROWS, export_marts

    written = export_marts(workspace, folder, file_format, tables, month)
    echo(f"Wrote {next(iter(written))}" if len(written) == 1 else f"Wrote {len(written)} marts to {folder}")
    for file, rows in written.items():
        if file_format == "csv" and rows >= EXCEL_MAX_ROWS:
            echo(f"{file.name} has {rows:,} rows, more than Excel opens. Try --month, or Parquet.", err=True)
