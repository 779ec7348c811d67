"""`settle init`: its settings, its templates, and that they are enough for each kind of user."""

import csv
import re
import tomllib
from decimal import Decimal
from typing import get_args

import duckdb
import pytest
from click.testing import CliRunner
from pydantic import BaseModel

from dagster_project.cli.main import main
from dagster_project.core.resources import DATA_DIR
from dagster_project.core.settings import Settings
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.schema import input_tables
from tests.support.scenario import settle_tables

TEMPLATE = (DATA_DIR / "templates" / "settle.toml").read_text(encoding="utf-8")
DEFAULTS = re.sub(r"(?m)^#(?=\w)", "", TEMPLATE)
EXAMPLES = re.sub(r"(?m)^#   ", "", DEFAULTS)

# What an exchange publishes, by the input that takes it.
PUBLISHED = {
    "published_green_totals": "green_refund_pools",
    "published_heating_totals": "heating_totals",
    "published_transfer_deliveries": "transfer_deliveries",
    "deviation_fund_totals": "deviation_funds",
    "green_volumes": "green_certificates",
}


def init(folder, *options):
    result = CliRunner().invoke(main, ["init", "-w", str(folder), *options], catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.output


def tables_in(folder):
    return {path.stem for path in (folder / "inputs").glob("*.xlsx") if path.stat().st_size > len(b"mine")}


def setting_names(model, prefix=""):
    for name, field in model.model_fields.items():
        inner = next(iter(get_args(field.annotation)), field.annotation)
        if isinstance(inner, type) and issubclass(inner, BaseModel):
            yield from setting_names(inner, f"{prefix}{name}.")
        else:
            yield prefix + name


def written_names(value, prefix=""):
    for table in value if isinstance(value, list) else [value]:
        for name, inner in table.items() if isinstance(table, dict) else ():
            yield prefix + name
            yield from written_names(inner, f"{prefix}{name}.")


def test_the_commented_values_are_the_defaults():
    for text in (TEMPLATE, DEFAULTS):
        assert Settings.model_validate(tomllib.loads(text, parse_float=Decimal)) == Settings()


def test_the_template_shows_every_setting_with_a_valid_value():
    written = tomllib.loads(EXAMPLES, parse_float=Decimal)
    Settings.model_validate(written)
    # Every market takes ranges of months in the same way, so one example serves them all.
    names = {name for name in setting_names(Settings) if not re.match(r"rules\.(?!beijing)\w+(\.months|$)", name)}
    assert names - set(written_names(written)) == set()


@pytest.mark.parametrize(
    ("kind", "needed", "not_needed"),
    [
        ("exchange", "grid_payments", "deviation_fund_totals"),
        ("retailer", "retail_contracts", "installed_capacity"),
        ("generator", "installed_capacity", "retail_contracts"),
        ("user", "tariffs", "bonds"),
    ],
)
def test_each_kind_gets_its_own_templates_and_settings(tmp_path, kind, needed, not_needed):
    init(tmp_path / "new", "--for", kind)
    workspace = Workspace(tmp_path / "new")
    assert needed in tables_in(workspace.root) and not_needed not in tables_in(workspace.root)
    assert workspace.settings == Settings(whole_market=kind == "exchange", rules={"beijing": {"fund_sign": "prose"}})
    assert workspace.format_file.exists()


def test_nothing_is_overwritten_or_doubled(tmp_path):
    own = {"settle.toml": b"# mine", "inputs/meters.csv": b"mine", "inputs/contracts.xlsx": b"mine"}
    own |= {"inputs/meter_readings/a.csv": b"mine", "inputs/市场主体.csv": b"mine"}
    for name, content in own.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(content)
    output = init(tmp_path, "--for", "user")
    assert {name: (tmp_path / name).read_bytes() for name in own} == own
    assert not {"contracts", "meter_readings", "participants"} & tables_in(tmp_path)
    assert "tariffs" in tables_in(tmp_path)
    assert "whole_market = false" in output


def read_rows(path):
    with path.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def demo_rows(demo, table):
    if table in PUBLISHED:
        with duckdb.connect(demo.workspace.warehouse, read_only=True) as db:
            return (
                db.sql(f"select columns(lambda name: name <> 'basis') from marts.{PUBLISHED[table]}")
                .to_arrow_table()
                .to_pylist()
            )
    if table == "meter_readings":
        folder = demo.workspace.inputs_dir / table
        return (
            read_rows(folder / "hourly.csv")
            + duckdb.read_parquet(str(folder / "hourly.parquet")).to_arrow_table().to_pylist()
        )
    file = demo.workspace.inputs_dir / f"{table}.csv"
    return read_rows(file) if file.exists() else []


def own_rows(demo, table, own):
    """What a participant knows: its own records, the names of its counterparties, and what is published."""
    contracts = [row for row in demo_rows(demo, "contracts") if own & {row["seller_id"], row["buyer_id"]}]
    rows = contracts if table == "contracts" else demo_rows(demo, table)
    if table == "participants":
        return [row if row["participant_id"] in own else row | {"market": "external"} for row in rows]
    known = {
        "participant_id": own,
        "retailer_id": own,
        "meter_id": {f"M-{participant}" for participant in own},
        "contract_id": {row["contract_id"] for row in contracts},
    }
    return [row for row in rows if all(row[column] in known[column] for column in known.keys() & row.keys())]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "own"),
    [
        ("generator", {"WIND-3"}),
        ("retailer", {"BJ-RETAIL-1", "BJ-MALL", "BJ-HOTEL", "BJ-CHIPS"}),
        ("user", {"BJ-PHARMA", "TJ-CHEM", "TECH-1"}),
    ],
)
def test_filling_a_kinds_templates_gives_its_whole_market_statements(demo, tmp_path, kind, own):
    init(tmp_path, "--for", kind)
    settings, sign = tmp_path / "settle.toml", demo.workspace.settings.rules.beijing.fund_sign or "formula"
    settings.write_text(
        settings.read_text("utf-8").replace('\nfund_sign = "prose"', f'\nfund_sign = "{sign}"'), "utf-8"
    )
    for table in tables_in(tmp_path):
        with (tmp_path / "inputs" / f"{table}.csv").open("x", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(
                file, [column.name for column in input_tables()[table].columns], extrasaction="ignore"
            )
            writer.writeheader()
            writer.writerows(own_rows(demo, table, own))
    alone = settle_tables(tmp_path)
    line = "(participant_id, month, line_type, reference)"
    query = f"select {line}, amount_yuan from statement_lines where participant_id in ?"
    found, expected = dict(alone.rows(query, list(own))), dict(demo.rows(query, list(own)))
    assert not alone.codes("blocker")
    assert len(expected) > 50 and found.keys() == expected.keys()
    assert {key for key in expected if abs(found[key] - expected[key]) > Decimal("0.01")} == set()
