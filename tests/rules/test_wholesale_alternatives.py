"""The readings that are computed side by side, against a real change of the settings."""

import pytest

from tests.support.scenario import copy_workspace, settle_tables


@pytest.mark.slow
def test_an_alternative_is_what_a_run_with_those_settings_gives(three_markets, tmp_path):
    settings = '[rules.beijing]\ndeviation_bands = "marginal"\ndeviation_price = "average"\nfund_sign = "prose"'
    copy_workspace(three_markets.workspace.inputs_dir, tmp_path / "inputs")
    rerun = settle_tables(tmp_path, settings).rows("""
        select participant_id, month, line_type, sum(amount_yuan) as yuan from statement_lines
        where participant_id like 'B%' and line_type similar to '(retail_)?deviation.*'
        group by all having yuan <> 0 order by all
    """)
    foreseen = three_markets.rows("""
        select participant_id, month, line_type, amount_yuan from reading_alternatives
        where (deviation_bands, deviation_price, fund_sign) = ('marginal', 'average', 'prose') and amount_yuan <> 0
        order by all
    """)
    assert foreseen == rerun
    assert len({line_type for _, _, line_type, _ in rerun}) == 4
