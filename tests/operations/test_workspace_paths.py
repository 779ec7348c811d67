import pytest

from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace


def made(folder):
    (folder / "inputs").mkdir(parents=True)
    return Workspace(folder)


@pytest.mark.parametrize("name", ["结算[1]", "结算*"])
def test_a_name_that_is_a_pattern_is_refused_once_it_matches_another_folder(tmp_path, name):
    workspace = made(tmp_path / name)
    workspace.require_inputs()
    made(tmp_path / "结算1")
    with pytest.raises(Refusal, match=r"would take .* for .*结算1"):
        workspace.require_inputs()


def test_a_question_mark_is_refused(tmp_path):
    with pytest.raises(Refusal, match=r"Take the \? out"):
        made(tmp_path / "why?").require_inputs()
