"""Everything that a publication depends on, as one hash."""

from functools import cache

import duckdb

from dagster_project.core import clock
from dagster_project.core.database import open_warehouse
from dagster_project.core.findings import Refusal
from dagster_project.core.resources import EXPECTATIONS_DIR, PACKAGE_DIR
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.hashes import input_hashes
from dagster_project.pipeline.digests import content_digest, digest_of, files_digest, own_files
from dagster_project.pipeline.publishing.served import has_all_parts
from dagster_project.pipeline.transform.project import project_digest


@cache
def product_digest() -> str:
    code = [file for kind in ("py", "yml", "sql", "po") for file in PACKAGE_DIR.rglob(f"*.{kind}")]
    return files_digest([*code, *own_files(EXPECTATIONS_DIR)]) + project_digest()


def files_fingerprint(workspace: Workspace) -> str:
    """Changes when a user changes an input, a setting, a closed month, or a model or suite of their own."""
    folders = (workspace.closed_dir, workspace.models_dir, workspace.expectations_dir)
    settings = workspace.settings_file.is_file() and content_digest(workspace.settings_file)
    own = [file for folder in folders for file in own_files(folder)]
    return digest_of([input_hashes(workspace), settings, files_digest(own)])


def fingerprint(workspace: Workspace) -> str:
    """Changes with the files, and with the date and the release."""
    return digest_of([files_fingerprint(workspace), str(clock.today()), product_digest()])


def is_published(workspace: Workspace, current: str, engine: str | None = None) -> bool:
    """Whether the warehouse was built from this fingerprint, and by this engine if one is named."""
    try:
        with open_warehouse(workspace) as db:
            latest = db.execute("select fingerprint, engine from runs order by started_at desc limit 1").fetchone()
    except (Refusal, duckdb.Error):
        return False
    return latest is not None and latest[0] == current and engine in (None, latest[1]) and has_all_parts(workspace)
