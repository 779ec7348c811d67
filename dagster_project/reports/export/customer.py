"""The statement that a retailer sends to its customer.

It is built from the customer's own volumes, prices and amounts alone. No formula, reference, finding or file name is
copied, since any of them may hold the retailer's cost or another customer.
"""

import io
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from xlsxwriter import Workbook

from dagster_project.core.notes import Note
from dagster_project.reports.explain import Label, Statement
from dagster_project.reports.explain.terminal import figure
from dagster_project.reports.export.sheet import Cell, Sheet
from dagster_project.reports.export.wording import both, named
from dagster_project.reports.export.workbook import amount_cell, general_cautions, status_text

_WIDTHS = (4, 28, 10, 15, 14, 16, 14, 11)


@dataclass(frozen=True)
class Letterhead:
    issuer_name: str
    account_number: str


def customer_workbook(statement: Statement, letterhead: Letterhead, periods: Mapping[str, Label]) -> bytes:
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"title": f"结算单 Statement {statement.month:%Y-%m}", "company": letterhead.issuer_name})
        footer = f"{letterhead.issuer_name} · {statement.month:%Y-%m} · {letterhead.account_number}"
        sheet = Sheet(book, "结算单 Statement", _WIDTHS, footer)
        _head(sheet, statement, letterhead)
        _lines(sheet, statement, periods)
        _totals(sheet, statement)
    return content.getvalue()


def _kwh(mwh: Decimal | None) -> Cell:
    return Cell(mwh and mwh.scaleb(3), "kwh")


def _head(sheet: Sheet, statement: Statement, letterhead: Letterhead) -> None:
    sheet.across(both("customer_title", "  "), "title")
    sheet.gap()
    for key, text in {
        "issuer": letterhead.issuer_name,
        "customer": statement.name,
        "account": letterhead.account_number,
        "customer_id": statement.participant_id,
        "statement_month": f"{statement.month:%Y-%m}",
        "status": status_text(statement),
    }.items():
        sheet.row(Cell(both(key, " "), "label", 2), Cell(text, span=6))
    for key, mwh in {"metered_kwh": statement.metered_mwh, "estimated_kwh": statement.estimated_mwh or None}.items():
        if mwh is not None:
            sheet.row(Cell(both(key, " "), "label", 3), _kwh(mwh), Cell(span=4))
    sheet.gap()
    verdict = "receives" if statement.receives else "pays"
    sheet.across(both(verdict, "  ", id=statement.name, yuan=figure(abs(statement.total_yuan))), "heading")
    general_cautions(sheet, statement)
    if "provisional" in (statement.status.code, *(line.status.code for line in statement.lines)):
        sheet.across(both("provisional"), "alert")


def _lines(sheet: Sheet, statement: Statement, periods: Mapping[str, Label]) -> None:
    sheet.gap()
    headings = map(both, ["line", "period", "kwh", "price_per_kwh", "yuan", "article", "status"])
    sheet.header("#", *headings, on_every_page=True)
    for number, line in enumerate(statement.lines, start=1):
        sheet.row(
            Cell(number, "centred"),
            Cell(named(line.line_type)),
            Cell(" ".join(named(periods[word]) for word in line.reference.split() if word in periods), "centred"),
            _kwh(line.mwh),
            Cell(line.price_yuan_per_mwh and line.price_yuan_per_mwh.scaleb(-3), "price_per_kwh"),
            amount_cell(line.amount_yuan),
            Cell(line.rule, "centred"),
            Cell(named(line.status), "centred"),
        )


def _totals(sheet: Sheet, statement: Statement) -> None:
    def total(label: str, yuan: Decimal) -> None:
        blank = Cell(style="strong")
        sheet.row(blank, Cell(label, "strong", 4), Cell(yuan, "total"), blank, blank)

    total(both("lines_total"), statement.lines_yuan)
    total(both("adjustments_total"), statement.adjustments_yuan)
    for each in statement.adjustments:
        name = Note(each.line_type.text("en"), each.line_type.text("zh"))
        what = Cell(both("of_which", month=each.month, name=name), span=2)
        grounds = Cell(each.rule, "centred"), Cell(named(each.status), "centred")
        sheet.row(Cell(), what, _kwh(each.mwh), Cell(), amount_cell(each.amount_yuan), *grounds)
    total(both("total", " "), statement.total_yuan)
    sheet.gap()
    sheet.across(both("paid_sign", " "), "note")
