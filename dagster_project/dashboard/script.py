"""What Streamlit runs, on every interaction. Its arguments are the workspace and the language to start in."""

import sys
from pathlib import Path

from dagster_project.dashboard.app import show_app
from dagster_project.workspace import Workspace

if __name__ == "__main__":
    show_app(Workspace(Path(sys.argv[1])), sys.argv[2])
