"""Who may see a mart's rows. A mart names one of these under `config.meta.audience`, and a column may name `staff`."""

from dataclasses import dataclass

STAFF = "staff"
LOGINS_TABLE = "settle_logins"

_ME = "(select participant_id from {logins} where login = current_user)"
_OWN = f"participant_id = {_ME}"
_CUSTOMERS = f"from {{customers}} where retailer_id = {_ME} and not was_closed_with_another"
_CUSTOMERS_MONTH = f"(participant_id, month) in (select participant_id, month {_CUSTOMERS}"


@dataclass(frozen=True)
class Audience:
    """`condition` holds for the rows that a participant's login sees, given the tables `logins` and `customers`."""

    description: str
    condition: str


AUDIENCES = {
    STAFF: Audience("no participant: it holds others' figures, or totals that would give them away", "false"),
    "everyone": Audience("every participant", "true"),
    "participant": Audience("the participant in `participant_id`", _OWN),
    "participant_and_retailer": Audience(
        "the participant, and its retailer of that `month`", f"{_OWN} or {_CUSTOMERS_MONTH})"
    ),
    "participant_and_sole_retailer": Audience(
        "the participant, and its retailer of that `month` unless the month books a correction to another's",
        f"{_OWN} or {_CUSTOMERS_MONTH} and not books_others_adjustments)",
    ),
    "participant_and_any_retailer": Audience(
        "the participant, and its retailer of any month",
        f"{_OWN} or participant_id in (select participant_id {_CUSTOMERS})",
    ),
    "retailer": Audience("the retailer in `retailer_id`, and not its customer", f"retailer_id = {_ME}"),
    "contract_parties": Audience(
        "those in `participant_id` and `retailer_id`", f"{_ME} in (participant_id, retailer_id)"
    ),
    "seller_and_buyer": Audience("those in `seller_id` and `buyer_id`", f"{_ME} in (seller_id, buyer_id)"),
}
