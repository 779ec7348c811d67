"""Reads statements from a connection that `database.open_warehouse` opened."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import fields
from datetime import date
from difflib import get_close_matches
from typing import Any, TypeVar

from duckdb import DuckDBPyConnection

from dagster_project.core.findings import Finding, Refusal
from dagster_project.reports.explain.model import Adjustment, Label, Line, Source, Statement

Record = TypeVar("Record", Statement, Line, Adjustment, Source, Finding)
Row = dict[str, Any]

_BATCH = 2000
_CODED = ("line_type", "status", "role", "market", "input")
_REFERENCE_KINDS = ("period", "detail", "line_type")
_OWN = "participant_id between $first and $last"
# A statement reads from energy, through deviation and certificates, to the rest of the bill. These are prefixes of line
# types, and a rulebook's other lines go between the two lists.
_FIRST_LINES = """
    tier_green tier_guaranteed tier_heating tier_olympic tier_ year_end transferred transfer green_market heating
    wholesale agency government_price generator_contract generator_transfer contract exempt deviation generator
    retail_energy retail_green retail environmental seller buyer green subsidy"""
_BILL_LINES = "tou_sharp tou_peak tou regional line_loss transmission system government demand capacity power_factor"
_BY_TYPE = f"""
    list_position([starts_with(line_type, prefix) for prefix in {_FIRST_LINES.split()}], true) nulls last,
    list_position([starts_with(line_type, prefix) for prefix in {_BILL_LINES.split()}], true) nulls first,
    line_type"""
# Periods go from the dearest to the cheapest, as on a bill.
_BY_REFERENCE = """[
    coalesce(cast(list_position(['sharp', 'peak', 'flat', 'valley', 'deep_valley'], word) as varchar), word)
    for word in string_split(reference, ' ')
]"""

_HEADERS = f"""
    select statements.*, closed_at, override_reason from statements
    -- A month that no market settled is closed together with the next one.
    left join (
        select closed_at, override_reason from closed_months where month >= $month order by month limit 1
    ) on true
    where {_OWN} and month = $month order by participant_id"""
_LINES = f"""
    from (
        from closed_lines
        union all by name
        from statement_lines where month > all (select month from closed_months)
    )
    where {_OWN} and month = $month order by {_BY_TYPE}, rule, {_BY_REFERENCE}"""
_ADJUSTMENTS = f"from adjustments where {_OWN} and booked_month = $month order by month, {_BY_TYPE}"
_LATER_ADJUSTMENTS = f"from adjustments where {_OWN} and month = $month order by booked_month, {_BY_TYPE}"
_REWARDS = f"from green_rewards where {_OWN} and month = $month"
_EDITION_TEXTS = "select market, arg_max(text, valid_from) from editions where valid_from <= ? group by market"
_SOURCES = f"from statement_sources where {_OWN} and month = $month order by input, source_file, first_line"
# A blocker of an earlier month may be why this one is not final: shortfalls, caps and fractions roll through the year.
_FINDINGS = f"""
    from findings
    where {_OWN} and (
        coalesce(month, $month) = $month
        or severity = 'blocker' and month between date_trunc('year', $month) and $month and participant_id in (
            select participant_id from statements
            where month = $month and status in ('provisional', 'withheld')
        )
    )
    order by severity, month, code, message"""


class Labels:
    """`marts.labels`. A code that a later release dropped, but a closed month holds, is its own label."""

    def __init__(self, db: DuckDBPyConnection) -> None:
        rows = db.execute("select kind, code, label_en, label_zh, detail_en, detail_zh from labels").fetchall()
        self._labels = {(kind, code): Label(code, *wording) for kind, code, *wording in rows}

    def of(self, kind: str, code: str) -> Label:
        return self._labels.get((kind, code)) or Label(code)

    def of_reference(self, reference: str) -> Label:
        """Word by word. An id stays as it is."""
        words = [
            next((self._labels[kind, word] for kind in _REFERENCE_KINDS if (kind, word) in self._labels), Label(word))
            for word in reference.split(" ")
        ]
        return Label(reference, *(" ".join(word.text(language) for word in words) for language in ("en", "zh")))

    def all_of(self, kind: str) -> list[Label]:
        return [label for (its_kind, _), label in self._labels.items() if its_kind == kind]


def statement(db: DuckDBPyConnection, participant_id: str, month: date) -> Statement:
    """One participant's statement; for a closed month, as it was closed. Raises Refusal where there is none."""
    for found in _read(db, Labels(db), month, participant_id, participant_id):
        return found
    raise Refusal(_why_none(db, participant_id, month))


def statements(db: DuckDBPyConnection, month: date) -> Iterator[Statement]:
    """Every statement of a month, by participant, with only a batch of them in memory at a time."""
    labels = Labels(db)
    ids = db.execute("select participant_id from statements where month = ? order by 1", [month]).fetchall()
    for start in range(0, len(ids), _BATCH):
        batch = ids[start : start + _BATCH]
        yield from _read(db, labels, month, batch[0][0], batch[-1][0])


def _read(db: DuckDBPyConnection, labels: Labels, month: date, first: str, last: str) -> Iterator[Statement]:
    def rows(query: str) -> list[Row]:
        result = db.execute(query, {"first": first, "last": last, "month": month})
        names = [column[0] for column in result.description]
        return [_labelled(dict(zip(names, row, strict=True)), labels) for row in result.fetchall()]

    def by_participant(kind: type[Record], query: str) -> dict[str, list[Record]]:
        grouped = defaultdict(list)
        for row in rows(query):
            grouped[row["participant_id"]].append(_record(kind, row))
        return grouped

    parts: dict[str, dict[str, list[Any]]] = {
        "lines": by_participant(Line, _LINES),
        "adjustments": by_participant(Adjustment, _ADJUSTMENTS),
        "later_adjustments": by_participant(Adjustment, _LATER_ADJUSTMENTS),
        "sources": by_participant(Source, _SOURCES),
        "findings": by_participant(Finding, _FINDINGS),
    }
    # A warehouse of release 0.1.0 has neither rewards nor editions.
    marts = {name for (name,) in db.execute("select distinct table_name from data_dictionary").fetchall()}
    rewards = {row["participant_id"]: row["reward_yuan"] for row in rows(_REWARDS)} if "green_rewards" in marts else {}
    texts = dict(db.execute(_EDITION_TEXTS, [month]).fetchall()) if "editions" in marts else {}
    for header in rows(_HEADERS):
        header["reward_yuan"] = rewards.get(header["participant_id"])
        header["edition_text"] = None if header["closed_at"] else texts.get(header["market"].code)
        own = {name: tuple(part.get(header["participant_id"], ())) for name, part in parts.items()}
        yield _record(Statement, header | own)


def _labelled(row: Row, labels: Labels) -> Row:
    row |= {kind: labels.of(kind, row[kind]) for kind in _CODED if kind in row}
    if "reference" in row:
        # Any other input's reference is the user's own id.
        has_codes = "input" not in row or row["input"].code == "reference_prices"
        row["detail"] = labels.of_reference(row["reference"]) if has_codes else Label(row["reference"])
    if "readings" in row:
        codes = [code.strip() for code in (row["readings"] or "").split(",")]
        row["readings"] = tuple(labels.of("reading", code) for code in dict.fromkeys(codes) if code)
    return row


def _record(kind: type[Record], row: Row) -> Record:
    return kind(**{field.name: row[field.name] for field in fields(kind)})


def _why_none(db: DuckDBPyConnection, participant_id: str, month: date) -> str:
    names = dict(db.execute("select participant_id, name from dim_participants").fetchall())
    first, last = db.execute(
        "select min(month), max(month) from statements where participant_id = ?", [participant_id]
    ).fetchall()[0]
    if participant_id not in names and first is None:
        alike = [key for key, name in names.items() if participant_id.casefold() in f"{key} {name}".casefold()]
        alike = sorted(alike, key=len)[:5] or get_close_matches(participant_id, names)
        hint = f" Did you mean {', '.join(f'{key} ({names[key]})' for key in alike)}?" if alike else ""
        return f"There is no participant {participant_id}.{hint}"
    missing = f"{participant_id} has no statement for {month:%Y-%m}."
    booked = db.execute(
        "select min(booked_month) from adjustments where participant_id = ? and month = ?", [participant_id, month]
    ).fetchall()[0][0]
    if booked:
        return f"{missing} Its figures came after that month was closed: they are adjustments in {booked:%Y-%m}."
    if first is None:
        return f"{missing} It is not settled in any month here."
    return f"{missing} Its statements run from {first:%Y-%m} to {last:%Y-%m}."
