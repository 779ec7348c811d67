"""What goes wrong while reading, the limits past which a file is refused, and how long lists of findings are cut."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from dagster_project.core.findings import Finding

MIB = 1 << 20
MAX_FILE_BYTES = 64 << 30
MAX_WORKBOOK_BYTES = 256 * MIB
MAX_UNPACKED_BYTES = 768 * MIB
MAX_ARCHIVE_MEMBERS = 10_000
MAX_SHEET_CELLS = 20_000_000
MAX_COLUMNS = 1000
MAX_CELL_CHARACTERS = 10_000
MAX_LINE_BYTES = MIB
HEADER_ROWS = 50

LISTED_PER_KIND = 200


class Unreadable(Exception):
    """A whole file, or sheet, cannot be read."""

    def __init__(self, message: str, line: int | None = None, code: str = "unreadable_file") -> None:
        super().__init__(message)
        self.line = line
        self.code = code

    def finding(self, file: str) -> Finding:
        return Finding("error", self.code, str(self), file, self.line)


class OverLimit(Unreadable):
    def __init__(self, what: str, limit: str, line: int | None = None) -> None:
        super().__init__(f"{what} is over the limit of {limit}.", line, "over_limit")


class LongCell(OverLimit):
    def __init__(self, line: int | None) -> None:
        super().__init__("The length of a cell", f"{MAX_CELL_CHARACTERS:,} characters", line)


class BadValue(ValueError):
    """One cell cannot be read. The message follows the cell's text: "'x' is not a number"."""


class BadForm(BadValue):
    """A cell whose form casts doubt on its whole column, such as 01/02/2024."""


def quoted(text: object, length: int = 60) -> str:
    """A user's text for a message: short, on one line, control characters escaped."""
    text = str(text)
    return repr(text if len(text) <= length else text[:length] + "…")


def capped(findings: Iterable[Finding], limit: int = LISTED_PER_KIND) -> list[Finding]:
    """The first findings of each kind and month, and a count of the rest. Blockers that mark a figure all stay."""
    seen: Counter[tuple[object, ...]] = Counter()
    first_unlisted: dict[tuple[object, ...], Finding] = {}
    kept = []
    for finding in findings:
        kind = (finding.severity, finding.code, finding.file if finding.severity == "error" else finding.month)
        seen[kind] += 1
        if (finding.severity == "blocker" and finding.code != "unknown_meter") or seen[kind] <= limit:
            kept.append(finding)
        else:
            first_unlisted.setdefault(kind, finding)
    return kept + [and_more(finding, seen[kind] - limit - 1) for kind, finding in first_unlisted.items()]


def and_more(finding: Finding, count: int) -> Finding:
    return replace(finding, message=f"{finding.message} {count:,} more like it are not listed.") if count else finding
