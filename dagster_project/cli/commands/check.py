"""`settle check`: validate the inputs without building."""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any

import click

from dagster_project.cli.options import workspace_option
from dagster_project.cli.output import chosen_format, out_option, output_to
from dagster_project.cli.results import format_option, print_records
from dagster_project.core.display import printable, progress_display
from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.workspace import Workspace

SEVERITIES = ("warning", "blocker", "error")
LISTED_PER_CODE = 5
LISTED_FILES = 40
COUNTS = ("rows_read", "rows_accepted", "rows_rejected", "rows_left_out")
COLUMNS = ("file", "line", "participant_id", "meter_id", "month", "kwh", "severity", "code", "message", *COUNTS)


@click.command()
@workspace_option
@click.option("--all", "show_all", is_flag=True, help="List every file and finding, not the first few of each kind.")
@format_option
@out_option
def command(workspace: Workspace, show_all: bool, form: str, out: Path | None) -> None:
    """Read and validate the inputs, without settling anything.

    CSV and JSON have a record for each file, for each file's energy by meter and month, and for each finding.
    """
    from dagster_project.core.locking import run_lock
    from dagster_project.ingest.api import check_inputs, file_accounts, file_energy

    form = chosen_format(form, out)
    workspace.require_inputs()
    with run_lock(workspace, "settle check"), progress_display() as progress:
        findings = check_inputs(workspace, progress)
        accounts, energy = file_accounts(workspace), file_energy(workspace)
    counts = Counter(finding.severity for finding in findings)
    tally = ", ".join(f"{counts[severity]:,} {severity}(s)" for severity in reversed(SEVERITIES))  # type: ignore[index]
    with output_to(out, form, workspace):
        if form == "table":
            _print_accounts(accounts, energy, show_all)
            _print_findings(findings, show_all)
        else:
            records = {"file": accounts, "energy": energy, "finding": [vars(finding) for finding in findings]}
            print_records(form, ("record", *COLUMNS), _rows(records), [])
    if counts["error"]:
        raise Refusal(f"{tally}. `settle run` would stop at the errors.")
    click.echo(f"\n{tally}. The inputs can be run." if accounts else "inputs/ has no files yet.", err=form != "table")


def _rows(records: dict[str, list[dict[str, Any]]]) -> Iterator[list[object]]:
    for record, rows in records.items():
        for row in rows:
            row = row | {"month": row.get("month") and f"{row['month']:%Y-%m}"}
            yield [record, *map(row.get, COLUMNS)]


def _print_accounts(accounts: list[dict[str, Any]], energy: list[dict[str, Any]], show_all: bool) -> None:
    if not accounts:
        return
    kwh: dict[str, Decimal] = {}
    for row in energy:
        kwh[row["file"]] = kwh.get(row["file"], 0) + row["kwh"]
    _echo("".join(f"{count.removeprefix('rows_').replace('_', ' '):>12}" for count in COUNTS) + f"{'kWh':>18}  file")
    listed = accounts if show_all else accounts[:LISTED_FILES]
    if rest := accounts[len(listed) :]:
        totals = {count: sum(account[count] for account in rest) for count in COUNTS}
        listed = [*listed, totals | {"file": f"({len(rest):,} more files)"}]
    for account in listed:
        total = f"{kwh[account['file']]:,.1f}" if account["file"] in kwh else ""
        _echo("".join(f"{account[count]:>12,}" for count in COUNTS) + f"{total:>18}  {account['file']}")


def _print_findings(findings: list[Finding], show_all: bool) -> None:
    """The gravest come last, where the eye ends up. Errors are never cut short."""
    groups: dict[tuple[int, str], list[Finding]] = {}
    for finding in findings:
        groups.setdefault((SEVERITIES.index(finding.severity), finding.code), []).append(finding)
    for (_, code), group in sorted(groups.items()):
        _echo(f"\n{group[0].severity}: {code} ({len(group):,})")
        listed = group if show_all or group[0].severity == "error" else group[:LISTED_PER_CODE]
        for finding in listed:
            _echo(f"  {finding}")
        if len(listed) < len(group):
            _echo(f"  and {len(group) - len(listed):,} more; --all lists them.")


def _echo(text: str) -> None:
    """File names and ids are the user's text, and must not drive the terminal."""
    click.echo("\n".join(map(printable, text.split("\n"))))
