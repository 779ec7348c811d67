import tomllib
from datetime import date
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import TYPE_CHECKING

import click
from pydantic import ValidationError

from dagster_project.cli.options import MONTH, language_option, workspace_option
from dagster_project.cli.output import chosen_format, language_of, output_to, writable
from dagster_project.cli.results import assignments, format_option, print_records
from dagster_project.core.files import replacing
from dagster_project.core.findings import Refusal
from dagster_project.core.reading_settings import SourceMapping
from dagster_project.core.workspace import Workspace

if TYPE_CHECKING:
    from dagster_project.reports.reconcile.reconciliation import Reconciliation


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
@click.option(
    "--out",
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="FILE",
    help="FILE.xlsx: also write an objection sheet (异议单). FILE.csv or FILE.json: write the rows there.",
)
@language_option
@workspace_option
def command(
    file: Path,
    participant: str | None,
    month: date | None,
    mapped: dict[str, str],
    tolerance: Decimal,
    source: SourceMapping,
    form: str,
    out: Path | None,
    language: str,
    workspace: Workspace,
) -> None:
    """Check an issued statement (PDF, workbook or CSV) against the computed one.

    Lists billed against computed by line, splits each difference into volume and price, and says when another
    interpretation of the rules would make it vanish. A closed month is compared as it was closed.
    """
    from dagster_project.core.database import open_warehouse
    from dagster_project.reports.reconcile import report
    from dagster_project.reports.reconcile.reconciliation import Request, reconcile

    form = chosen_format(form, out)
    is_objection = out is not None and out.suffix.lower() == ".xlsx"
    if out and not is_objection and form == "table":
        raise click.UsageError("--out takes a name in .xlsx for an objection sheet (异议单), or in .csv or .json.")
    if out and out.expanduser().resolve() == file.resolve():
        raise Refusal(f"{out} is the statement itself. Choose another name.")
    company = workspace.settings.company
    request = Request(file, participant, month, mapped, source, tolerance, company.name if company else None)
    with open_warehouse(workspace) as db:
        reconciliation = reconcile(db, request)
    if out and is_objection:
        _write_objection(reconciliation, file, writable(out, workspace), language)
    with output_to(None if is_objection else out, form, workspace):
        if form == "table":
            report.Report(reconciliation, language).print()
        else:
            rows = report.as_rows(reconciliation, language_of(form, language))
            print_records(form, report.COLUMNS, rows, report.all_notes(reconciliation, language))


def _write_objection(reconciliation: "Reconciliation", file: Path, out: Path, language: str) -> None:
    from dagster_project.reports.reconcile.objection import disputed, objection_workbook
    from dagster_project.reports.reconcile.wording import note

    with replacing(out, durable=False) as scratch:
        scratch.write_bytes(objection_workbook(reconciliation, file.name))
    count = sum(len(disputed(reconciliation, compared)) for compared in reconciliation.compared)
    click.echo(note("wrote", file=out, count=count).text(language), err=True)
