"""Editions, settings and parameters by month, as they are staged for the models."""

from datetime import date

import duckdb
import pytest

from dagster_project.core.findings import Refusal
from dagster_project.ingest.api import stage_tables
from dagster_project.pipeline.transform.sources import staged_table
from tests.support.scenario import write_tables

EDITIONS = "market,valid_from,edition\n"


def staged(folder, settings=None, **tables):
    workspace = write_tables(folder, settings, **tables)
    errors = [finding for finding in stage_tables(workspace) if finding.severity == "error"]

    def on(table, market, name, month):
        query = f"""select value from {staged_table(workspace, table)}
            where market = $1 and name = $2 and valid_from <= $3 and $3 < superseded_on"""
        found = duckdb.execute(query, [market, name, date.fromisoformat(f"{month}-01")]).fetchall()
        return [value if isinstance(value, str) else f"{value.normalize():f}" for (value,) in found]

    return errors, on


def test_a_month_has_the_edition_and_the_parameters_of_its_own_time(tmp_path):
    _, on = staged(tmp_path)
    assert [on("rule_terms", "beijing", "edition", month) for month in ("2025-12", "2026-01")] == [["2024"], ["2026"]]
    shares = [on("rule_parameters", "beijing", "renewable_share", month) for month in ("2025-12", "2026-01")]
    assert shares == [["0.217"], ["0.316"]]


def test_an_edition_that_is_kept_or_brought_forward_takes_its_parameters_along(tmp_path):
    _, on = staged(tmp_path, rule_editions=f"{EDITIONS}beijing,2026-01,2024\nbeijing,2026-07,2026")
    assert [on("rule_terms", "beijing", "edition", month) for month in ("2026-06", "2026-07")] == [["2024"], ["2026"]]
    shares = [on("rule_parameters", "beijing", "renewable_share", month) for month in ("2026-06", "2026-07")]
    assert shares == [["0.217"], ["0.316"]]

    own = "market,name,valid_from,value\nbeijing,contract_cover,2025-07,0.7"
    _, on = staged(tmp_path, rule_editions=f"{EDITIONS}beijing,2025-07,2026", rule_parameters=own)
    assert on("rule_parameters", "beijing", "renewable_share", "2025-07") == ["0.316"]
    assert on("rule_parameters", "beijing", "contract_cover", "2026-03") == ["0.7"]


def test_a_setting_holds_for_its_months_and_only_where_the_edition_leaves_it_open(tmp_path):
    settings = """
        [[rules.beijing.months]]
        valid_from = "2024-03"
        valid_to = "2024-04"
        deviation_price = "average"
        [[rules.beijing.months]]
        valid_from = "2025-06"
        deviation_price = "extreme"
        deviation_bands = "marginal"
    """
    _, on = staged(tmp_path, settings)
    months = ("2024-02", "2024-03", "2024-04", "2024-05", "2026-01")
    prices = [on("rule_terms", "beijing", "deviation_price", month)[0] for month in months]
    assert prices == ["extreme", "average", "average", "extreme", "average"]
    assert on("rule_terms", "beijing", "deviation_bands", "2026-01") == ["marginal"]


@pytest.mark.parametrize(
    ("ranges", "cause"),
    [
        (['valid_from = "2024-13"'], 'write a month in quotation marks, as in "2024-07"'),
        (['valid_from = "2024-05"\nvalid_to = "2024-04"'], "valid_to is before valid_from"),
        (['valid_from = "2024-05"\nfund_sign = "prose"'] * 2, "both set fund_sign"),
    ],
)
def test_a_range_that_cannot_be_used_is_refused(tmp_path, ranges, cause):
    with pytest.raises(Refusal, match=cause):
        staged(tmp_path, "".join(f"[[rules.beijing.months]]\n{each}\n" for each in ranges))


def test_an_unknown_edition_and_too_large_a_reduction_name_their_lines(tmp_path):
    errors, _ = staged(
        tmp_path,
        rule_editions=f"{EDITIONS}tianjin,2026-01,2026",
        participants="participant_id,name,role,market,region\nX,X,generator,external,\nU,U,direct_user,tianjin,tianjin",
        contracts="""
            contract_id,month,kind,seller_id,buyer_id,mwh,price,signed_at,peak_mwh,flat_mwh
            C,2024-01,bilateral,X,U,100,400,2023-12-01,,
            P,2024-01,bilateral,X,U,100,400,2023-12-01,40,60
        """,
        contract_reductions="""
            contract_id,month,mwh,period
            C,2024-01,100.001,
            C,2024-02,1,
            P,2024-01,1,
            P,2024-01,41,peak
            P,2024-01,10,flat
        """,
    )
    assert sorted((error.code, error.line) for error in errors) == [
        *(("invalid_reduction", line) for line in (2, 3, 4, 5)),
        ("unknown_edition", 2),
    ]
