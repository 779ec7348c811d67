"""Which copy of a statement somebody gets: a retailer's customer has one of its own."""

from datetime import date

from duckdb import DuckDBPyConnection

from dagster_project.reports.explain import Statement
from dagster_project.reports.explain.queries import Labels
from dagster_project.reports.export.customer import Letterhead, customer_workbook
from dagster_project.reports.export.file_names import statement_file_names
from dagster_project.reports.export.workbook import statement_workbook

# A month of nothing but adjustments comes from the retailer of the latest month before it.
_RETAILERS = "select participant_id, arg_max(retailer_id, month) from retail_settlements where month <= ? group by 1"


def is_customer(statement: Statement) -> bool:
    return statement.role.code == "retail_user"


class Copies:
    """A month's workbooks and their names. With `full`, a customer's is the retailer's own copy, costs included."""

    def __init__(self, db: DuckDBPyConnection, month: date, *, full: bool = False) -> None:
        self._full = full
        everyone = db.execute("select participant_id from statements where month = ?", [month]).fetchall()
        # Names are chosen among everyone's, so that exports of one participant at a time cannot collide either.
        self.file_names = statement_file_names([key for (key,) in everyone], month)
        described = db.sql("from dim_participants").to_arrow_table().to_pylist()
        self._participants = {row["participant_id"]: row for row in described}
        self._retailer_ids = dict(db.execute(_RETAILERS, [month]).fetchall())
        self._periods = {label.code: label for label in Labels(db).all_of("period")}

    def file_name(self, statement: Statement) -> str:
        prefix = "internal-" if self._full and is_customer(statement) else ""
        return prefix + self.file_names[statement.participant_id]

    def workbook(self, statement: Statement) -> bytes:
        if self._full or not is_customer(statement):
            return statement_workbook(statement)
        return customer_workbook(statement, self._letterhead(statement), self._periods)

    def _letterhead(self, statement: Statement) -> Letterhead:
        """A closed line names the retailer that it was closed with."""
        candidates = [*(line.reference for line in statement.lines), self._retailer_ids.get(statement.participant_id)]
        known = (self._participants[key] for key in candidates if key in self._participants)
        issuer_name = next((row["name"] for row in known if row["role"] == "retailer"), "—")
        own = self._participants.get(statement.participant_id, {})
        return Letterhead(issuer_name, own.get("account_number") or statement.participant_id)
