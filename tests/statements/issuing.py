"""Synthetic statements for the retailer of retailer.py, and the files that they may come in."""

from decimal import Decimal

import xlsxwriter
from reportlab.lib import colors
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.platypus import PageBreak, Paragraph, SimpleDocTemplate, Table

from tests.statements.retailer import NAME

FONT = "STSong-Light"
pdfmetrics.registerFont(UnicodeCIDFont(FONT))

TITLES = [["2024年1月交易结算单（示例）"], [f"市场主体名称：{NAME}"], ["单位：兆瓦时、兆瓦、元/兆瓦时、元/兆瓦、元"]]
HEADER = ["结算科目编码", "结算科目", "分月交易计划电量", "结算电量/容量", "结算电价/均价", "结算电费", "备注"]
# A pays 500 × 397.59 + 200 × 405, and B 530 × 407.59.
SALES_YUAN = Decimal("495817.70")


def row(code, name, mwh, yuan):
    price = f"{yuan / Decimal(mwh):.6f}" if mwh else "-"
    return [code, name, "-", f"{mwh:,.3f}" if mwh else "-", price, f"{yuan:,.2f}", ""]


def purchases(error_yuan=0):
    """With the error in the deviation, and carried up through its parent."""
    return [
        row("01", "电量清分", 1230, 479_890 + error_yuan),
        row("0101", "中长期交易", 1200, 467_590),
        row("010102", "电力直接交易", 1200, 467_590),
        row("0101020301", "年度双边协商", 1000, 387_590),
        row("0101020302", "省内绿色电力交易（电能量）", 200, 80_000),
        row("0104", "偏差电量", 30, 12_300 + error_yuan),
        row("02", "市场运营费用", 0, -1500),
        row("0202", "偏差结算差额资金", 0, -1500),
        row("", "购电侧合计", 0, 478_390 + error_yuan),
    ]


def sales(error_yuan=0):
    return [
        row("01", "电量清分", 1230, SALES_YUAN + error_yuan),
        row("0101", "中长期交易", 1230, SALES_YUAN + error_yuan),
        row("0104", "偏差电量", 0, 0),
        row("", "售电侧合计", 0, SALES_YUAN + error_yuan),
    ]


def both_sides(purchase_error_yuan=0, sale_error_yuan=0):
    return [["购电侧"], *purchases(purchase_error_yuan), ["售电侧"], *sales(sale_error_yuan)]


def write_workbook(path, **sheets):
    with xlsxwriter.Workbook(path) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for index, cells in enumerate(rows):
                sheet.write_row(index, 0, cells)
    return path


RULES = {
    "grid": [("GRID", (0, 0), (-1, -1), 0.5, colors.black)],
    "none": [],
    "horizontal": [("LINEBELOW", (0, 0), (-1, -1), 0.5, colors.black)],
    "open sides": [("INNERGRID", (0, 0), (-1, -1), 0.5, colors.black)],
    "vertical": [("BOX", (0, 0), (-1, -1), 0.5, colors.black), ("LINEAFTER", (0, 0), (-1, -1), 0.5, colors.black)],
}


def write_pdf(path, pages, rules="grid", heading_alignment="CENTER", **options):
    """Each page is a list of rows. Names wrap, figures are set to the right, and a watermark lies across them."""
    style = ParagraphStyle("text", fontName=FONT, fontSize=8, leading=9, wordWrap="CJK")
    layout = [("FONT", (0, 0), (-1, -1), FONT, 8), ("VALIGN", (0, 0), (-1, -1), "MIDDLE")]
    layout += [("ALIGN", (2, 0), (-1, -1), "RIGHT"), *RULES[rules]]
    story = [Paragraph(text, style) for [text] in TITLES]
    for rows in pages:
        cells = [[*cells, *[""] * (len(HEADER) - len(cells))] for cells in rows]
        wrapped = [[code, Paragraph(name, style), *rest] for code, name, *rest in cells]
        heading = [("ALIGN", (0, 0), (-1, 0), heading_alignment)] if rows[0] == HEADER else []
        story += [Table(wrapped, [62, 80, 80, 75, 75, 100, 35], style=layout + heading), PageBreak()]

    def decorate(canvas, document):
        canvas.saveState()
        canvas.setFont(FONT, 8)
        canvas.drawCentredString(A4[0] / 2, 30, f"第{document.page}页，共{len(pages)}页")
        canvas.rotate(25)
        for height in range(300, 700, 40):
            canvas.drawString(480, height, "示例交易中心 2024-02-05 10:08:30 " * 3)
        canvas.restoreState()

    SimpleDocTemplate(str(path), pagesize=A4, **options).build(story[:-1], decorate, decorate)
    return path
