"""archive_workspace.py WORKSPACE ARCHIVE: all of a workspace that no run can recreate, as it stands between runs."""

import sys
import tarfile
from pathlib import Path

from dagster_project.core.findings import Refusal
from dagster_project.core.locking import run_lock
from dagster_project.core.workspace import Workspace


def archive_workspace(workspace: Workspace, file: Path) -> None:
    workspace.require_inputs()
    derived = (workspace.state_dir, workspace.warehouse, workspace.served_dir, workspace.reports_dir / "data-docs")
    # An input may be a link to a shared folder, and the link alone would restore nothing.
    with run_lock(workspace, "a backup"), tarfile.open(file, "w:gz", compresslevel=6, dereference=True) as archive:
        if file.resolve().is_relative_to(workspace.root):
            raise Refusal("Backups have to be kept outside the workspace.")
        archive.add(workspace.root, ".", filter=lambda entry: None if workspace.root / entry.name in derived else entry)


if __name__ == "__main__":
    try:
        archive_workspace(Workspace(Path(sys.argv[1])), Path(sys.argv[2]))
    except (Refusal, OSError) as error:
        sys.exit(f"The workspace was not backed up: {error}")
