"""The explanation's own phrases. Line types and interpretations are in `marts.labels`."""

from dagster_project.core.notes import Phrases

_PHRASES = Phrases(
    "explanation",
    {
        "title": "Statement for {month:%Y-%m}: {status}",
        "closed": "Closed on {at:%F %R}. These are the lines as they were frozen.",
        "override": "Closed over blockers: {reason}",
        "energy": "Metered energy: {mwh} MWh, none of it estimated.",
        "estimated_energy": "Metered energy: {mwh} MWh, of which {estimated} MWh ({share}) is estimated.",
        "line": "Line",
        "reference": "Reference",
        "mwh": "MWh",
        "price": "yuan/MWh",
        "yuan": "yuan",
        "status": "Status",
        "month": "Month",
        "booked": "Booked in",
        "billed": "Billed",
        "restated": "Restated",
        "difference": "Adjustment",
        "lines_total": "This month's lines",
        "adjustments_total": "Adjustments",
        "total": "Total",
        "pays": "{id} pays {yuan} yuan.",
        "receives": "{id} receives {yuan} yuan.",
        "reward": "Its green certificates earn a reward of {yuan} yuan, which is not in the total.",
        "incomplete": "The total is incomplete. Lines withheld, and so left out of it: {count}.",
        "working": "How each line is worked out",
        "place": "{file}, line {first}",
        "places": "{file}, lines {first}–{last} ({count:,} rows)",
        "terms": "terms: {place}",
        "rests_on": "interpretations: {names}",
        "adjustments": "Adjustments for earlier months, booked in this one",
        "later": "Changed since the close, and booked in later months",
        "cause": "{month:%Y-%m}, booked in {booked:%Y-%m}, changed with: {inputs}",
        "readings": "Interpretations: where the text is silent or ambiguous, how it was taken",
        "sources": "Inputs behind these figures, below inputs/",
        "input": "Input",
        "figures": "Figures",
        "where": "Where",
        "findings": "Blockers and warnings",
        "blocker": "Blocker",
        "warning": "Warning",
        "indirect": (
            "A blocker of the market, a counterparty or an earlier month touches this statement; "
            "marts.findings lists it."
        ),
    },
)


def phrase(language: str, key: str, **values: object) -> str:
    return _PHRASES.text(language, key, **values)
