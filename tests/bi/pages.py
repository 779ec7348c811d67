"""A page of the dashboard through Streamlit's test runner."""

import html
import json
import re

from streamlit.testing.v1 import AppTest


def _script(workspace, language, page):
    from dagster_project.reports.dashboard.app import show_page

    show_page(workspace, language, page)


def show(workspace, page, language="en", **choices):
    app = AppTest.from_function(_script, args=(workspace, language, page), default_timeout=120)
    app.query_params.update(choices)
    assert not app.run().exception
    return app


def text_of(app):
    markup = " ".join(element.proto.body for element in app.get("html"))
    return re.sub(r"\s+", " ", html.unescape(re.sub(r"<[^>]*>", " ", markup)))


def charts_of(app):
    return [json.loads(element.proto.spec) for element in app.get("plotly_chart")]
