"""What Streamlit runs, on every interaction. Its arguments are the workspace and the language to start in."""

import sys
from pathlib import Path

from dagster_project.core.workspace import Workspace
from dagster_project.reports.dashboard.app import show_app

if __name__ == "__main__":
    show_app(Workspace(Path(sys.argv[1])), sys.argv[2])
