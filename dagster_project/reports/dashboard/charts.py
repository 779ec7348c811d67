"""Plotly charts of query rows. Bars are drawn from floats; the figure shown on hover is the exact one."""

from collections.abc import Sequence
from datetime import date
from html import escape
from itertools import cycle

import plotly.graph_objects as go
import streamlit as st

from dagster_project.reports.dashboard import blocks
from dagster_project.reports.dashboard.view import Row, View

BLUE, GREEN, AMBER, RED, VIOLET, TEAL, GREY, INK = (
    "#2F6DB5", "#3A9D72", "#E9A23B", "#CF5247", "#8467B5", "#45AEC0", "#AEB8C6", "#1C2838",
)  # fmt: skip
# One colour for one code, on every page.
_COLOURS = {
    "jjj_green": GREEN, "beijing": BLUE, "tianjin": AMBER, "jibei": VIOLET,
    "green": TEAL, "guaranteed": BLUE, "heating": AMBER, "olympic": VIOLET, "bilateral": GREEN, "excess": RED,
    "wind": BLUE, "solar": AMBER, "blocker": RED, "warning": AMBER,
    "sharp": RED, "peak": AMBER, "flat": BLUE, "valley": GREEN, "deep_valley": TEAL,
    "conventional": BLUE, "inside_green": GREEN, "outside_green": TEAL,
}  # fmt: skip
_MAX_LABEL_CHARACTERS = 38


class Chart:
    """Series over the column `by`, which runs along the bottom or, `sideways`, down the left."""

    def __init__(self, view: View, title: str, by: str = "month", *, sideways: bool = False) -> None:
        self.figure = go.Figure()
        self._view = view
        self._title = title
        self._by = by
        self._sideways = sideways
        self._ticks: dict[object, str] = {}

    def bars(self, rows: Sequence[Row], column: str, colour: str | None = None, name: str | None = None) -> "Chart":
        """Without a colour, gains are green and losses red."""
        colours = colour or [RED if (row[column] or 0) < 0 else GREEN for row in rows]
        orientation = "h" if self._sideways else "v"
        self.figure.add_bar(**self._series(rows, column, name), marker_color=colours, orientation=orientation)
        return self

    def line(self, rows: Sequence[Row], column: str, colour: str = INK, name: str | None = None) -> "Chart":
        style = {"color": colour, "width": 2}
        self.figure.add_scatter(**self._series(rows, column, name), mode="lines+markers", line=style, marker_size=6)
        return self

    def split(self, rows: Sequence[Row], column: str, code_column: str, *, lines: bool = False) -> "Chart":
        """A series for each code, in the order in which the rows first have them."""
        draw = self.line if lines else self.bars
        spare = cycle((BLUE, AMBER, VIOLET, TEAL, GREY))
        for code in dict.fromkeys(row[code_column] for row in rows):
            own = [row for row in rows if row[code_column] == code]
            draw(own, column, _COLOURS.get(code) or next(spare), self._view.text(code_column, code))
        return self

    def show(self, *, stacked: bool = False, percent: bool = False) -> None:
        blocks.heading(self._view.word(self._title))
        if not self._ticks:
            blocks.notice(self._view.word("nothing_to_draw"))
            return
        keys = list(self._ticks) if self._sideways else sorted(self._ticks, key=str)
        categories = {
            "type": "category",
            "categoryarray": [_plain(key) for key in keys],
            "labelalias": {_plain(key): _plain(tick) for key, tick in self._ticks.items()},
            "autorange": "reversed" if self._sideways else True,
            "fixedrange": True,
            "dtick": 2 if self._by == "day" else 1,
        }
        values = {"tickformat": ".4~%" if percent else ",~f", "fixedrange": True, "zerolinecolor": GREY}
        self.figure.update_layout(
            xaxis=values if self._sideways else categories,
            yaxis=categories if self._sideways else values,
            barmode="relative" if stacked else "group",
            hovermode="y unified" if self._sideways else "x unified",
            height=320,
            margin={"l": 0, "r": 44 if self.figure.layout.annotations else 8, "t": 8, "b": 0},
            showlegend=len(self.figure.data) > 1,
            legend={"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom", "traceorder": "normal"},
        )
        st.plotly_chart(self.figure, key=self._title, config={"displayModeBar": False})

    def _series(self, rows: Sequence[Row], column: str, name: str | None) -> dict[str, object]:
        self._ticks |= {row[self._by]: self._tick(row[self._by]) for row in rows}
        places = [_plain(row[self._by]) for row in rows]
        sizes = [None if row[column] is None else float(row[column]) for row in rows]
        return {
            "name": _plain(name or self._view.word(column)),
            "x": sizes if self._sideways else places,
            "y": places if self._sideways else sizes,
            "customdata": [self._view.text(column, row[column]) for row in rows],
            "hovertemplate": "%{customdata}",
        }

    def _tick(self, value: object) -> str:
        if isinstance(value, date):
            return self._view.word(f"tick.{self._by}", on=value)
        text = self._view.text(self._by, value)
        return text if len(text) <= _MAX_LABEL_CHARACTERS else text[: _MAX_LABEL_CHARACTERS - 1] + "…"


def _plain(value: object) -> str:
    """Plotly reads tags, links among them, in any label."""
    return escape(str(value), quote=False)
