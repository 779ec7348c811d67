"""Small workspaces written inline, for tests of one situation.

For example:

    settled = settle_tables(tmp_path, participants='''
        participant_id,name,role,market,region
        U1,User,direct_user,beijing,beijing
    ''', meters=..., settings="whole_market = false")
    assert settled.rows("select participant_id, mwh from monthly_energy") == [("U1", Decimal("12.5"))]
"""

import shutil
from dataclasses import dataclass
from inspect import cleandoc

from dagster_project.core.database import open_warehouse
from dagster_project.core.workspace import Workspace
from tests.support.quick import quick_run


@dataclass(frozen=True)
class Settled:
    """A published workspace; table names in queries need no schema."""

    workspace: Workspace

    def rows(self, query, *parameters):
        with open_warehouse(self.workspace) as db:
            return db.execute(query, parameters).fetchall()

    def value(self, query, *parameters):
        [(value,)] = self.rows(query, *parameters)
        return value

    def codes(self, severity):
        return {code for (code,) in self.rows("select code from findings where severity = ?", severity)}


def write_tables(folder, settings=None, **tables):
    """Writes each keyword's CSV text as inputs/<keyword>.csv; None removes the file."""
    workspace = Workspace(folder)
    workspace.inputs_dir.mkdir(parents=True, exist_ok=True)
    for name, text in tables.items():
        file = workspace.inputs_dir / f"{name}.csv"
        if text is None:
            file.unlink(missing_ok=True)
        else:
            file.write_text("".join(f"{line.strip()}\n" for line in text.strip().splitlines()), encoding="utf-8")
    if settings is not None:
        workspace.settings_file.write_text(cleandoc(settings) + "\n", encoding="utf-8")
    return workspace


def settle_tables(folder, settings=None, **tables):
    """Writes the tables over whatever the folder holds, and settles it. Raises Refusal on an input error."""
    workspace = write_tables(folder, settings, **tables)
    quick_run(workspace)
    return Settled(workspace)


def copy_workspace(source, folder):
    shutil.copytree(source, folder, dirs_exist_ok=True)
    return Workspace(folder)
