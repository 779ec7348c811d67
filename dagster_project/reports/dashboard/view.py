"""What a page is given: the workspace and its warehouse, the language and the year."""

from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal
from functools import cached_property
from typing import Any

from duckdb import DuckDBPyConnection

from dagster_project.core.catalogue import translate
from dagster_project.core.findings import Finding
from dagster_project.core.workspace import Workspace
from dagster_project.reports.dashboard.wording import is_worded, word
from dagster_project.reports.explain import Label
from dagster_project.reports.explain.queries import Labels
from dagster_project.reports.explain.terminal import figure

Row = dict[str, Any]

ABSENT = "—"
# Columns with more decimals than their values usually need.
_UNPADDED = ("alpha", "limit_value", "actual_value")
_MESSAGES = ("message", "reason", "figures", "changed_inputs", "rule")
# Columns of codes, and their kinds in `marts.labels`. A failed check is a finding under its own code.
_CODED = {
    **{name: (name,) for name in ("role", "market", "region", "status", "severity", "line_type", "technology")},
    "period": ("period",),
    "code": ("finding", "check"),
    "check_code": ("check",),
}
_COMPANY = """
    select participant_id from dim_participants where participant_id = $id or name = $name
    order by participant_id <> $id"""


class View:
    """Without a warehouse, `db` has only the labels."""

    def __init__(
        self, workspace: Workspace, db: DuckDBPyConnection, language: str, *, has_warehouse: bool = True
    ) -> None:
        self.workspace = workspace
        self.has_warehouse = has_warehouse
        self.db = db
        self.language = language
        self.year: int | None = None
        self._labels = Labels(db)
        # A sum that is withheld if any of its parts is; SQL's own would pass over them.
        db.execute("create temp macro whole(part) as case when count(part) = count(*) then sum(part) end")

    @cached_property
    def company_id(self) -> str | None:
        """The participant that `[company]` names, once it is published."""
        company = self.workspace.settings.company
        if not (company and self.has_warehouse):
            return None
        found = self.rows(_COMPANY, id=company.id or company.name, name=company.name)
        return found[0]["participant_id"] if found else None

    def rows(self, query: str, **parameters: object) -> list[Row]:
        """`$year` in the query is the chosen year."""
        result = self.db.execute(query, parameters | ({"year": self.year} if "$year" in query else {}))
        names = [column[0] for column in result.description]
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]

    def one(self, query: str, **parameters: object) -> Row:
        [row] = self.rows(query, **parameters)
        return row

    def word(self, key: str, **values: object) -> str:
        return word(self.language, key, **values)

    def listed(self, texts: Iterable[str]) -> str:
        return self.word("comma").join(texts)

    def message(self, message: object) -> str:
        """A finding, a refusal or a formula, which are stored in English."""
        return translate(message, self.language)

    def text(self, column: str, value: object) -> str:
        """A value as it is shown; the column's name tells a rate from an amount, and a code from free text."""
        match value:
            case None:
                return ABSENT
            case Finding():
                return self.message(value)
            case Label():
                return value.text(self.language)
            case Decimal() if column in _UNPADDED:
                return f"{value.normalize():f}"
            case Decimal():
                return f"{value:.2%}" if column.endswith(("_rate", "_share")) else figure(value)
            case int():
                return str(value) if column.endswith("line") else f"{value:,}"
            case datetime():
                return f"{value:%F %R}"
            case date():
                return f"{value:%Y-%m}" if column.endswith("month") else value.isoformat()
            case str() if column in _MESSAGES:
                return self.message(value)
            case str() if is_worded(f"{column}.{value}"):
                return self.word(f"{column}.{value}")
            case str() if column in _CODED:
                labels = [self._labels.of(kind, value) for kind in _CODED[column]]
                return next((label.text(self.language) for label in labels if label.label_en), value)
        return str(value)
