"""One participant's statement (结算单) as a workbook, in Chinese and English."""

import io
from collections.abc import Sequence
from decimal import Decimal
from itertools import groupby

from xlsxwriter import Workbook

from dagster_project.core.catalogue import translate
from dagster_project.reports.explain import Adjustment, Statement
from dagster_project.reports.explain.terminal import figure
from dagster_project.reports.export.sheet import Cell, Sheet
from dagster_project.reports.export.wording import WITHHELD, both, named


def statement_workbook(statement: Statement) -> bytes:
    content = io.BytesIO()
    footer = f"{statement.month:%Y-%m} · {named(statement.status, ' ')} · {statement.participant_id}"
    with Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"title": f"结算单 Statement {statement.month:%Y-%m}"})
        front = Sheet(book, "结算单 Statement", (4, 26, 18, 13, 11, 16, 13, 10), footer)
        _summary(front, statement)
        _lines(front, statement)
        if statement.adjustments or statement.later_adjustments:
            changes = Sheet(book, "追退补 Adjustments", (9, 9, 18, 12, 15, 15, 14, 11, 10), footer)
            _adjustments(changes, "adjustments", statement.adjustments)
            _adjustments(changes, "later", statement.later_adjustments)
        working = Sheet(book, "计算说明 Working", (5, 19, 22, 33, 32), footer)
        _working(working, statement)
        _interpretations(working, statement)
        _sources(working, statement)
    return content.getvalue()


def amount_cell(yuan: Decimal | None) -> Cell:
    return Cell(WITHHELD if yuan is None else yuan, "money")


def status_text(statement: Statement) -> str:
    closing = f"({statement.closed_at:%F %R})" if statement.closed_at else f"· {both('not_closed', ' ')}"
    return f"{named(statement.status, ' ')} {closing}"


def general_cautions(sheet: Sheet, statement: Statement) -> None:
    """Those that name nobody else."""
    if statement.reward_yuan:
        sheet.across(both("reward", yuan=figure(statement.reward_yuan)), "note")
    if statement.withheld_lines:
        sheet.across(both("incomplete", count=statement.withheld_lines), "alert")
    if count := sum(line.status.code == "as_billed" for line in statement.lines):
        sheet.across(both("as_billed", count=count), "alert")


def _summary(sheet: Sheet, statement: Statement) -> None:
    sheet.across("电力交易结算单  Settlement Statement", "title")
    sheet.gap()
    if statement.role.code == "retail_user":
        sheet.across(both("internal"), "alert")
    for label, text in {
        "市场主体编号 Participant id": statement.participant_id,
        "名称 Name": statement.name,
        "类别与市场 Role and market": f"{named(statement.role, ' ')} · {named(statement.market, ' ')}",
        "结算月份 Month": f"{statement.month:%Y-%m}",
        "状态 Status": status_text(statement),
    }.items():
        sheet.row(Cell(label, "label", 2), Cell(text, span=6))
    sheet.gap()
    energy = [
        ("计量电量 Metered (MWh)", statement.metered_mwh, "quantity"),
        ("其中估算 Estimated (MWh)", statement.estimated_mwh, "quantity"),
        ("估算占比 Estimated share", statement.estimated_share, "share"),
    ]
    money = [
        ("本月小计 This month's lines (元 yuan)", statement.lines_yuan, "money"),
        ("追退补 Adjustments (元 yuan)", statement.adjustments_yuan, "money"),
        ("本期结算 Net for the month (元 yuan)", statement.total_yuan, "total"),
    ]
    for (left, volume, unit), (right, yuan, style) in zip(energy, money, strict=True):
        shown = Cell("—" if volume is None else volume, unit)
        sheet.row(Cell(left, "label", 2), shown, Cell(right, "label", 3), Cell(yuan, style, 2))
    sheet.gap()
    verdict = "receives" if statement.receives else "pays"
    sheet.across(both(verdict, "  ", id=statement.participant_id, yuan=figure(abs(statement.total_yuan))), "heading")
    _cautions(sheet, statement)


def _cautions(sheet: Sheet, statement: Statement) -> None:
    general_cautions(sheet, statement)
    if statement.status.code not in ("provisional", "withheld"):
        return
    blockers = [finding for finding in statement.findings if finding.severity == "blocker"]
    for finding in blockers:
        sheet.across(f"{both('blocker', ' ')}: {translate(finding.message, 'zh')}\n{finding.message}", "alert")
    if not blockers:
        sheet.across(both("indirect"), "alert")


def _lines(sheet: Sheet, statement: Statement) -> None:
    sheet.gap()
    figures = ("电量\nMWh", "电价\nyuan/MWh", "金额(元)\nAmount")
    sheet.header("#", both("line"), both("reference"), *figures, both("article"), both("status"), on_every_page=True)
    for number, line in enumerate(statement.lines, start=1):
        sheet.row(
            Cell(number, "centred"),
            Cell(named(line.line_type)),
            Cell(line.reference),
            Cell(line.mwh, "quantity"),
            Cell(line.price_yuan_per_mwh, "quantity"),
            amount_cell(line.amount_yuan),
            Cell(line.rule, "centred"),
            Cell(named(line.status), "centred"),
        )
    blank = Cell(style="strong")
    total = Cell(both("total", " "), "strong", 4)
    sheet.row(blank, total, Cell(statement.lines_yuan, "total"), blank, blank)
    sheet.gap()
    sheet.across(both("received_sign" if statement.role.code == "generator" else "paid_sign", " "), "note")


def _adjustments(sheet: Sheet, title: str, adjustments: Sequence[Adjustment]) -> None:
    if not adjustments:
        return
    sheet.heading(both(title))
    headings = map(both, ["month", "booked", "line", "mwh", "billed", "restated", "difference"])
    sheet.header(*headings, both("article"), both("status"))
    for each in adjustments:
        sheet.row(
            Cell(f"{each.month:%Y-%m}", "centred"),
            Cell(f"{each.booked_month:%Y-%m}", "centred"),
            Cell(named(each.line_type)),
            Cell(each.mwh, "quantity"),
            *map(amount_cell, (each.billed_yuan, each.restated_yuan, each.amount_yuan)),
            Cell(each.rule, "centred"),
            Cell(named(each.status), "centred"),
        )
    known = sum(each.amount_yuan for each in adjustments if each.amount_yuan is not None)
    sheet.row(Cell(both("total", " "), "strong", 6), Cell(known, "total"), Cell(style="strong", span=2))


def _working(sheet: Sheet, statement: Statement) -> None:
    sheet.heading(both("working", "  "))
    marks = {each: f"R{number}" for number, each in enumerate(statement.readings, start=1)}
    numbered = enumerate(statement.lines, start=1)
    for (line_type, rule), lines in groupby(numbered, key=lambda pair: (pair[1].line_type, pair[1].rule)):
        sheet.across(f"{named(line_type, ' ')} · {rule}", "strong")
        sheet.across(f"{line_type.detail('zh')}\n{line_type.detail('en')}", "note")
        for number, line in lines:
            rests_on = f"  [{', '.join(marks[each] for each in line.readings)}]" if line.readings else ""
            sheet.row(Cell(number, "centred"), Cell(f"{line.formula or WITHHELD}{rests_on}", span=4))


def _interpretations(sheet: Sheet, statement: Statement) -> None:
    if statement.readings:
        sheet.heading(both("readings"))
    for number, label in enumerate(statement.readings, start=1):
        wording = f"{label.text('zh')}：{label.detail('zh')}\n{label.text('en')}: {label.detail('en')}"
        sheet.row(Cell(f"R{number}", "centred"), Cell(wording, span=4))


def _sources(sheet: Sheet, statement: Statement) -> None:
    if not statement.sources:
        return
    sheet.heading(both("sources", "  "))
    sheet.row(
        Cell(both("input"), "header", 2), *(Cell(both(key), "header") for key in ("reference", "figures", "where"))
    )
    for source in statement.sources:
        lines = "–".join(map(str, dict.fromkeys([source.first_line, source.last_line])))
        place = Cell(f"{source.source_file}: {lines}")
        sheet.row(Cell(named(source.input, " "), span=2), Cell(source.reference), Cell(source.figures), place)
