"""docs/rulebooks.md, followed to the letter in a copy of the project."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from dagster_project.core.resources import PACKAGE_DIR
from tests.support.scenario import Settled, write_tables

ROOT = PACKAGE_DIR.parent


@pytest.mark.slow
def test_a_folder_of_its_own_is_all_that_a_rulebook_needs(tmp_path):
    project = tmp_path / "project"
    for folder in ("dagster_project", "dbt", "expectations", "data"):
        shutil.copytree(ROOT / folder, project / folder)
    page = (ROOT / "docs" / "rulebooks.md").read_text(encoding="utf-8")
    files = re.findall(r"`(dbt/models/rulebooks/island/\S+)`\n\n```\w+\n(.*?)```", page, re.DOTALL)
    assert len(files) == 4
    for name, text in files:
        (project / name).parent.mkdir(parents=True, exist_ok=True)
        (project / name).write_text(text, encoding="utf-8")
    workspace = write_tables(
        tmp_path / "workspace",
        participants="participant_id,name,role,market,region\nG,示例电厂,generator,island,jibei",
        meters="meter_id,participant_id\nM,G",
        monthly_readings="meter_id,month,kwh\nM,2024-05,100001",
    )

    done = subprocess.run(
        [sys.executable, "-m", "dagster_project", "run", "-w", workspace.root],
        cwd=project,
        env={**os.environ, "PYTHONPATH": str(project), "SETTLE_CACHE_DIR": str(tmp_path / "cache")},
        capture_output=True,
        text=True,
        check=False,
    )

    assert done.returncode == 0, done.stdout + done.stderr
    # 100.001 MWh × 350.5 = 35,050.3505.
    assert Settled(workspace).rows("select line_type, amount_yuan::text, rule, status from statement_lines") == [
        ("island_energy", "35050.35", "Island Art. 1", "computed")
    ]
