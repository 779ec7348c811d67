"""What the server runs: the script, behind the guard."""

from pathlib import Path

import streamlit as st
from starlette.middleware import Middleware

from dagster_project.reports.dashboard.guard import SameOriginOnly

app = st.App(Path(__file__).with_name("script.py"), middleware=[Middleware(SameOriginOnly)])
