"""What the ledgers of wholesale and retail contracts leave unsaid."""

from collections import defaultdict
from datetime import date, datetime

from dagster_project.ingest.ledgers.fragments import Fragment
from dagster_project.ingest.ledgers.habits import QUESTION
from dagster_project.ingest.ledgers.joining import Joiner
from dagster_project.ingest.ledgers.names import Directory
from dagster_project.ingest.ledgers.parties import name_unnamed_side
from dagster_project.ingest.schema import input_tables


def wholesale_rows(fragments: list[Fragment], directory: Directory) -> list[Fragment]:
    company, remarks = directory.company, directory.remarks
    first_months: dict[str, list[date]] = defaultdict(list)
    for fragment in fragments:
        if "contract_id" not in fragment.cells:
            _name_by_its_terms(fragment)
        _take_period(fragment)
        first_months[fragment.get("contract_id")] += filter(None, (fragment.get("starts"), fragment.get("month")))

    def finish(row: Fragment) -> None:
        name_unnamed_side(row, directory)
        # The day of signing orders a generator's lots, and a green contract's claim. It moves no other figure.
        if not row.get("signed_at") and company and company.role != "generator" and row.get("kind") != "green":
            first = min(first_months[row.get("contract_id")])
            row.cells["signed_at"] = datetime(first.year, first.month, first.day)
            remarks.add(
                "warning", "column_assumed", "The contract has no date of signing. Its first day stands in.", row
            )

    return list(Joiner(input_tables()["contracts"], remarks, finish).rows(fragments))


def retail_rows(fragments: list[Fragment], directory: Directory) -> list[Fragment]:
    table = input_tables()["retail_contracts"]

    def finish(row: Fragment) -> None:
        """分成 is two packages: a share of the benchmark's spread, or a share of what lies below an agreed price."""
        if row.get("package") == "spread_share" and row.get("price"):
            if row.get("user_share") is not None and row.get("share_ratio") is None:
                row.cells["package"] = "price_and_share"
            elif row.get("user_share") is None and row.get("share_ratio") is not None:
                message = (
                    "Whose share is this? With an agreed price, head the user's share 用户分成比例. For the retailer's "
                    "share of the spread below the benchmark, leave the price empty."
                )
                directory.remarks.add("error", QUESTION, message, row)

    return list(Joiner(table, directory.remarks, finish).rows(fragments))


def _name_by_its_terms(fragment: Fragment) -> None:
    """Not by its line, which moves when a row is put in above it."""
    signed, price = fragment.get("signed_at"), fragment.get("price")
    is_one_price = price is not None and not fragment.get("period")
    terms = (
        *map(fragment.get, ("seller_id", "buyer_id", "kind")),
        signed and f"{signed:%Y%m%d}",
        is_one_price and f"{price.normalize():f}",
    )
    fragment.cells["contract_id"] = "/".join(filter(None, terms)) or None


def _take_period(fragment: Fragment) -> None:
    """A row for one time-of-use period gives that period's volume and price. The flat price is the contract's."""
    if period := fragment.get("period"):
        fragment.cells[f"{period}_mwh"] = fragment.cells.pop("mwh", None)
        if period != "flat":
            fragment.cells[f"{period}_price"] = fragment.cells.pop("price", None)
