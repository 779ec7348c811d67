"""`settle check`: validate the inputs without building."""

from collections import Counter
from typing import Any

import click

from dagster_project.cli.options import workspace_option
from dagster_project.core.display import printable, progress_display
from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.workspace import Workspace

SEVERITIES = ("warning", "blocker", "error")
LISTED_PER_CODE = 5
LISTED_FILES = 40
COUNTS = ("rows_read", "rows_accepted", "rows_rejected", "rows_left_out")


@click.command()
@workspace_option
@click.option("--all", "show_all", is_flag=True, help="List every file and finding, not the first few of each kind.")
def command(workspace: Workspace, show_all: bool) -> None:
    """Read and validate the inputs, without settling anything."""
    from dagster_project.core.locking import run_lock
    from dagster_project.ingest.api import check_inputs, file_accounts

    workspace.require_inputs()
    with run_lock(workspace, "settle check"), progress_display() as progress:
        findings = check_inputs(workspace, progress)
        accounts = file_accounts(workspace)
    _print_accounts(accounts, show_all)
    _print_findings(findings, show_all)
    counts = Counter(finding.severity for finding in findings)
    tally = ", ".join(f"{counts[severity]:,} {severity}(s)" for severity in reversed(SEVERITIES))  # type: ignore[index]
    if counts["error"]:
        raise Refusal(f"{tally}. `settle run` would stop at the errors.")
    _echo(f"\n{tally}. The inputs can be run." if accounts else "inputs/ has no files yet.")


def _print_accounts(accounts: list[dict[str, Any]], show_all: bool) -> None:
    if not accounts:
        return
    _echo("".join(f"{count.removeprefix('rows_').replace('_', ' '):>12}" for count in COUNTS) + "  file")
    listed = accounts if show_all else accounts[:LISTED_FILES]
    if rest := accounts[len(listed) :]:
        totals = {count: sum(account[count] for account in rest) for count in COUNTS}
        listed = [*listed, totals | {"file": f"({len(rest):,} more files)"}]
    for account in listed:
        _echo("".join(f"{account[count]:>12,}" for count in COUNTS) + f"  {account['file']}")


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
