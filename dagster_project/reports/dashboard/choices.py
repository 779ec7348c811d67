"""Drop-down choices that follow the reader from page to page, and show in the address so that it can be bookmarked."""

from collections.abc import Mapping, Sequence
from datetime import date

import streamlit as st

from dagster_project.reports.dashboard.view import Row, View


def choose(name: str, label: str, options: Mapping[str, str], default: str) -> str:
    """A choice that this page does not offer gives way to the default here, and is remembered for other pages."""
    wanted = st.session_state.setdefault("wanted", st.query_params.to_dict())
    key = f"choice-{name}"
    st.session_state[key] = wanted[name] if wanted.get(name) in options else default
    chosen = st.selectbox(
        label,
        list(options),
        format_func=options.__getitem__,
        key=key,
        on_change=lambda: wanted.update({name: st.session_state[key]}),
    )
    if wanted.get(name) == chosen != st.query_params.get(name):
        st.query_params[name] = chosen
    return chosen


def choose_participant(view: View, participants: Sequence[Row]) -> Row:
    """One of rows with `participant_id` and `name`; the company is the default, or else the first."""
    by_id = {row["participant_id"]: row for row in participants}
    options = {key: " · ".join(dict.fromkeys([key, row["name"]])) for key, row in by_id.items()}
    default = view.company_id if view.company_id and view.company_id in by_id else next(iter(by_id))
    return by_id[choose("participant", view.word("participant_id"), options, default)]


def choose_month(view: View, months: Sequence[date], default: date | None = None) -> date:
    """One of months in order; the last is the default unless another is given."""
    by_name = {f"{month:%Y-%m}": month for month in months}
    options = {name: name for name in by_name}
    return by_name[choose("month", view.word("month"), options, f"{default or months[-1]:%Y-%m}")]
