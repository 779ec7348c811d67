"""What became of each file's rows: the source `input_files`."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from dagster_project.core.findings import Finding
from dagster_project.ingest.discovery import Inputs, SheetUse
from dagster_project.ingest.outputs import SCHEMAS

# Rows read, accepted, rejected and left out, by the name of a file or a sheet.
Accounts = Mapping[str, Sequence[int]]
_NO_ROWS = (0, 0, 0, 0)


def input_files(inputs: Inputs, of_tables: Mapping[str, Accounts], findings: Iterable[Finding]) -> list[dict[str, Any]]:
    faulty_lines, uses = defaultdict(set), defaultdict(list)
    for finding in findings:
        if finding.severity == "error":
            faulty_lines[finding.file].add(finding.line)
    for use in inputs.uses:
        uses[use.file].append(use)
    rows = []
    for file in sorted(inputs.files, key=lambda file: file.name):
        tables = dict.fromkeys(table for use in uses[file.name] for table in use.tables) or [file.table]
        accounts = [_of_sheet(use, of_tables, len(faulty_lines[use.label])) for use in uses[file.name]]
        accounts = accounts or [of_tables.get(file.table, {}).get(file.name, _NO_ROWS)]
        counts = map(sum, zip(*accounts, strict=True))
        rows.append((", ".join(tables) or None, file.name, file.sha256, file.signature[0], *counts))
    return [dict(zip(SCHEMAS["input_files"].names, row, strict=True)) for row in rows]


def _of_sheet(use: SheetUse, of_tables: Mapping[str, Accounts], faulty_count: int) -> Sequence[int]:
    """A ledger's line may feed several tables and months. It counts once."""
    account = of_tables.get(use.tables[0], {}).get(use.label, _NO_ROWS)
    if not use.rows_read:
        return account
    used = use.rows_read - use.rows_left_out
    rejected = min(used, max(account[2], faulty_count))
    left_out = min(used - rejected, account[3])
    return use.rows_read, used - rejected - left_out, rejected, use.rows_left_out + left_out
