"""Text, figures and tables, as escaped HTML.

Streamlit's own text elements read Markdown, and its data grid holds numbers as floats. Here users' text stays text,
and every digit is the warehouse's.
"""

from collections.abc import Sequence
from decimal import Decimal
from html import escape

import streamlit as st

from dagster_project.core.findings import Finding, Refusal
from dagster_project.reports.dashboard.view import Row, View

MAX_ROWS = 200
_PROSE = ("message", "reason", "formula", "figures", "text", "changed_inputs", "detail", "files", "subject", "plan")


def heading(text: str) -> None:
    st.html(f'<h3 class="settle-heading">{escape(text)}</h3>')


def step(number: int, text: str) -> None:
    st.html(f'<h2 class="settle-step"><span>{number}</span>{escape(text)}</h2>')


def item(title: str, lines: Sequence[str]) -> None:
    """Something to look into."""
    body = "".join(f"<p>{escape(line)}</p>" for line in lines)
    st.html(f'<div class="settle-working open"><p><b>{escape(title)}</b></p>{body}</div>')


def note(text: str) -> None:
    st.html(f'<p class="settle-note">{escape(text)}</p>')


def notice(text: str, tone: str = "info") -> None:
    """`tone` is info, good or alert."""
    st.html(f'<p class="settle-notice {tone}">{escape(text)}</p>')


def headline(view: View, figures: Row) -> None:
    """A card for each figure, titled by its column's name."""
    cards = "".join(
        f"<div><dt>{escape(view.word(name))}</dt>"
        f"<dd>{escape(view.text('status', 'withheld') if value is None else view.text(name, value))}</dd></div>"
        for name, value in figures.items()
    )
    st.html(f'<dl class="settle-cards">{cards}</dl>')


def table(view: View, title: str | None, rows: Sequence[Row], empty: str | None = None, *, whole: bool = False) -> None:
    """`title` and `empty` are wording keys. Without rows it shows `empty`, or nothing. `whole` never scrolls."""
    if title and (rows or empty):
        heading(view.word(title))
    if not rows:
        if empty:
            notice(view.word(empty), "good")
        return
    shown = rows[:MAX_ROWS]
    kinds = {name: _kind(name, shown) for name in shown[0]}
    head = "".join(f'<th class="{kind}">{escape(view.word(name))}</th>' for name, kind in kinds.items())
    body = "".join(
        "<tr>"
        + "".join(f'<td class="{kind}">{escape(view.text(name, row[name]))}</td>' for name, kind in kinds.items())
        + "</tr>"
        for row in shown
    )
    frame = "settle-table" if whole else "settle-table scrolling"
    st.html(f'<div class="{frame}"><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>')
    if len(rows) > MAX_ROWS:
        note(view.word("first_rows", count=MAX_ROWS))


def findings(view: View, title: str | None, found: Sequence[Finding]) -> None:
    table(view, title, [{"code": each.code, "message": each} for each in found[: MAX_ROWS + 1]])


def refusal(view: View, refused: Refusal) -> None:
    notice(view.message(refused.message), "alert")
    findings(view, None, refused.findings)


def _kind(name: str, rows: Sequence[Row]) -> str:
    if name.endswith(("_yuan", "_mwh")) or any(isinstance(row[name], Decimal | int) for row in rows):
        return "figure"
    return "prose" if name in _PROSE else "short"
