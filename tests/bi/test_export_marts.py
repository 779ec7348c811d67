import csv
import shutil
import subprocess
from datetime import date
from decimal import Decimal

import openpyxl
import pyarrow.parquet
import pytest

from dagster_project.pipeline.publishing.dictionary import Column, Table
from dagster_project.reports.export.marts import export_marts

JULY, AUGUST = date(2024, 7, 1), date(2024, 8, 1)
NAMES = Table(
    "names", "", "", (Column("name", "string", ""), Column("month", "date", ""), Column("yuan", "decimal(18,2)", ""))
)
CONVERTED = ["1130001000000012345678", "007", "1E5", "2024-07", "3/4", "MAR1", "5%", "-12", "TRUE", "2024年7月", "１２"]
FORMULAS = ["=1+1", '=HYPERLINK("x")', "+A1", "-A1", "@SUM(A1)", " =1+1", "\tx", "＝1+1", "9" * 256]
PLAIN = ["张北风电场", "U001", "E1", "may", 'a, "b"\nc']


@pytest.fixture
def exported(publish_tables, tmp_path):
    workspace = publish_tables({NAMES: [(text, JULY, Decimal("-0.10")) for text in CONVERTED + FORMULAS + PLAIN]})
    [file] = export_marts(workspace, tmp_path / "it's out", "csv", ["names"])
    return file


def test_csv_is_marked_as_utf8_and_shields_only_the_text_that_excel_would_change(exported):
    assert exported.read_bytes().startswith(b"\xef\xbb\xbfname,month,yuan\r\n")
    with exported.open(encoding="utf-8-sig", newline="") as file:
        _, *rows = csv.reader(file)
    expected = [f'="{text}"' for text in CONVERTED] + [f"'{text}" for text in FORMULAS] + PLAIN
    assert rows == [[text, "2024-07-01", "-0.10"] for text in expected]


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("libreoffice"), reason="LibreOffice is not installed")
def test_a_spreadsheet_program_shows_ids_whole_and_computes_no_name(exported, tmp_path):
    # Comma, quote, UTF-8, from line 1; the last option evaluates formulas, as Excel does.
    like_excel = "--infilter=CSV:44,34,76,1,,1033,false,true,false,false,false,0,true"
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = ["libreoffice", profile, "--headless", like_excel, "--convert-to", "xlsx", "--outdir", tmp_path, exported]
    subprocess.run(convert, check=True, capture_output=True)
    _, *rows = openpyxl.load_workbook(tmp_path / "names.xlsx", data_only=True).active.values
    assert [row[0] for row in rows[: len(CONVERTED) + 1]] == [*CONVERTED, "'=1+1"]
    assert {row[2] for row in rows} == {-0.1}


def test_parquet_keeps_text_and_decimals_as_they_are(publish_tables, settle, tmp_path):
    workspace = publish_tables({NAMES: [("=1+1", JULY, Decimal("9999999999999999.99")), ("007", AUGUST, 1)]})
    result = settle(
        "export", "-w", workspace.root, "--format", "parquet", "--month", "2024-07", "--out", tmp_path / "o"
    )
    assert result.exit_code == 0, result.output
    assert sorted(file.name for file in (tmp_path / "o").iterdir()) == ["data_dictionary.parquet", "names.parquet"]
    assert pyarrow.parquet.read_table(tmp_path / "o" / "names.parquet").to_pylist() == [
        {"name": "=1+1", "month": JULY, "yuan": Decimal("9999999999999999.99")}
    ]


def test_an_empty_mart_keeps_its_header(publish_tables, tmp_path):
    [file] = export_marts(publish_tables({NAMES: []}), tmp_path, "csv", ["names"])
    assert file.read_text(encoding="utf-8-sig") == "name,month,yuan\n"


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["--format", "csv", "--table", "../x"], 1, "The marts are: data_dictionary, names"),
        (["--format", "csv", "--participant", "U1"], 2, "--participant"),
        (["--month", "2024-07", "--table", "names"], 2, "--table"),
        ([], 2, "--month"),
    ],
)
def test_a_request_that_cannot_be_met_writes_nothing(publish_tables, settle, tmp_path, arguments, status, message):
    result = settle("export", "-w", publish_tables({NAMES: []}).root, "--out", tmp_path / "out", *arguments)
    assert (result.exit_code, message in result.output) == (status, True), result.output
    assert not (tmp_path / "out").exists()


def test_exports_cannot_land_among_the_inputs(publish_tables, settle):
    workspace = publish_tables({NAMES: []})
    result = settle("export", "-w", workspace.root, "--format", "csv", "--out", workspace.inputs_dir / "contracts")
    assert result.exit_code == 1
    assert not workspace.inputs_dir.exists()
