"""Runs the tutorial's commands as they are printed, and works out from the rules each amount that it quotes."""

import re
import shlex
import shutil
from decimal import Decimal as D
from pathlib import Path

import pytest
from click.testing import CliRunner

from dagster_project.cli.main import main
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline import runner
from tests.support.quick import quick_run
from tests.support.scenario import Settled

DOCS_DIR = Path(__file__).parents[1] / "docs"


def retailers_amounts():
    contracts = 3000 * 370 + 600 * 366 + 400 * 381
    average = D(contracts) / 4000
    # 320 MWh is 8% of the contracts, in the band of 1.1; the statement has the next one's 1.15.
    deviation, billed = (320 * max(381, average) * factor for factor in (D("1.1"), D("1.15")))
    energy = 1290 * 385 + 820 * (average + 8) + 2210 * (392 - (392 - average) / 2)
    beyond_tolerance = 10 * ((1290 - 1200 - 60) + (2210 - 2000 - 100))
    fund = D("2150.40")
    margin = energy + beyond_tolerance - contracts - deviation + fund
    return [contracts, deviation, billed, billed - deviation, fund, energy, beyond_tolerance, margin]


def generators_amounts():
    contracts = 8000 * 352 + 2000 * 367
    average, base = D(contracts) / 10_000, min(366, 372, 360)
    deviation = 1500 * min(base, average) + 300 * min(base * D("0.95"), average)
    mechanism, billed = (mwh * D("0.3") * (350 - D("331.5")) for mwh in (11_800, 10_000))
    refunds = [D("3120.70"), D("1265.50")]
    total = contracts + deviation + mechanism + sum(refunds)
    return [contracts, deviation, mechanism, billed, mechanism - billed, *refunds, total]


EXAMPLES = {"retailer": (retailers_amounts, 3), "generator": (generators_amounts, 1)}


def amounts_in(text):
    return set(re.findall(r"\d{1,3}(?:,\d{3})+\.\d\d(?!\d)", text))


def section(page, example):
    [found] = [part for part in (DOCS_DIR / page).read_text("utf-8").split("\n## ") if f"--example {example}" in part]
    return found


def run_commands(text, monkeypatch):
    printed = ""
    for command in "".join(re.findall(r"```sh\n(.*?)```", text, re.DOTALL)).splitlines():
        program, *arguments = shlex.split(command)
        if program == "settle":
            result = CliRunner().invoke(main, arguments, catch_exceptions=False)
            assert result.exit_code == 0, (command, result.output)
            printed += result.output
        else:
            {"cd": monkeypatch.chdir, "cp": shutil.copy}[program](*arguments)
    return printed


@pytest.mark.parametrize("example", EXAMPLES)
@pytest.mark.parametrize("page", ["tutorial.md", "tutorial.zh.md"])
def test_the_quoted_amounts_follow_from_the_rules(page, example):
    worked_out, _ = EXAMPLES[example]
    assert amounts_in(section(page, example)) == {f"{amount:,.2f}" for amount in worked_out()}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("page", "example", "starts_dagster"),
    [
        ("tutorial.md", "retailer", False),
        ("tutorial.md", "generator", False),
        ("tutorial.zh.md", "retailer", True),
        ("tutorial.zh.md", "generator", False),
    ],
)
def test_each_step_prints_what_the_page_says(page, example, starts_dagster, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if not starts_dagster:
        monkeypatch.setattr(runner, "run", quick_run)
    folder, text = tmp_path / example, section(page, example)
    for step in text.split("\n### "):
        printed = run_commands(step, monkeypatch)
        assert amounts_in(step) <= amounts_in(printed)
        assert all(code in printed for code in re.findall(r"`(\w+_missing)`", step))
    assert [name for name in re.findall(r"`([^` ]+(?:\.xlsx|\.toml|/))`", text) if not (folder / name).exists()] == []
    assert len(list(folder.glob("*/statement-2026-11-*.xlsx"))) == EXAMPLES[example][1]
    assert Settled(Workspace(folder)).rows("select override_reason from closed_months") == [(None,)]


@pytest.mark.parametrize("own", ["settle.toml", "inputs/mine.csv", "received/11月结算单.xlsx"])
def test_an_example_never_joins_or_replaces_someones_files(tmp_path, own):
    (tmp_path / own).parent.mkdir(exist_ok=True)
    (tmp_path / own).write_bytes(b"")
    result = CliRunner().invoke(main, ["init", "--example", "retailer", "-w", str(tmp_path)])
    assert result.exit_code == 1 and "nothing was written" in result.output
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == [tmp_path / own]
