from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from dagster_project.cli.options import workspace_option
from dagster_project.cli.output import chosen_format, out_option, output_to
from dagster_project.core.display import echo, print_csv, print_json, print_table
from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace

TABLE_ROWS = 1000
FETCH_ROWS = 10_000

Rows = Iterator[Sequence[object]]


@click.command("query")
@click.argument("sql")
@workspace_option
@click.option("--format", "form", type=click.Choice(["table", "csv", "json"]), default="table", show_default=True)
@out_option
def command(sql: str, workspace: Workspace, form: str, out: Path | None) -> None:
    """Run SQL on the published warehouse, read-only. Tables of schema marts need no prefix."""
    import duckdb

    from dagster_project.core.database import open_warehouse

    form = chosen_format(form, out)
    with open_warehouse(workspace) as db, output_to(out, form, workspace):
        try:
            if not db.extract_statements(sql):
                raise click.UsageError("The query is empty.")
            result = db.execute(sql)
            rows = (row for batch in iter(lambda: result.fetchmany(FETCH_ROWS), []) for row in batch)
            {"table": _table, "csv": print_csv, "json": print_json}[form](
                [column[0] for column in result.description], rows
            )
        except duckdb.Error as error:
            raise Refusal(str(error)) from None


def _table(columns: list[str], rows: Rows) -> None:
    print_table(columns, (row for _, row in zip(range(TABLE_ROWS), rows, strict=False)))
    if left_out := sum(1 for _ in rows):
        echo(f"… and {left_out:,} more rows; --format csv gives them all.")
