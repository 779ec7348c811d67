"""`settle check`: the to-do list."""

from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from dagster_project.cli.options import language_option, workspace_option
from dagster_project.cli.output import chosen_format, language_of, out_option, output_to
from dagster_project.cli.results import format_option, print_records
from dagster_project.core.catalogue import translate
from dagster_project.core.display import echo, progress_display, right_aligned, show
from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.workspace import Workspace

if TYPE_CHECKING:
    from dagster_project.ingest.discovery import SheetUse
    from dagster_project.reports.todo import ToDoList

Records = list[dict[str, Any]]
SEVERITIES = ("warning", "blocker", "error")
LISTED_PER_CODE = 5
LISTED_FILES = 40
COUNTS = ("rows_read", "rows_accepted", "rows_rejected", "rows_left_out")
COLUMNS = (
    *("file", "line", "participant_id", "meter_id", "month", "kwh", "severity", "code", "message", *COUNTS),
    *("table_name", "state", "where", "holds_up"),
)


@click.command()
@workspace_option
@click.option("--all", "show_all", is_flag=True, help="List every file and finding, not the first few of each kind.")
@click.option("--inputs-only", is_flag=True, help="Only read and validate the files, without working out the months.")
@language_option
@format_option
@out_option
def command(
    workspace: Workspace, show_all: bool, inputs_only: bool, language: str, form: str, out: Path | None
) -> None:
    """Say what each file was taken for, and what each month still lacks. Nothing is published.

    CSV and JSON have a record for each file, sheet of a ledger, file's energy by meter and month, finding, month and
    thing to do.
    """
    from dagster_project.core.locking import run_lock
    from dagster_project.ingest.api import check_inputs, file_accounts, file_energy, sheet_uses
    from dagster_project.reports.todo import ToDoList, to_do_list
    from dagster_project.reports.todo.terminal import to_do_lines, verdict

    form = chosen_format(form, out)
    workspace.require_inputs()
    with run_lock(workspace, "settle check"), progress_display() as progress:
        to_do = ToDoList(check_inputs(workspace, progress)) if inputs_only else to_do_list(workspace, progress)
        accounts, energy, uses = file_accounts(workspace), file_energy(workspace), sheet_uses(workspace)
    with output_to(out, form, workspace):
        if form == "table":
            _print_accounts(accounts, energy, uses, language, show_all)
            is_listed = not (show_all or inputs_only or to_do.has_errors)
            _print_findings(
                [each for each in to_do.findings if not (is_listed and each.severity == "blocker")], show_all
            )
            for line in to_do_lines(to_do, language, show_all=show_all):
                show(line)
        else:
            sheets = [{"file": use.label, "table_name": ", ".join(use.tables)} for use in uses]
            records = {"file": accounts, "sheet": sheets, "energy": energy}
            records |= _to_do_records(to_do, language_of(form, language))
            print_records(form, ("record", *COLUMNS), _rows(records), [])
    if to_do.has_errors:
        raise Refusal(verdict(to_do))
    echo(f"\n{verdict(to_do)}" if accounts else "inputs/ has no files yet.", err=form != "table")


def _to_do_records(to_do: "ToDoList", language: str) -> dict[str, Records]:
    items = [
        vars(item.findings[0])
        | {"where": item.where.text(language), "holds_up": ", ".join(line.text(language) for line in item.holds_up)}
        for item in to_do.items
    ]
    months = [{"month": month.month, "state": month.state} for month in to_do.months]
    return {"finding": [vars(finding) for finding in to_do.findings], "month": months, "to_do": items}


def _rows(records: dict[str, Records]) -> Iterator[list[object]]:
    for record, rows in records.items():
        for row in rows:
            row = row | {"month": row.get("month") and f"{row['month']:%Y-%m}"}
            yield [record, *map(row.get, COLUMNS)]


def _print_accounts(accounts: Records, energy: Records, uses: list["SheetUse"], language: str, show_all: bool) -> None:
    if not accounts:
        return
    kwh: dict[str, Decimal] = {}
    for row in energy:
        kwh[row["file"]] = kwh.get(row["file"], 0) + row["kwh"]
    headings = translate("read"), translate("accepted"), translate("rejected"), translate("left out")
    show("".join(right_aligned(heading, 10) for heading in headings) + f"{'kWh':>18}  {translate('file')}")
    listed = accounts if show_all else accounts[:LISTED_FILES]
    if rest := accounts[len(listed) :]:
        totals = {count: sum(account[count] for account in rest) for count in COUNTS}
        listed = [*listed, totals | {"file": translate(f"({len(rest):,} more files)"), "table_name": None}]
    for account in listed:
        file, tables = account["file"], account["table_name"]
        total = f"{kwh[file]:,.1f}" if file in kwh else ""
        taken_for = f" → {_table_names(tables.split(', '), language)}" if tables else ""
        show("".join(f"{account[count]:>10,}" for count in COUNTS) + f"{total:>18}  {file}{taken_for}")
        sheets = [use for use in uses if use.file == file]
        for use in sheets if len(sheets) > 1 else ():
            show(f"{'':62}{use.label} → {_table_names(list(use.tables), language)}")


def _table_names(tables: list[str], language: str) -> str:
    from dagster_project.ingest.discovery import STATEMENTS
    from dagster_project.ingest.schema import input_tables

    names = {name: (name, table.label_zh) for name, table in input_tables().items()}
    names[STATEMENTS] = ("a statement received", "结算单")
    return ", ".join(names[table][language == "zh"] for table in tables)


def _print_findings(findings: list[Finding], show_all: bool) -> None:
    """The gravest come last, where the eye ends up. Errors are never cut short."""
    groups: dict[tuple[int, str], list[Finding]] = {}
    for finding in findings:
        groups.setdefault((SEVERITIES.index(finding.severity), finding.code), []).append(finding)
    for (_, code), group in sorted(groups.items()):
        show(f"\n{translate(group[0].severity)}: {code} ({len(group):,})")
        listed = group if show_all or group[0].severity == "error" else group[:LISTED_PER_CODE]
        for finding in listed:
            show(f"  {translate(finding)}")
        if len(listed) < len(group):
            echo(f"  and {len(group) - len(listed):,} more; --all lists them.")
