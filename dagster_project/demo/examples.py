"""The tutorial's companies. Their sheets ship as CSV, which can be reviewed, and are written as workbooks."""

import csv
import re
from pathlib import Path

from dagster_project.core.files import replacing
from dagster_project.core.findings import Refusal
from dagster_project.core.resources import DATA_DIR
from dagster_project.core.workspace import Workspace
from dagster_project.demo.writing import grid_xlsx

# With a leading zero it is a code, and stays text.
_NUMBER = re.compile(r"-?[1-9]\d*(\.\d+)?")


def write_example(workspace: Workspace, name: str) -> list[Path]:
    """Fill an empty workspace, so that made-up figures never mix with someone's own. Returns the files written."""
    own = (workspace.settings_file, workspace.warehouse, workspace.closed_dir, *workspace.inputs_dir.glob("*"))
    files = {workspace.root / path: content for path, content in _example_files(name).items()}
    if present := [path for path in (*own, *files) if path.exists()]:
        raise Refusal(
            f"{workspace.root} already holds {present[0].relative_to(workspace.root)}, so nothing was written. "
            "Give the example an empty folder with -w."
        )
    workspace.stamp()
    (workspace.inputs_dir / "结算单").mkdir(parents=True)
    for path, content in files.items():
        with replacing(path, durable=False) as scratch:
            scratch.write_bytes(content)
    return list(files)


def _example_files(name: str) -> dict[Path, bytes]:
    folder = DATA_DIR / "examples" / name
    sheets = {path.relative_to(folder).with_suffix(".xlsx"): _workbook(path) for path in sorted(folder.rglob("*.csv"))}
    return {Path("settle.toml"): (folder / "settle.toml").read_bytes(), **sheets}


def _workbook(sheet: Path) -> bytes:
    title, *rows = csv.reader(sheet.read_text(encoding="utf-8").splitlines())
    return grid_xlsx(title, ([float(cell) if _NUMBER.fullmatch(cell) else cell for cell in row] for row in rows))
