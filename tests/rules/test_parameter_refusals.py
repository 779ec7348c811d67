"""A workspace's own parameters and bands are refused where they could not take effect."""

import pytest

from dagster_project.core.findings import Refusal
from tests.support.scenario import settle_tables


def test_unknown_names_impossible_dates_and_closed_ladders_are_refused(tmp_path):
    with pytest.raises(Refusal) as refused:
        settle_tables(
            tmp_path,
            participants="participant_id,name,role,market,region\nU,Synthetic,direct_user,beijing,beijing",
            rule_parameters="""
                market,name,valid_from,value
                beijing,renewable_share,2025-01,0.25
                beijing,renewable_shares,2025-01,0.25
                tianjin,renewable_share,2025-01,0.25
                jjj_green,season_end_month,2025-01,12
                jjj_green,season_start_month,2025-01,13
                jjj_green,off_peak_end_hour,2025-01,6.5
            """,
            deviation_bands="""
                market,valid_from,up_to_rate,u1,u2
                beijing,2025-01,0.05,1,1
                beijing,2025-01,,1.2,0.8
                beijing,2024-01,0.1,1.1,0.9
                beijing,2024-01,0.05,1,1
            """,
        )
    found = {(finding.file, finding.line): finding.message for finding in refused.value.findings}
    expected = {
        ("rule_parameters.csv", 3): "beijing has no parameter renewable_shares",
        ("rule_parameters.csv", 4): "tianjin has no parameter renewable_share",
        ("rule_parameters.csv", 6): "from 1 to 12",
        ("rule_parameters.csv", 7): "whole number",
        ("deviation_bands.csv", 4): "from 2024-01 stop at a rate of 0.1.",
    }
    assert found.keys() == expected.keys()
    assert all(cause in found[place] for place, cause in expected.items())
