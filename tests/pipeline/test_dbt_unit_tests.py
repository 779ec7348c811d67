import re

import pytest

from tests.support.quick import dbt_unit_tests, quick_run
from tests.support.scenario import copy_workspace


@pytest.mark.slow
def test_dbt_unit_tests_pass(sample, tmp_path):
    workspace = copy_workspace(sample.workspace.root, tmp_path)
    quick_run(workspace)
    done = dbt_unit_tests(workspace)
    assert done.returncode == 0, done.stdout
    assert int(re.search(r"PASS=(\d+)", done.stdout)[1]) > 20
