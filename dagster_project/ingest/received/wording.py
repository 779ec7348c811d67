"""What is said about a received statement's own rows."""

from dagster_project.core.notes import Phrases

note = Phrases(
    "received statement",
    {
        "place": "{file}, line {line}",
        "no_amount": "{place}: {name} has no amount, and is not compared.",
        "part": "{place}: {name} is a part of the row above, and is not counted again.",
        "sum": "{place}: {name} is the sum of the rows below, and is not counted again.",
        "wrong_sum": "{place}: {name} is {printed:,f} yuan, but the rows below it add up to {added:,f}.",
        "wrong_total": "{place}: {name} is {printed:,f} yuan, but the file's lines add up to {added:,f}.",
        "restated": "{place}: this table states the same charges as another, and is not counted again.",
        "wrong_details": (
            "{place}: the details of {name} add up to {added:,f} yuan, which is no line of the summary. "
            "The summary is compared."
        ),
        "other_table": "{place}: this table has no subjects with amounts, and is not read.",
        "booked_later": "{file}: the adjustments booked in {month:%Y-%m} are not compared here.",
    },
)
