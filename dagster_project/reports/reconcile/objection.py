"""The objection sheet (异议单): each line in dispute with its working and its article, in Chinese and English."""

import io

from xlsxwriter import Workbook

from dagster_project.core.notes import Note
from dagster_project.reports.export.sheet import Cell, Sheet
from dagster_project.reports.reconcile.compare import Pair
from dagster_project.reports.reconcile.reconciliation import Compared, Reconciliation
from dagster_project.reports.reconcile.report import net_effect, worded_split
from dagster_project.reports.reconcile.wording import note

DISPUTED = ("differs", "not_billed", "not_computed", "wrong_sum")
_WIDTHS = (20, 16, 16, 18, 30)
_UNCHECKED = {"withheld": "withheld", "as_billed": "as_billed", "unknown_name": "unrecognised"}


def disputed(reconciliation: Reconciliation, compared: Compared) -> list[Pair]:
    return [pair for pair in compared.pairs if pair.result(reconciliation.tolerance_yuan) in DISPUTED]


def objection_workbook(reconciliation: Reconciliation, file_name: str) -> bytes:
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        sheet = Sheet(book, _both(note("objection"), " "), _WIDTHS, file_name)
        sheet.across(_both(note("objection_title"), "  "), "title")
        everything = reconciliation.compared
        for compared in [each for each in everything if disputed(reconciliation, each)] or everything:
            _statement(sheet, reconciliation, compared, file_name)
        sheet.gap()
        for label in ("signature", "date"):
            _labelled(sheet, label, "")
    return content.getvalue()


def _both(said: Note, separator: str = "\n") -> str:
    return separator.join(dict.fromkeys([said.zh, said.en]))


def _labelled(sheet: Sheet, label: str, text: str) -> None:
    sheet.row(Cell(_both(note(label)), "label"), Cell(text, span=len(_WIDTHS) - 1))


def _statement(sheet: Sheet, reconciliation: Reconciliation, compared: Compared, file_name: str) -> None:
    statement, pairs = compared.statement, disputed(reconciliation, compared)
    sheet.gap()
    _labelled(sheet, "participant", " ".join(dict.fromkeys([statement.participant_id, statement.name])))
    _labelled(sheet, "month", f"{statement.month:%Y-%m}")
    _labelled(sheet, "statement_file", file_name)
    if effect := net_effect(statement, pairs) if pairs else note("no_objection"):
        sheet.heading(_both(effect))
    for number, pair in enumerate(pairs, start=1):
        sheet.gap()
        sheet.across(f"{number}. {_subject(reconciliation, pair)}", "strong")
        _figures(sheet, pair)
        _grounds(sheet, reconciliation, pair)
    results = [(pair, pair.result(reconciliation.tolerance_yuan)) for pair in compared.pairs]
    if unchecked := [(pair, result) for pair, result in results if result in _UNCHECKED]:
        sheet.heading(_both(note("unchecked"), "  "))
    for pair, result in unchecked:
        why = Cell(_both(note(_UNCHECKED[result])))
        sheet.row(Cell(_subject(reconciliation, pair), span=3), Cell(pair.billed.amount_yuan, "money"), why)


def _subject(reconciliation: Reconciliation, pair: Pair) -> str:
    codes = " ".join(dict.fromkeys(row.code for row in pair.billed_rows if row.code.isascii()))
    words = [pair.side and _both(note(pair.side), " ") + " ·", codes, reconciliation.line_name(pair), pair.reference]
    return " ".join(filter(None, words))


def _figures(sheet: Sheet, pair: Pair) -> None:
    sheet.header(*(_both(note(key)) for key in ("whose", "mwh", "price", "amount", "reason")))
    lines = ", ".join(str(row.line) for row in pair.billed_rows)
    place = _both(note("file_lines", lines=lines)) if lines else ""
    for label, side, remark in (("theirs", pair.billed, place), ("ours", pair.computed, "")):
        figures = Cell(side.mwh or None, "quantity"), Cell(side.price_yuan_per_mwh, "quantity")
        sheet.row(Cell(_both(note(label), " "), "label"), *figures, Cell(side.amount_yuan, "money"), Cell(remark))
    difference = Cell(_both(note("difference_yuan"), " "), "strong", 3), Cell(pair.difference_yuan, "total")
    sheet.row(*difference, Cell(_both(worded_split(pair))))


def _grounds(sheet: Sheet, reconciliation: Reconciliation, pair: Pair) -> None:
    result = pair.result(reconciliation.tolerance_yuan)
    for line in pair.computed_lines:
        label = reconciliation.label(line.line_type)
        steps = [f"{label.text('zh')} {line.reference}".strip(), label.detail("zh"), label.detail("en"), line.formula]
        _labelled(sheet, "working", "\n".join(filter(None, steps)))
    if rules := [line.rule for line in pair.computed_lines]:
        _labelled(sheet, "article", "; ".join(dict.fromkeys(rules)))
    remarks = [] if result == "differs" else [note(result)]
    remarks += [note("provisional")] if any(line.status == "provisional" for line in pair.computed_lines) else []
    for remark in [*remarks, *pair.notes]:
        _labelled(sheet, "reason", _both(remark))
