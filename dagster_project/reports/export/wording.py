"""A workbook's words. Each is printed in Chinese and in English."""

from dagster_project.core.notes import Phrases
from dagster_project.core.wording import phrase
from dagster_project.reports.explain import Label

WITHHELD = "暂缓 Withheld"

_note = Phrases(
    "workbook",
    {
        "as_billed": "Lines taken as billed from the exchange's statement, and not checked: {count}.",
        "internal": ("The retailer's own copy. It shows the retailer's costs: do not send it to the customer."),
        "provisional": "Some figures are provisional, and may still be corrected.",
        "not_closed": "Not closed: it may still change",
        "customer_title": "Electricity Statement",
        "issuer": "Issued by",
        "customer": "Name",
        "account": "Account number",
        "customer_id": "Participant id",
        "statement_month": "Month",
        "metered_kwh": "Metered (kWh)",
        "estimated_kwh": "Estimated (kWh)",
        "kwh": "kWh",
        "price_per_kwh": "yuan/kWh",
        "period": "Period",
        "article": "Article",
        "of_which": "of which {month:%Y-%m} {name}",
        "received_sign": "Positive amounts are received; negative ones are paid.",
        "paid_sign": "Positive amounts are paid; negative ones are received.",
    },
)


def both(key: str, separator: str = "\n", **values: object) -> str:
    """A phrase of this table, or else one that the explanation shares."""
    if key in _note.templates:
        return separator.join(reversed(_note(key, **values)))
    return separator.join(phrase(language, key, **values) for language in ("zh", "en"))


def named(label: Label, separator: str = "\n") -> str:
    return separator.join(dict.fromkeys([label.text("zh"), label.text("en")]))
