import os
import site
import subprocess
import sys
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.mark.slow
def test_the_demo_runs_from_an_installed_wheel(tmp_path):
    def run(*arguments, cwd=tmp_path):
        variables = {**os.environ, "SETTLE_CACHE_DIR": str(tmp_path / "cache"), "PYTHONPATH": ""}
        done = subprocess.run(arguments, cwd=cwd, env=variables, capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    run(sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", tmp_path, cwd=ROOT)
    venv.create(tmp_path / "env")
    python = tmp_path / "env/bin/python"
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-index", "--no-deps", *tmp_path.glob("*.whl"))
    # The dependencies are borrowed from this environment, so that the test needs no network. The clone is not.
    [packages] = (tmp_path / "env/lib").glob("*/site-packages")
    borrowed = {*site.getsitepackages(), *(path for path in sys.path if path.endswith("site-packages"))}
    (packages / "borrowed.pth").write_text("\n".join(borrowed))
    assert str(packages) in run(python, "-c", "from dagster_project.core.resources import DBT_DIR; print(DBT_DIR)")

    (tmp_path / "结算 it's").mkdir()
    settle = tmp_path / "env/bin/settle"
    assert "dashboard" in run(settle, "demo", cwd=tmp_path / "结算 it's")
    months = "select count(distinct month) as months from statement_lines where year(month) = 2024"
    assert run(settle, "query", months, "-w", "结算 it's", "--format", "csv") == "months\n12\n"
