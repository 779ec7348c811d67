import zipfile
from decimal import Decimal

import openpyxl
import pytest

from dagster_project.pipeline import runner
from tests.closing.market import edit, settle
from tests.statements.retailer import CUSTOMERS, NAME
from tests.support.quick import quick_run
from tests.support.scenario import copy_workspace

pytestmark = pytest.mark.slow

# The retailer's purchase price in both units, its amounts and contracts, and the other customer.
NOT_THE_CUSTOMERS = [
    "387.59",
    "0.38759",
    "387590",
    "12300",
    "ND-1",
    "LD-1",
    "示例电厂",
    CUSTOMERS["B"],
    "407.59",
    ".csv",
]


@pytest.fixture(scope="session")
def corrected(built_once, retailer):
    """January is closed, and A turns out to have used 10 MWh more in it."""

    def build(workspace):
        copy_workspace(retailer.workspace.root, workspace.root)
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(runner, "run", quick_run)
            settle(workspace, "close", "2024-01")
        edit(workspace, "monthly_readings", "MA,2024-01,700000", "MA,2024-01,710000")
        quick_run(workspace)

    return built_once("statements-corrected", build)


@pytest.fixture
def export(corrected, tmp_path):
    def run(*options, month="2024-02"):
        settle(corrected.workspace, "export", "--month", month, "--out", tmp_path, *options)
        return {file.name: file for file in tmp_path.iterdir()}

    return run


def everything_in(file):
    with zipfile.ZipFile(file) as archive:
        return "".join(archive.read(name).decode() for name in archive.namelist() if "theme" not in name)


def test_it_is_in_kwh_from_the_retailer_with_the_adjustment_in_its_total(export):
    sheet = openpyxl.load_workbook(export()["statement-2024-02-A.xlsx"]).active
    rows = [[value for value in row if value is not None] for row in sheet.values]
    labelled = {row[0].split()[0]: row[1] for row in rows if len(row) > 1 and isinstance(row[0], str)}
    assert [labelled[label] for label in ("售电公司", "客户名称", "户号", "计量电量")] == [
        NAME,
        CUSTOMERS["A"],
        "0110023000010",
        700_000,
    ]
    assert sorted(row[2:5] for row in rows if row and isinstance(row[0], int)) == [
        [200_000, 0.025, 5000],
        [200_000, 0.405, 81_000],
        [500_000, 0.39759, 198_795],
    ]
    # 10 MWh at 397.59.
    assert [labelled[label] for label in ("本月小计", "追退补", "合计")] == [284_795, 3975.9, 288_770.9]


@pytest.mark.parametrize("month", ["2024-01", "2024-02"])
def test_nothing_in_the_file_is_the_retailers_or_another_customers(export, month):
    content = everything_in(export(month=month)[f"statement-{month}-A.xlsx"])
    assert [text for text in NOT_THE_CUSTOMERS if text in content] == []


def test_the_retailers_own_copy_has_the_working_and_another_name(export):
    [(name, file)] = export("--full", "--participant", "A").items()
    assert name == "internal-statement-2024-02-A.xlsx"
    assert "387.59" in everything_in(file)
    assert "请勿发送给客户" in everything_in(file)


def test_the_folder_for_customers_has_no_statement_of_the_retailer(export):
    assert sorted(export("--customers")) == ["statement-2024-02-A.xlsx", "statement-2024-02-B.xlsx"]


def test_every_copy_reconciles(corrected, export, reconcile):
    export("--full")
    for name, file in export().items():
        rows = reconcile(file, on=corrected)
        assert {row["result"] for row in rows} == {"agrees"}, name
        total = "select total_yuan from statements where participant_id = ? and month = '2024-02-01'"
        assert sum(Decimal(row["billed_amount_yuan"]) for row in rows) == corrected.value(total, file.stem[-1])
