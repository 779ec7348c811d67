import csv
import json
import sys
from collections.abc import Iterator, Sequence
from decimal import Decimal

import click

from dagster_project.cli.display import cell_text, print_table
from dagster_project.cli.options import workspace_option
from dagster_project.findings import Refusal
from dagster_project.workspace import Workspace

TABLE_ROWS = 1000
FETCH_ROWS = 10_000

Rows = Iterator[Sequence[object]]


@click.command("query")
@click.argument("sql")
@workspace_option
@click.option("--format", "form", type=click.Choice(["table", "csv", "json"]), default="table", show_default=True)
def command(sql: str, workspace: Workspace, form: str) -> None:
    """Run SQL on the published warehouse, read-only. Tables of schema marts need no prefix."""
    import duckdb

    from dagster_project.database import open_warehouse

    with open_warehouse(workspace) as db:
        try:
            if not db.extract_statements(sql):
                raise click.UsageError("The query is empty.")
            result = db.execute(sql)
            rows = (row for batch in iter(lambda: result.fetchmany(FETCH_ROWS), []) for row in batch)
            {"table": _table, "csv": _csv, "json": _json}[form]([column[0] for column in result.description], rows)
        except duckdb.Error as error:
            raise Refusal(str(error)) from None


def _table(columns: list[str], rows: Rows) -> None:
    print_table(columns, (row for _, row in zip(range(TABLE_ROWS), rows, strict=False)))
    if left_out := sum(1 for _ in rows):
        click.echo(f"… and {left_out:,} more rows; --format csv gives them all.")


def _csv(columns: list[str], rows: Rows) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows(map(cell_text, row) for row in rows)


def _json(columns: list[str], rows: Rows) -> None:
    """An array of objects. A decimal is a JSON number with all of its digits."""
    sys.stdout.write("[")
    for index, row in enumerate(rows):
        pairs = (f"{_json_value(name)}: {_json_value(value)}" for name, value in zip(columns, row, strict=True))
        sys.stdout.write(f"{',' if index else ''}\n  {{{', '.join(pairs)}}}")
    sys.stdout.write("\n]\n")


def _json_value(value: object) -> str:
    return cell_text(value) if isinstance(value, Decimal) else json.dumps(value, ensure_ascii=False, default=str)
