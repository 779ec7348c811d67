"""release/beijing-2026.tar.xz holds synthetic inputs, and a January 2026 that the first release closed on 2024's rules.

A buys 500 MWh at 380 and 500 at 420, and uses 1,100. R buys 1,000 at 400, and its user C takes 980 at a fee of 10.
The auction price is 410, and the grid paid 848,200.

|                | 2024                               | 2026                               |
| A's deviation  | 100 × max(410, 420) × 1.1 = 46,200 | 100 × max(410, 400) × 1.1 = 45,100 |
| the fund       | 10,000                             | 11,100                             |
| split, A : R   | 100 × 0.9² : 20 × 0.98²            | 100 × 0.1² : 20 × 0.02²            |
| shares         | 8,083.19 and 1,916.81              | 11,011.90 and 88.10                |
"""

import tarfile
from pathlib import Path

import pytest

from tests.closing.market import adjustments, assert_identity
from tests.support.scenario import settle_tables

ARCHIVE = Path(__file__).parent / "release" / "beijing-2026.tar.xz"
C_PAYS = "select amount_yuan, status from statement_lines where participant_id = 'C' order by month"


@pytest.fixture
def stored(tmp_path, monkeypatch):
    monkeypatch.setenv("SETTLE_TODAY", "2026-03-10")
    with tarfile.open(ARCHIVE) as archive:
        archive.extractall(tmp_path, filter="data")
    return tmp_path


def test_the_closed_month_is_adjusted_to_the_edition_in_force(stored):
    settled = settle_tables(stored)
    assert settled.codes("blocker") == set()
    assert settled.rows(C_PAYS) == [(980 * 410, "computed")] * 2
    assert "package_not_listed" in settled.codes("warning")
    assert adjustments(settled) == {
        "A 01 02 deviation 0.000 -1100.00",
        "A 01 02 deviation_fund None 2928.71",
        "R 01 02 deviation_fund None -1828.71",
    }
    assert all("beijing edition 2026" in cause for (cause,) in settled.rows("select changed_inputs from adjustments"))
    assert_identity(settled)


def test_rule_editions_keeps_the_old_method(stored):
    settled = settle_tables(stored, rule_editions="market,valid_from,edition\nbeijing,2026-01,2024")
    assert adjustments(settled) == set()
    assert settled.rows("select amount_yuan from statement_lines where line_type = 'deviation' order by 1") == [
        *[(-8000,)] * 2,
        *[(46_200,)] * 2,
    ]
    assert "package_not_listed" not in settled.codes("warning")
