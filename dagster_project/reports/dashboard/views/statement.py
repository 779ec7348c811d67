"""One participant's statement and its explanation, as `settle explain` prints it."""

from collections.abc import Sequence
from functools import partial
from html import escape
from itertools import groupby

import streamlit as st

from dagster_project.core.wording import phrase
from dagster_project.reports.dashboard import blocks
from dagster_project.reports.dashboard.choices import choose_month, choose_participant
from dagster_project.reports.dashboard.view import Row, View
from dagster_project.reports.dashboard.views.billed import mark_as_billed
from dagster_project.reports.explain import Line, Statement, statement
from dagster_project.reports.export.copies import Copies

_PARTICIPANTS = """
    select participant_id, arg_max(name, month) as name
    from statements where year(month) = $year group by 1 order by 1"""
_MONTHS = "select month from statements where participant_id = $id and year(month) = $year order by 1"

_LINE_FIELDS = ("line_type", "reference", "mwh", "price_yuan_per_mwh", "amount_yuan", "rule", "status")
_ADJUSTMENT_FIELDS = (
    "month",
    "booked_month",
    "line_type",
    "mwh",
    "billed_yuan",
    "restated_yuan",
    "amount_yuan",
    "changed_inputs",
)
_SOURCE_FIELDS = ("input", "reference", "figures", "source_file", "first_line", "last_line")


def show(view: View) -> None:
    participants = view.rows(_PARTICIPANTS)
    if not participants:
        blocks.notice(view.word("empty.overview"))
        return
    who, when, download = st.columns([4, 1.3, 1.7], vertical_alignment="bottom")
    with who:
        key = choose_participant(view, participants)["participant_id"]
    with when:
        month = choose_month(view, [row["month"] for row in view.rows(_MONTHS, id=key)])
    shown = statement(view.db, key, month)
    copies = Copies(view.db, month)
    download.download_button(
        view.word("download"),
        partial(copies.workbook, shown),
        copies.file_name(shown),
        icon=":material/download:",
        width="stretch",
    )
    _summary(view, shown)
    numbered = [{"number": number} | row for number, row in enumerate(_fields(shown.lines, _LINE_FIELDS), start=1)]
    sign = "title.lines_received" if shown.role.code == "generator" else "title.lines_paid"
    blocks.table(view, sign, numbered, whole=True)
    blocks.table(view, "title.adjustments", _fields(shown.adjustments, _ADJUSTMENT_FIELDS))
    blocks.table(view, "title.later_adjustments", _fields(shown.later_adjustments, _ADJUSTMENT_FIELDS))
    blocks.table(view, "title.findings", _fields(shown.findings, ("severity", "code", "message")))
    _working(view, shown)
    interpretations = [
        {"number": f"R{number}", "interpretation": interpretation, "detail": interpretation.detail(view.language)}
        for number, interpretation in enumerate(shown.readings, start=1)
    ]
    blocks.table(view, "title.interpretations", interpretations, whole=True)
    blocks.table(view, "title.sources", _fields(shown.sources, _SOURCE_FIELDS))


def _fields(records: Sequence[object], names: Sequence[str]) -> list[Row]:
    return [{name: getattr(record, name) for name in names} for record in records]


def _summary(view: View, shown: Statement) -> None:
    figures: Row = {"status": shown.status}
    if shown.metered_mwh is not None:
        figures |= {"metered_mwh": shown.metered_mwh}
    if shown.estimated_share is not None:
        figures |= {"estimated_share": shown.estimated_share}
    if shown.adjustments:
        figures |= {"lines_yuan": shown.lines_yuan, "adjustments_yuan": shown.adjustments_yuan}
    blocks.headline(view, figures | {"receives_yuan" if shown.receives else "pays_yuan": abs(shown.total_yuan)})
    say = partial(phrase, view.language)
    mark_as_billed(view, shown.participant_id, shown.month)
    if shown.reward_yuan:
        blocks.notice(say("reward", yuan=view.text("yuan", shown.reward_yuan)))
    if shown.closed_at:
        blocks.notice(say("closed", at=shown.closed_at))
    if shown.withheld_lines:
        blocks.notice(say("incomplete", count=shown.withheld_lines), "alert")
    unsure = shown.status.code in ("provisional", "withheld")
    if unsure and all(finding.severity != "blocker" for finding in shown.findings):
        blocks.notice(say("indirect"), "alert")


def _working(view: View, shown: Statement) -> None:
    if not shown.lines:
        return
    blocks.heading(phrase(view.language, "working"))
    numbered = enumerate(shown.lines[: blocks.MAX_ROWS], start=1)
    sections = [
        f'<div class="settle-working"><p><b>{escape(line_type.text(view.language))}</b>'
        f" · {escape(view.message(rule))}</p>"
        f'<p class="words">{escape(line_type.detail(view.language))}</p>'
        f"{''.join(_formula(view, shown, number, line) for number, line in lines)}</div>"
        for (line_type, rule), lines in groupby(numbered, key=lambda pair: (pair[1].line_type, pair[1].rule))
    ]
    st.html("".join(sections))


def _formula(view: View, shown: Statement, number: int, line: Line) -> str:
    grounds = [f"R{shown.readings.index(interpretation) + 1}" for interpretation in line.readings]
    if line.source_file:
        grounds.append(f"{line.source_file}:{line.source_line}" if line.source_line else line.source_file)
    formula = view.message(line.formula or "")
    return f"<p><b>{number}</b>&ensp;{escape(formula)}&ensp;<small>{escape(' · '.join(grounds))}</small></p>"
