"""A received statement against the published one, as `settle reconcile` compares them."""

from datetime import date
from functools import partial
from pathlib import PurePosixPath

import streamlit as st

from dagster_project.core.findings import Refusal
from dagster_project.ingest.discovery import STATEMENTS, InputFile, discover
from dagster_project.ingest.received.reader import read_rows
from dagster_project.reports.dashboard import blocks
from dagster_project.reports.dashboard.month.desk import Desk
from dagster_project.reports.dashboard.view import Row, View
from dagster_project.reports.reconcile.compare import Pair
from dagster_project.reports.reconcile.objection import disputed, objection_workbook
from dagster_project.reports.reconcile.reconciliation import Compared, Reconciliation, Request, reconcile
from dagster_project.reports.reconcile.report import all_notes, net_effect, worded_split
from dagster_project.reports.reconcile.wording import note

STATEMENTS_SHOWN = 20


def show(desk: Desk) -> None:
    view, month = desk.view, desk.month
    if not (month and desk.is_current):
        blocks.note(view.word("settle_first"))
        return
    if file := _choose_file(view, month):
        company = view.workspace.settings.company
        request = Request(file.path, month=month, source=file.mapping, company_name=company.name if company else None)
        try:
            _report(view, reconcile(view.db, request), PurePosixPath(file.name))
        except Refusal as refusal:
            blocks.refusal(view, refusal)


def _choose_file(view: View, month: date) -> InputFile | None:
    """The month's own, a correction before what it corrects. One that names no month has to be chosen."""
    received = discover(view.workspace).of(STATEMENTS)[::-1]
    own = [file for file in received if month in _months_of(file.key, file)]
    offered = {file.name: file for file in [*own, *(file for file in received if not _months_of(file.key, file))]}
    if not own:
        blocks.notice(view.word("reconcile.none", month=month))
    if not offered:
        return None
    label, hint = view.word("received_statement"), view.word("choose")
    return offered.get(st.selectbox(label, list(offered), index=0 if own else None, placeholder=hint) or "")


@st.cache_data(show_spinner=False, max_entries=1000)
def _months_of(key: str, _file: InputFile) -> set[date]:
    try:
        printed = read_rows(_file.path, _file.mapping)
    except Refusal:
        return set()
    return set(filter(None, (row.month or printed.named_month for row in printed.rows)))


def _report(view: View, reconciliation: Reconciliation, file: PurePosixPath) -> None:
    everything = sorted(reconciliation.compared, key=lambda compared: not _open_pairs(reconciliation, compared))
    for compared in everything[:STATEMENTS_SHOWN]:
        _statement(view, reconciliation, compared)
    if len(everything) > 1:
        differ = sum(bool(_open_pairs(reconciliation, compared)) for compared in everything)
        counts = note("counts", agree=len(everything) - differ, differ=differ, skipped=len(reconciliation.not_compared))
        blocks.note(counts.text(view.language))
    for text in all_notes(reconciliation, view.language):
        blocks.note(text)
    if any(disputed(reconciliation, compared) for compared in everything):
        st.download_button(
            view.word("reconcile.objection"),
            partial(objection_workbook, reconciliation, file.name),
            view.word("reconcile.objection_file", name=file.stem),
            icon=":material/download:",
            on_click="ignore",
        )


def _open_pairs(reconciliation: Reconciliation, compared: Compared) -> list[Pair]:
    return [pair for pair in compared.pairs if pair.is_open(reconciliation.tolerance_yuan)]


def _statement(view: View, reconciliation: Reconciliation, compared: Compared) -> None:
    open_pairs = _open_pairs(reconciliation, compared)
    if open_pairs:
        said = [note("open", count=len(open_pairs), total=len(compared.pairs))]
        said += filter(None, [net_effect(compared.statement, compared.pairs)])
    else:
        unchecked = sum(pair.rests_on_a_bill for pair in compared.pairs)
        said = [note("rest_agrees" if unchecked else "agrees", how=note("to_the_fen"), count=unchecked)]
    verdict = " ".join(each.text(view.language) for each in said)
    blocks.notice(f"{compared.statement.name} · {verdict}", "alert" if open_pairs else "good")
    blocks.table(view, None, [_row(view, reconciliation, pair) for pair in compared.pairs], whole=True)
    for pair in open_pairs:
        blocks.item(_subject(view, reconciliation, pair), _details(view, reconciliation, pair))


def _subject(view: View, reconciliation: Reconciliation, pair: Pair) -> str:
    side = pair.side and note(pair.side).text(view.language)
    return " · ".join(filter(None, [side, reconciliation.line_name(pair), pair.reference]))


def _row(view: View, reconciliation: Reconciliation, pair: Pair) -> Row:
    return {
        "subject": _subject(view, reconciliation, pair),
        "result": pair.result(reconciliation.tolerance_yuan),
        "theirs_yuan": pair.billed.amount_yuan,
        "ours_yuan": pair.computed.amount_yuan,
        "difference_yuan": pair.difference_yuan,
    }


def _details(view: View, reconciliation: Reconciliation, pair: Pair) -> list[str]:
    result, name = pair.result(reconciliation.tolerance_yuan), reconciliation.line_name(pair)
    if result != "differs":
        return [said.text(view.language) for said in (note(result, name=name), *pair.notes)]
    said = []
    for whose, figures in (("billed", pair.billed), ("computed", pair.computed)):
        mwh, price, yuan = (view.text("mwh", each) for each in figures)
        said.append(note(whose, figures=note("priced" if figures.mwh else "yuan", mwh=mwh, price=price, yuan=yuan)))
    said += [note("difference", figures=worded_split(pair)), *pair.notes]
    rules = dict.fromkeys(view.message(line.rule) for line in pair.computed_lines)
    return [*(each.text(view.language) for each in said), view.word("reconcile.rule", rules="; ".join(rules))]
