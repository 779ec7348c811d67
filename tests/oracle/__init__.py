"""The settlement rules stated a second time, in plain loops over exact fractions.

It shares no code with the product and covers complete, valid, whole-market inputs only. Each rulebook also notes in
`case.edges` the corners that it ran into, so that a test can tell what its inputs really exercised.
"""

from tests.oracle import certificates, green, green_buyers, guarantees, retail, wholesale


def settle(case):
    """The rows of each mart, as dictionaries."""
    return {
        "monthly_energy": [
            {"participant_id": who, "month": month, "mwh": mwh} for (who, month), mwh in case.metered.items()
        ],
        **guarantees.marts(case),
        **green.marts(case),
        **wholesale.marts(case),
        **green_buyers.marts(case),
        "retail_settlements": [*retail.marts(case)["retail_settlements"], *green_buyers.retail_rows(case)],
        **certificates.marts(case),
    }
