"""The demo has what it promises, and never takes the place of someone's files."""

import shlex
from datetime import date

import pytest
from click.testing import CliRunner

from dagster_project.cli.main import main
from dagster_project.core.findings import Refusal
from dagster_project.core.resources import DATA_DIR
from dagster_project.core.workspace import Workspace
from dagster_project.demo import placing, write_demo
from dagster_project.demo.contents import demo_files, sample_files
from dagster_project.ingest.schema import input_tables
from tests.support.quick import quick_run
from tests.support.scenario import Settled, copy_workspace

FEATURES = {
    "three markets in each year": "select count(distinct (market, month)) = 3 * 12 + 3 * 11 from statements",
    "each package of the rules in force": "select count(distinct (market, package)) = 3 + 3 + 2 "
    "from retail_settlements join statements using (participant_id, month) where year(month) = 2026",
    "a shared margin and a cover charge": "select count(distinct line_type) = 2 "
    "from statement_lines where line_type in ('shared_margin', 'jibei_contract_cover')",
    "a green reward": "select min(reward_yuan) > 0 from green_rewards",
    "a mechanism price of each sign": "select min(amount_yuan) < 0 and max(amount_yuan) > 0 from mechanism_settlements",
    "Jibei's five periods": "select count(distinct period) = 5 from jibei_period_settlements where deviation_mwh <> 0",
    "Tianjin's books and funds": "select count(distinct book) = 2 and (select count(distinct fund) = 2 "
    "from tianjin_fund_shares) from tianjin_books where deviation_mwh <> 0",
    "a position in each market": "select count(distinct market) = 3 from month_to_date_positions "
    "where month = '2026-11-01'",
    "names marked as samples": "select bool_and(name like '示例%Sample %') from dim_participants",
    "a rollover": "select count(*) > 0 from generator_tiers where stage = 'monthly' and origin_month < month",
    "every tier": "select count(distinct tier) = 6 from generator_tiers",
    "a year-end clearing": "select count(*) > 0 from generator_tiers where stage = 'year_end'",
    "a refund": "select sum(refund_yuan) > 0 from green_refunds",
    "a mid-year commissioning": "select count(distinct capacity_mw) = 2 "
    "from guaranteed_energy where participant_id = 'WIND-2'",
    "heating cut in some months": "select min(heating_ratio) < 1 and max(heating_ratio) >= 1 from heating_totals",
    "four quotas": "select count(*) = 4 from regional_quotas where quota_mwh > 0",
    "every deviation band, both ways": "select count(distinct (market, band, mwh > 0)) = 2 * (4 + 2) "
    "from deviation_slices join dim_participants using (participant_id) where mwh <> 0",
    "a fund of each sign": "select min(fund_yuan) < 0 and max(fund_yuan) > 0 from deviation_funds",
    "an exemption": "select count(*) > 0 from wholesale_settlements where exempt_mwh <> 0",
    "estimated gaps": "select count(*) >= 3 from monthly_energy where estimated_mwh > 0",
    "certificates, some short": "select min(certificates) > 0 and bool_or(certificates < contract_mwh) "
    "from green_certificates",
    "a listing that is oversubscribed": "select bool_or(awarded_mwh < within_cap_mwh) "
    "and bool_or(within_cap_mwh < subscribed_mwh) from listing_awards",
    "a security-check cut": "select sum(cut_mwh) > 0 from security_check_cuts",
    "both dispatch limits": "select count(distinct limit_id) = 2 from dispatch_allocations",
    "a bill for every end user": "select count(total_yuan) = (select count(*) from statements "
    "where role like '%user') from bills",
    "a check of 2024 that a later edition leaves alone": "select count(*) = 1 "
    "from compliance where check_code = 'agency_voltage'",
    "volumes by period": "select count(*) > 0 and bool_and(is_fully_declared) from contract_periods",
    "checks that pass and fail": "select avg(passed::int) between 0.9 and 0.9999 from compliance",
    "a few warnings, no blocker": "select count(*) between 3 and 30 and bool_and(severity = 'warning') from findings",
    "nothing skipped": "select count(*) = 0 from findings where code like '%skipped'",
    "only final lines": "select bool_and(status = 'computed') from statement_lines",
}


@pytest.mark.parametrize("feature", FEATURES)
def test_the_demo_has(demo, feature):
    assert demo.value(FEATURES[feature]) is True


@pytest.mark.parametrize(
    ("participant", "high", "low"), [("WIND-1", 4, 8), ("SOLAR-1", 5, 12), ("HEAT-1", 1, 10), ("BJ-MALL", 7, 4)]
)
def test_energy_follows_the_seasons(demo, participant, high, low):
    mwh = dict(demo.rows("select month, mwh from monthly_energy where participant_id = ?", participant))
    assert 2 * mwh[date(2024, high, 1)] > 3 * mwh[date(2024, low, 1)] > 0


def test_the_last_days_position_is_the_settled_month(demo):
    """Also for a retailer whose users' meters are partly read monthly. Only the rounding of periods differs."""
    gaps_yuan = demo.rows(
        "select abs(projected_deviation_yuan - deviation_yuan) from month_to_date_positions "
        "join wholesale_settlements using (participant_id, month) where day = '2026-11-30'"
    )
    assert len(gaps_yuan) == 6 and max(gaps_yuan) < (2,)


def test_a_statement_by_period_reads_in_order_and_in_chinese(demo):
    arguments = ["explain", "JB-STEEL", "2026-11", "--lang", "zh", "-w", str(demo.workspace.root)]
    output = CliRunner().invoke(main, arguments, catch_exceptions=False).stdout
    periods = [f"A-JB-STEEL-11 {period}" for period in ("尖峰", "高峰", "平段", "低谷", "深谷")]
    texts = ["冀发改运行〔2025〕1343号", *periods, "深谷 分档 2", "市场差额资金", "输配电费", "年度交易均价 深谷"]
    places = [output.index(text) for text in texts]
    assert places == sorted(places)
    assert "deep_valley" not in output


def test_a_share_of_jibeis_fund_is_worked_out_to_its_own_sign(demo):
    lines = demo.rows("select formula, amount_yuan from statement_lines where line_type = 'jibei_fund'")
    assert lines and all(formula.endswith(f"= {amount_yuan}") for formula, amount_yuan in lines)


def test_every_input_of_an_exchange_is_filled(demo):
    filled = {path.stem for path in demo.workspace.inputs_dir.iterdir()}
    # These stand in for months before a workspace's first.
    openings = {"opening_lots", "tianjin_fund_totals"}
    assert filled == {table.name for table in input_tables().values() if "exchange" in table.profiles} - openings
    assert {path.suffix for path in demo.workspace.inputs_dir.glob("meter_readings/*")} == {".csv", ".xlsx", ".parquet"}


@pytest.mark.slow
def test_the_demo_settles_the_same_on_a_later_day(demo, tmp_path, monkeypatch):
    monkeypatch.setenv("SETTLE_TODAY", "2029-02-03")
    later = Settled(copy_workspace(demo.workspace.root, tmp_path))
    quick_run(later.workspace)
    for query in ("from statement_lines order by all", "from findings order by all"):
        assert later.rows(query) == demo.rows(query)


def test_the_demo_is_the_same_each_time(demo):
    assert [
        name for name, content in demo_files().items() if (demo.workspace.root / name).read_bytes() != content
    ] == []


def test_the_sample_is_what_the_generator_writes_and_is_small():
    """Rewrite it with `python -m dagster_project.demo`."""
    files = sample_files()
    assert [name for name, content in files.items() if (DATA_DIR / "sample" / name).read_bytes() != content] == []
    assert sum(map(len, files.values())) < 300_000


def test_the_sample_settles_three_markets_without_a_blocker(sample):
    query = "select count(distinct (market, month)) from statement_lines join dim_participants using (participant_id)"
    assert sample.value(query) == 9
    assert not sample.codes("blocker")


@pytest.fixture
def release(monkeypatch):
    """Stands in a tiny demo for the real one."""
    return lambda files: monkeypatch.setattr(placing, "demo_files", lambda: files)


def contents(workspace):
    return {path.name: path.read_bytes() for path in workspace.inputs_dir.iterdir()}


def test_an_earlier_releases_demo_is_replaced(tmp_path, release):
    workspace = Workspace(tmp_path)
    release({"inputs/a.csv": b"old", "inputs/b.csv": b"dropped"})
    write_demo(workspace)
    release({"inputs/a.csv": b"new"})
    write_demo(workspace)
    assert contents(workspace) == {"a.csv": b"new"}


@pytest.mark.parametrize("own", ["inputs/a.csv", "inputs/meter_readings/mine.csv", "settle.toml"])
def test_someones_own_file_is_left_alone(tmp_path, release, own):
    release({"inputs/a.csv": b"demo"})
    write_demo(Workspace(tmp_path))
    (tmp_path / own).parent.mkdir(exist_ok=True)
    (tmp_path / own).write_bytes(b"mine")
    with pytest.raises(Refusal, match=own.rpartition("/")[2]):
        write_demo(Workspace(tmp_path))
    assert (tmp_path / own).read_bytes() == b"mine"


def test_a_warehouse_without_its_inputs_is_left_alone(tmp_path, release):
    release({"inputs/a.csv": b"demo"})
    (tmp_path / "warehouse.duckdb").write_bytes(b"mine")
    with pytest.raises(Refusal, match=r"warehouse\.duckdb"):
        write_demo(Workspace(tmp_path))


def test_untouched_templates_count_as_empty(tmp_path, release):
    CliRunner().invoke(main, ["init", "--for", "retailer", "-w", str(tmp_path)], catch_exceptions=False)
    release({"inputs/contracts.csv": b"demo"})
    write_demo(Workspace(tmp_path))
    assert contents(Workspace(tmp_path)) == {"contracts.csv": b"demo"}


def test_the_suggested_commands_work_as_pasted(demo, tmp_path, monkeypatch):
    # Under its own name, the copy is still up to date.
    folder = f"my folder/{demo.workspace.root.name}"
    copy_workspace(demo.workspace.root, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("sys.argv", [".venv/bin/settle"])
    monkeypatch.setattr("dagster_project.pipeline.runner.run", lambda *_, **__: False)
    result = CliRunner().invoke(main, ["demo", "-w", folder], catch_exceptions=False)
    assert f"{demo.value('select sum(certificates) from green_certificates'):,} green certificates" in result.stdout
    commands = [shlex.split(line)[1:] for line in result.stdout.splitlines() if line.startswith("  .venv/bin/settle ")]
    assert [verb for verb, *_ in commands] == ["dashboard", "export", *["explain"] * 4, "query", "close", "ui"]
    for command in commands:
        is_server = command[0] in ("dashboard", "ui")
        pasted = CliRunner().invoke(main, [*command, "--help"] if is_server else command)
        assert pasted.exit_code == 0, (command, pasted.output)
