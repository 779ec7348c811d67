import tomllib
from datetime import date
from decimal import Decimal, InvalidOperation
from pathlib import Path

import click
from pydantic import ValidationError

from dagster_project.cli.options import MONTH, workspace_option
from dagster_project.cli.results import assignments, format_option, print_records
from dagster_project.core.reading_settings import SourceMapping
from dagster_project.core.workspace import Workspace


def _source(_context: click.Context, _parameter: click.Parameter, settings: tuple[str, ...]) -> SourceMapping:
    try:
        return SourceMapping.model_validate(tomllib.loads("\n".join(settings)) | {"files": ""})
    except tomllib.TOMLDecodeError:
        raise click.BadParameter("""write it as in settle.toml, such as 'encoding = "gb18030"'""") from None
    except ValidationError as error:
        raise click.BadParameter("; ".join(f"{each['loc'][0]}: {each['msg']}" for each in error.errors())) from None


def _yuan(_context: click.Context, _parameter: click.Parameter, text: str) -> Decimal:
    try:
        if Decimal(text) >= 0:
            return Decimal(text)
    except InvalidOperation:
        pass
    raise click.BadParameter("give an amount of yuan, 0 or more")


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--participant", metavar="ID", help="Whose statement it is, or which of the file's to check.")
@click.option("--month", type=MONTH, help="Its month, or which of the file's to check.")
@click.option(
    "--map", "mapped", multiple=True, metavar="NAME=LINE_TYPE", callback=assignments, help="What a line name means."
)
@click.option("--tolerance", default="0", metavar="YUAN", callback=_yuan, help="The difference that still agrees.")
@click.option(
    "--source",
    multiple=True,
    metavar="SETTING",
    callback=_source,
    help="""How to read the file, as in a [[source]]: 'units = { mwh = "万kWh" }'.""",
)
@format_option
@workspace_option
def command(
    file: Path,
    participant: str | None,
    month: date | None,
    mapped: dict[str, str],
    tolerance: Decimal,
    source: SourceMapping,
    form: str,
    workspace: Workspace,
) -> None:
    """Check an issued statement (CSV or xlsx) against the computed one.

    Lists billed against computed by line, splits each difference into volume and price, and says when another
    reading of the rules would make it vanish. A closed month is compared as it was closed.
    """
    from dagster_project.core.database import open_warehouse
    from dagster_project.reports.reconcile import report
    from dagster_project.reports.reconcile.reconciliation import Request, reconcile

    with open_warehouse(workspace) as db:
        reconciliation = reconcile(db, Request(file, participant, month, mapped, source, tolerance))
    if form == "table":
        report.Report(reconciliation).print()
    else:
        print_records(form, report.COLUMNS, report.as_rows(reconciliation), report.all_notes(reconciliation))
