"""The demo's trading and dispatch records in the green power market, consistent with its contracts."""

from collections.abc import Iterator

from dagster_project.demo.green import HEATING_MONTHS
from dagster_project.demo.scenario import Row, Tables, day_before, label, rows_of

_SECTION = "SAMPLE-SECTION"
_CHECKED_MONTH = 6
_CUT_MWH = 400
_PHASES = ("WIND-1-P1", "WIND-1-P2", "WIND-2-P1", "WIND-3-P1", "WIND-4-P1", "HYBRID-1-P1")


def trading_tables(contracts: list[Row]) -> Tables:
    awards = [row for row in contracts if row["kind"] == "heating_listing"]
    checked = [
        row
        for row in contracts
        if row["month"] == label(_CHECKED_MONTH) and row["kind"] == "bilateral" and row["seller_id"].startswith("WIND")
    ]
    return {
        "heating_listings": list(_listings(awards)),
        "listing_subscriptions": list(_subscriptions(awards)),
        "declaration_caps": [
            {"participant_id": "WIND-1", "phase_id": "WIND-1-P1", "month": row["month"], "cap_mwh": row["mwh"]}
            for row in awards
            if row["seller_id"] == "WIND-1"
        ],
        "trade_declarations": list(_declarations(checked)),
        "security_limits": [
            {
                "constraint_id": _SECTION,
                "month": label(_CHECKED_MONTH),
                "limit_mwh": sum(row["mwh"] for row in checked),
                "submitted_on": day_before(_CHECKED_MONTH, 20),
                "returned_on": day_before(_CHECKED_MONTH, 22),
            }
        ],
        "dispatch_limits": rows_of(
            "limit_id kind interval_start limit_mw",
            ("SECTION-0412", "section", "2024-04-12 13:00", 330),
            ("PEAK-0210", "peak_regulation", "2024-02-10 02:00", 280),
        ),
        "dispatch_needs": [
            *_needs("SECTION-0412", (*_PHASES[:4], "SOLAR-1-P1", "SOLAR-2-P1")),
            *_needs("PEAK-0210", _PHASES),
        ],
        "plan_revisions": list(_revision(contracts)),
    }


def _listings(awards: list[Row]) -> Iterator[Row]:
    for month in map(label, HEATING_MONTHS):
        rows = [row for row in awards if row["month"] == month]
        listed = {"buyer_id": rows[0]["buyer_id"], "mwh": sum(row["mwh"] for row in rows), "price": rows[0]["price"]}
        yield {"listing_id": f"L-{month}", "month": month, **listed}


def _subscriptions(awards: list[Row]) -> Iterator[Row]:
    """The first asks for more than its cap, and the last for more than is left."""
    for row in awards:
        seller = row["seller_id"]
        yield {
            "subscription_id": f"S-{row['contract_id']}",
            "listing_id": f"L-{row['month']}",
            "participant_id": seller,
            "phase_id": f"{seller}-P1",
            "mwh": row["mwh"] if seller == "WIND-2" else row["mwh"] + 250,
            "submitted_at": f"{row['signed_at'][:10]} 08:3{seller[-1]}",
        }


def _declarations(checked: list[Row]) -> Iterator[Row]:
    """The last to be submitted asks for more than the section can carry."""
    for minute, row in enumerate(checked):
        yield {
            "declaration_id": f"D-{row['contract_id']}",
            **{column: row[column] for column in ("month", "kind", "seller_id", "buyer_id")},
            "mwh": row["mwh"] + (_CUT_MWH if row is checked[-1] else 0),
            "submitted_at": f"{row['signed_at'][:10]} 08:{minute:02}",
            "constraint_id": _SECTION,
        }


def _needs(limit_id: str, phases: tuple[str, ...]) -> list[Row]:
    return [{"limit_id": limit_id, "participant_id": phase.rsplit("-", 1)[0], "phase_id": phase} for phase in phases]


def _revision(contracts: list[Row]) -> Iterator[Row]:
    """One contract's volume is moved from August to October."""
    for month, moved_mwh in ((8, -300), (10, 300)):
        [row] = (row for row in contracts if (row["contract_id"], row["month"]) == ("Y-TECH-1-WIND-1", label(month)))
        yield {
            "revision_id": "R-1",
            "month": row["month"],
            "participant_id": row["seller_id"],
            "contract_id": row["contract_id"],
            "filed_on": day_before(8, 4),
            "approved_on": day_before(8, 9),
            "planned": row["mwh"] - moved_mwh,
            "revised": row["mwh"],
        }
