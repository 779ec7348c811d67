"""What a reconciliation says."""

from dagster_project.core.notes import Phrases

note = Phrases(
    "reconciliation",
    {
        # Sides and results
        "purchase": "Purchase side",
        "sale": "Sale side",
        "not_billed": "It is computed, but not in the file.",
        "not_computed": "It is billed, but the computed statement has no such line.",
        "wrong_sum": "It is billed beyond the sum of the rows below it, which agree.",
        "withheld": "The computed amount is withheld by a blocker, so it cannot be checked.",
        "as_billed": "It is taken as billed, and is not checked: only the exchange can compute it.",
        "unknown_name": (
            'This name is not known. Say what it is with --map "{name}=LINE_TYPE"; see marts.dim_line_types.'
        ),
        # Notes on a line
        "vanishes": "The difference vanishes with {settings}.",
        "upsets": "But {names} would then differ.",
        "another_line": "another line",
        "restated": ("It agrees with the restated month: the difference is booked as an adjustment in {months}."),
        "sign": ("Only the sign differs. Here positive is received by a generator, and paid by anyone else."),
        "arithmetic": "On line {line}, the file's own volume × price is {product:,f}, not {printed:,f}.",
        "other_statement": (
            "The amount that it is compared with was itself taken as billed, from a statement among the inputs."
        ),
        "under_heading": "The name is not known; it is compared with what else its heading includes.",
        "earlier_month": "It is compared with the green value of {month:%Y-%m}, which is billed a month late.",
        "earlier_month_absent": "Green value may be billed a month late, and there is none here for {month:%Y-%m}.",
        # Notes on a file
        "of_side": "{id}, {side}",
        "not_due": (
            "{id}: the green value of {month:%Y-%m}, {yuan} yuan, is not in the file. Check it on the next month's."
        ),
        "side_left_out": "{id} {month:%Y-%m}: {side} is not in the file, and is left out.",
        "sum": "{place}: {name} is the sum of other rows, and is not counted again.",
        "two_sheets": (
            """The same line is on {sheets}, which are added together. If one repeats the other, choose with """
            """--source 'sheets = ["…"]'."""
        ),
        "not_compared": "Not compared: {place}: {cause}",
        # The terminal
        "about": "About the file",
        "counts": "Statements: {agree:,} agree, {differ:,} differ, {skipped:,} not compared.",
        "line": "Line",
        "billed_yuan": "Billed (yuan)",
        "computed_yuan": "Computed (yuan)",
        "difference_yuan": "Difference",
        "by_volume": "by volume",
        "by_price": "by price",
        "other": "other",
        "total": "Total",
        "as_billed_mark": "{name} (as billed)",
        "agrees": "Every line agrees {how}.",
        "rest_agrees": "Lines taken as billed, and not checked: {count}. Every other line agrees {how}.",
        "to_the_fen": "to the fen",
        "within": "within {yuan} yuan",
        "open": "Lines to look into: {count} of {total}.",
        "charges_more": "The file charges {id} {yuan} yuan more than computed.",
        "charges_less": "The file charges {id} {yuan} yuan less than computed.",
        "pays_more": "The file pays {id} {yuan} yuan more than computed.",
        "pays_less": "The file pays {id} {yuan} yuan less than computed.",
        "file_lines": "file line {lines}",
        "billed": "billed      {figures}",
        "computed": "computed    {figures}",
        "difference": "difference  {figures}",
        "yuan": "{yuan} yuan",
        "priced": "{mwh} MWh at {price} yuan/MWh: {yuan} yuan",
        "split": "{volume} by volume, {price} by price",
        "interpretation": "The issuer may read the rules as {settings}.",
        "what_if": "See what else that would change: settle what-if {options}",
        "wrote": "Wrote {file}, with {count} line(s) in dispute.",
        # The objection sheet
        "objection": "Objection",
        "objection_title": "Objection to a Settlement Statement",
        "participant": "Participant",
        "month": "Month",
        "statement_file": "Statement",
        "no_objection": "No line is in dispute.",
        "provisional": "Our figure is provisional: a blocker touches it.",
        "whose": "Figures",
        "theirs": "Billed",
        "ours": "Computed",
        "mwh": "MWh",
        "price": "yuan/MWh",
        "amount": "yuan",
        "article": "Article",
        "working": "Working",
        "reason": "Remark",
        "unchecked": "Lines that were not checked",
        "unrecognised": "We have no such subject.",
        "signature": "Signed and sealed",
        "date": "Date",
    },
)
