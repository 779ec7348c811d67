"""A market builder for Beijing's 2026 edition. The benchmark is the printed one, 359.8."""

import pytest

from tests.rules.market_builder import Market

JAN, FEB, MAR = "2026-01", "2026-02", "2026-03"


class BeijingMarket(Market):
    def __init__(self):
        super().__init__()
        self.tables["benchmark_prices"].clear()

    def customer(self, name, retailer, used, agreed, package, month=JAN, **terms):
        self.party(retailer, "retailer")
        self.party(name, "retail_user")
        self.read(name, used, month)
        binding = {"participant_id": name, "month": month, "retailer_id": retailer}
        self.add("retail_contracts", **binding, contract_mwh=agreed, package=package, **terms)

    def generator(self, name, output, month=JAN):
        self.party(name, "generator")
        self.read(name, output, month)

    def green(self, name, seller, buyer, mwh, month=JAN, **terms):
        self.contract(buyer, mwh, 400, month, seller=seller, kind="green", name=name, environmental_price=30, **terms)

    def settle(self, folder, settings=None):
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("SETTLE_TODAY", "2027-02-10")
            return super().settle(folder, settings)


def line(settled, participant, line_type, month=JAN, columns="amount_yuan, status"):
    """A participant's one line of this type, or None."""
    query = f"select {columns} from statement_lines where participant_id = ? and line_type = ? and month = ?"
    [row] = settled.rows(query, participant, line_type, f"{month}-01") or [None]
    return row
