"""A closed month's bill is not reversed because the inputs that it came from have gone."""

import pytest

from tests.closing.market import settle
from tests.support.scenario import settle_tables

pytestmark = pytest.mark.slow

BILL = {
    "participant_changes": "participant_id,valid_from,tariff_class\nU1,2024-01,plain",
    "tariffs": """
        region,tariff_class,month,tou_class,line_loss,transmission,system_operation,government_funds,capacity_yuan_per_kva
        beijing,plain,2024-01,flat_rate,0,200,0,0,30
    """,
    "supply_terms": "participant_id,valid_from,basic_charge,capacity_kva\nU1,2024-01,capacity,100",
}
AMOUNTS = """
    select line_type, amount_yuan from statement_lines
    where month = '2024-01-01' and line_type in ('transmission', 'capacity_charge')
"""


def test_a_bill_without_its_tariff_and_terms_is_withheld(opened):
    folder = opened.workspace.root
    billed = settle_tables(folder, **BILL)
    assert dict(billed.rows(AMOUNTS)) == {"transmission": 1100 * 200, "capacity_charge": 100 * 30}
    settle(billed.workspace, "close", "2024-01")

    emptied = settle_tables(folder, tariffs=None, supply_terms=None)
    assert dict(emptied.rows(AMOUNTS)) == {"transmission": None, "capacity_charge": None}
    assert emptied.rows("select * from adjustments where amount_yuan <> 0") == []
