"""Archives, web pages, and what workbooks and Parquet files hide."""

import io
import quopri
import re
import zipfile
from datetime import datetime, timedelta

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xlsxwriter
import xlwt

from dagster_project.tabular.formats import archive
from tests.ingest.exports import DAYS, END_LABELS, KWH, STARTS, asked, assert_read, by_day, with_source
from tests.ingest.folder import LONG, as_csv, as_xlsx

pytestmark = pytest.mark.usefixtures("readers_only")

HEADER = ["计量点编号", "数据日期", *END_LABELS]
ROWS = [["M1", str(day), *values] for day, values in zip(DAYS, by_day(KWH), strict=True)]


def zipped(members):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as file:
        for name, content in members.items():
            file.writestr(name, content)
    return saved.getvalue()


def with_sheet_edited(workbook, edit):
    with zipfile.ZipFile(io.BytesIO(workbook)) as file:
        return zipped(
            {
                name: edit(file.read(name).decode()) if "worksheets/" in name else file.read(name)
                for name in file.namelist()
            }
        )


def html_rows(rows):
    return "".join("<tr>" + "".join(f"<td x:str>&nbsp;{cell}</td>" for cell in row) for row in rows)


def xml_rows(rows):
    return "".join(
        "<Row>" + "".join(f'<Cell><Data ss:Type="String">{c}</Data></Cell>' for c in row) + "</Row>" for row in rows
    )


MERGED = (
    html_rows([HEADER])
    + html_rows(ROWS[:1]).replace("<td", "<td rowspan=4", 1)
    + html_rows(row[1:] for row in ROWS[1:])
)
PAGE = f"<html><style>td {{}}</style><body><h1>单位：kWh</h1><table>{MERGED}</table></body></html>"
MHTML = (
    b'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n--b\nContent-Type: text/html\n'
    b"Content-Transfer-Encoding: quoted-printable\n\n" + quopri.encodestring(PAGE.encode()) + b"\n--b--\n"
)
SPREADSHEET = "urn:schemas-microsoft-com:office:spreadsheet"
XML = (
    f'<?xml version="1.0" encoding="gb2312"?><Workbook xmlns="{SPREADSHEET}" xmlns:ss="{SPREADSHEET}">'
    f'<Worksheet ss:Name="电量"><Table>{xml_rows([HEADER, *ROWS])}</Table></Worksheet></Workbook>'
)
WORKBOOK = as_xlsx(s=[HEADER, *ROWS])
CONTAINERS = {
    "merged.xls": PAGE.encode("gb18030"),
    "two-tables.xls": f"<table>{html_rows([HEADER])}</table><table>{html_rows(ROWS)}</table>".encode("utf-16"),
    "mime.xls": MHTML,
    "xml.xls": XML.encode("gb18030"),
    "small.xlsx": with_sheet_edited(WORKBOOK, lambda xml: re.sub('<dimension ref=".*?"', '<dimension ref="A1"', xml)),
    "huge.xlsx": with_sheet_edited(
        WORKBOOK, lambda xml: re.sub('<dimension ref=".*?"', '<dimension ref="A1:XFD1048576"', xml)
    ),
    "backwards.xlsx": with_sheet_edited(
        WORKBOOK, lambda xml: re.sub('<dimension ref=".*?"', '<dimension ref="A1:A0"', xml)
    ),
    "odd.xlsx": with_sheet_edited(WORKBOOK, lambda xml: re.sub('<dimension ref=".*?"', '<dimension ref="1:5"', xml)),
    "padded.csv": "\n".join(",".join(f"\t{cell}" for cell in row) for row in [HEADER, *ROWS]),
    "quoted.csv": "\n".join(",".join(f'"{cell}\t"' for cell in row) for row in [HEADER, *ROWS]),
    "mixed.zip": zipped(
        {
            "七月/a.csv": as_csv([HEADER, *ROWS[:2]]),
            "../b.xlsx": as_xlsx(s=[HEADER, *ROWS[2:]]),
            "正向无功.csv": as_csv([HEADER, ["M1", "2024-07-01", *[9] * 96]]),
            "__MACOSX/._a.csv": b"\0",
            "说明.pdf": b"%PDF",
        }
    ),
    "dated.zip": zipped(
        {
            f"{day:%Y%m%d}.csv": as_csv([["表号", *END_LABELS], [row[0], *row[2:]]])
            for day, row in zip(DAYS, ROWS, strict=True)
        }
    ),
}


@pytest.mark.parametrize("name", CONTAINERS)
def test_each_container_gives_the_same_readings(site, name):
    assert_read(site.put(f"meter_readings/{name}", CONTAINERS[name]))


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.xls", PAGE[:-500], "cut short"),
        ("a.xls", XML[:-500].encode("gb18030"), "cut short"),
        ("a.xls", "<html><body>登录</body></html>", "no table"),
        ("a.zip", CONTAINERS["mixed.zip"][:-200], "not a readable ZIP"),
        ("a.zip", zipped({"b.zip": CONTAINERS["mixed.zip"]}), "within an archive"),
        ("a.zip", zipped({"b.pdf": "x"}), "has no CSV"),
        ("a.zip", zipped({"b.csv": " " * (2 << 20)}), "unpacked size"),
    ],
    ids=range(7),
)
def test_a_container_that_is_not_whole_is_refused(site, monkeypatch, name, content, words):
    monkeypatch.setattr(archive, "MAX_UNPACKED_BYTES", 1 << 20)
    assert words in asked(site.put(f"meter_readings/{name}", content))


def test_a_members_fault_names_it(site):
    site.put("grid_payments.zip", zipped({"七月.csv": "month,amount_yuan\n2024-07,x\n"})).check()
    assert str(site.only("bad_value")).startswith("grid_payments.zip [七月.csv], line 2")


def written(rows, **options):
    saved = io.BytesIO()
    with xlsxwriter.Workbook(saved, options) as book:
        sheet = book.add_worksheet()
        for line, row in enumerate(rows):
            sheet.write_row(line, 0, row)
    return saved.getvalue()


def as_xls(rows, *, from_1904=False):
    book, saved = xlwt.Workbook(), io.BytesIO()
    book.dates_1904 = from_1904
    sheet = book.add_sheet("s")
    for line, row in enumerate(rows):
        for column, cell in enumerate(row):
            if cell == "#N/A":
                sheet.row(line).set_cell_error(column, "#N/A!")
            else:
                sheet.write(line, column, cell)
    book.save(saved)
    return saved.getvalue()


SERIALS = [
    LONG,
    *(["M1", (at - datetime(1904, 1, 1)) / timedelta(days=1), float(kwh)] for at, kwh in zip(STARTS, KWH, strict=True)),
]


@pytest.mark.parametrize(
    "content", [written(SERIALS, date_1904=True), as_xls(SERIALS, from_1904=True)], ids=["xlsx", "xls"]
)
def test_serials_count_from_1904_where_the_workbook_says_so(site, content):
    assert_read(site.put("meter_readings/a.xls", content))


def prefixed(xml):
    return re.sub(r"<(/?)(?=[a-z])", r"<\1x:", xml).replace("xmlns=", "xmlns:x=")


YEARS = [["year", "alpha"], [2024, "#N/A"]]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (as_csv(YEARS), "#N/A"),
        (as_xlsx(s=YEARS), "#N/A"),
        (as_xls(YEARS), "#N/A"),
        (with_sheet_edited(as_xlsx(s=YEARS), prefixed), "#N/A"),
        (with_sheet_edited(as_xlsx(s=YEARS), lambda xml: re.sub(r' r="\w+"', "", xml)), "#N/A"),
        (written([YEARS[0], [2024, "=1/2"]]), "formula"),
        (with_sheet_edited(written([YEARS[0], [2024, "=1/2"]]), prefixed), "formula"),
    ],
    ids=range(7),
)
def test_an_error_or_a_formula_without_a_result_is_not_an_empty_cell(site, content, words):
    assert words in asked(site.put("green_years.xls", content))


def test_a_formula_with_its_result_is_read(site):
    content = with_sheet_edited(written([YEARS[0], [2024, "=1/2"]]), lambda xml: xml.replace("<v>0</v>", "<v>0.5</v>"))
    assert site.put("green_years.xlsx", content).check().values("green_years", "alpha") == [(0.5,)]


@pytest.mark.parametrize(("zone", "hours"), [("UTC", 8), ("Beijing", 0)])
def test_int96_stamps_need_their_zone(site, zone, hours):
    saved, stamps = io.BytesIO(), [at - timedelta(hours=hours) for at in STARTS]
    pq.write_table(pa.table([["M1"] * len(KWH), stamps, KWH], names=LONG), saved, use_deprecated_int96_timestamps=True)
    assert "time_zone" in asked(site.put("meter_readings/a.parquet", saved.getvalue()))
    assert_read(with_source(site, f'time_zone = "{zone}"'))
