"""Each row that breaks the plans of 2027 is refused with its cause, and the rows on the limits are not."""

import pytest

from dagster_project.core.findings import Refusal
from tests.support.scenario import settle_tables

PACKAGE_COLUMNS = (
    "month,package,price,user_share,share_ratio,penalty_rate,green_mwh,environmental_price,compensation_price"
)
PACKAGES = {
    "2027-01,price_and_share,379.76,0.5,,0.02,100,20,6": None,
    "2027-01,price_and_share,0,1,1,0,10,30,0": None,
    "2027-01,price_all_in,379.761,,,,,,": "must be from 0 to 379.760",
    "2027-01,price_all_in,-1,,,,,,": "must be from 0 to 379.760",
    "2027-01,price_and_share,370,0.49,,0,,,": "user_share 0.49",
    "2027-01,price_and_share,370,0.6,0.7,0,,,": "give one",
    "2027-01,price_and_share,370,0.5,,0.021,,,": "penalty_rate 0.021",
    "2027-01,price_all_in,370,,,,100.001,,": "above contract_mwh",
    "2027-01,price_all_in,370,,,,1,20,6.001": "green Art. 13",
    "2027-01,price_all_in,370,,,,1,30.001,": "green Art. 12",
    "2027-01,fixed_fee,,,,,,,": "price_and_share or price_all_in",
    "2027-01,fixed_price,438.601,,,,,,": "outside the band",
    "2026-12,price_all_in,370,,,,,,": "rule_editions",
}
ALLOTMENTS = {
    "FITS,C0,50": None,
    "SMALL,C0,10.001": "allotted of SMALL",
    "FITS,C1,10.001": "allotted to C1",
    "PLAIN,C0,1": "not a green contract",
    "OTHERS,C0,1": "not a user of R2",
}


@pytest.fixture(scope="module")
def errors(tmp_path_factory):
    users = [f"C{number}" for number in range(len(PACKAGES))]
    roles = {"G": "generator", "R": "retailer", "R2": "retailer"} | dict.fromkeys(users, "retail_user")
    with pytest.raises(Refusal) as refusal:
        settle_tables(
            tmp_path_factory.mktemp("refused"),
            participants="participant_id,name,role,market,region\n"
            + "\n".join(f"{who},{who},{role},tianjin,tianjin" for who, role in roles.items()),
            benchmark_prices="region,valid_from,price\ntianjin,2017-07,365.5",
            rule_parameters="market,name,valid_from,value\ntianjin,retail_environmental_cap,2027-01,30",
            retail_contracts=f"participant_id,retailer_id,contract_mwh,{PACKAGE_COLUMNS}\n"
            + "\n".join(f"{who},R,100,{row}" for who, row in zip(users, PACKAGES, strict=True)),
            contracts="""
                contract_id,month,kind,seller_id,buyer_id,mwh,price,signed_at
                FITS,2027-01,green,G,R,100,380,2026-11-20
                SMALL,2027-01,green,G,R,10,380,2026-11-20
                PLAIN,2027-01,bilateral,G,R,10,380,2026-11-20
                OTHERS,2027-01,green,G,R2,10,380,2026-11-20""",
            green_allocations="month,contract_id,participant_id,mwh\n" + "\n".join(f"2027-01,{r}" for r in ALLOTMENTS),
            reference_prices="market,month,kind,period,price\ntianjin,2027-01,base,,400\ntianjin,2027-01,base,flat,401",
        )
    return refusal.value.findings


@pytest.mark.parametrize(("table", "rows"), [("retail_contracts", PACKAGES), ("green_allocations", ALLOTMENTS)])
def test_each_row_gets_its_cause(errors, table, rows):
    for line, (row, cause) in enumerate(rows.items(), start=2):
        messages = [error.message for error in errors if error.file == f"{table}.csv" and error.line == line]
        assert [cause in message for message in messages] == ([True] if cause else []), (row, messages)


def test_a_month_has_one_base_price(errors):
    assert [error.line for error in errors if error.code == "price_has_no_period"] == [3]
