"""A row is left out as a total only where it evidently is one."""

import pytest

from dagster_project.core.reading_settings import SourceMapping
from dagster_project.ingest.rows import read_rows
from dagster_project.ingest.schema import input_tables
from dagster_project.tabular.sheets import FileAccount
from dagster_project.tabular.source import SourceFile
from tests.ingest.folder import series, total

HEADERS = {
    "contracts": "序号,contract_id,month,kind,seller_id,buyer_id,mwh,price,signed_at",
    "participants": "participant_id,name,role,market,region",
    "meters": "meter_id,participant_id,multiplier",
    "auction_results": "market,month,zone,mwh,price",
    "grid_payments": "month,amount_yuan",
}


@pytest.mark.parametrize(
    ("table", "row", "outcome"),
    [
        ("contracts", "1,TOTAL,2024-07,bilateral,G,U,5,300,2024-06-01", "data"),
        ("contracts", "1,C,2024-07,bilateral,Sum,Total,5,300,2024-06-01", "data"),
        ("contracts", "1,TOTAL,2024-07,bilateral,G,U,5,x,2024-06-01", "error"),
        ("contracts", "1,TOTAL,2024-07,bilateral,G,U,5,300,", "error"),
        ("contracts", "1,合计,2024-07,bilateral,G,U,5,300,2024-06-01", "error"),
        ("contracts", "合计,C,2024-07,bilateral,G,U,x,300,2024-06-01", "error"),
        ("contracts", ",TOTAL,,,,,5,300,", "total"),
        ("contracts", "合计,共3份,,--,--,--,5,,", "total"),
        ("contracts", ",小计,2024-07,,G,,5,300,", "total"),
        ("contracts", "1,C,小计,bilateral,G,U,5,300,2024-06-01", "total"),
        ("participants", "SUM,Total,generator,beijing,beijing", "data"),
        ("participants", "P,Total,generater,beijing,beijing", "error"),
        ("meters", "TOTAL,U,", "data"),
        ("meters", "汇总,U,", "error"),
        ("meters", "合计,12个,", "total"),
        ("auction_results", "beijing,2024-07,合计,5,300", "error"),
        ("auction_results", ",2024-07,合计,5,300", "total"),
        ("grid_payments", "Total,5", "total"),
    ],
)
def test_a_row_with_the_label_of_a_total(tmp_path, table, row, outcome):
    (tmp_path / "a.csv").write_text(f"{HEADERS[table]}\n{row}\n", encoding="utf-8")
    file, account = SourceFile(tmp_path / "a.csv", "a.csv", SourceMapping(files="")), FileAccount()
    faults = [fault for rows in read_rows(file, input_tables()[table], account) for fault in rows["fault"].to_pylist()]
    assert not account.is_unreadable
    assert ["error" if fault else "data" for fault in faults] == ([] if outcome == "total" else [outcome])


def test_a_listed_meter_may_have_such_a_word_in_its_id(folder, readers_only):
    rows = series("TOTAL")
    folder.put("meters.csv", "meter_id,participant_id\nTOTAL,U\nCONSUMER1,U\nM2,U\n").readings(rows)
    folder.put(
        "meter_readings/b.csv", [["时间", "CONSUMER1", "M2", "Total"], *([at, kwh, 1, 9] for _, at, kwh in rows)]
    )
    folder.put("monthly_readings.csv", "meter_id,month,kwh\nTOTAL,2024-08,7\n").check()
    assert folder.sum(meter_id="TOTAL") == folder.sum(meter_id="CONSUMER1") == total(rows)
    assert folder.values("monthly_readings", "meter_id", "kwh") == [("TOTAL", 7)]
