"""A statement (结算单) that somebody else issued, as typed lines."""

from dagster_project.ingest.received.model import PURCHASE, SALE, BilledRow
from dagster_project.ingest.received.reader import ReceivedStatement, read_statement

__all__ = ["PURCHASE", "SALE", "BilledRow", "ReceivedStatement", "read_statement"]
