import pytest

from dagster_project.core.findings import Refusal
from dagster_project.core.settings import load_settings


def load(tmp_path, name, expression):
    (tmp_path / "settle.toml").write_text(f'[operations]\n{name} = "{expression}"\n', encoding="utf-8")
    return getattr(load_settings(tmp_path / "settle.toml").operations, name)


@pytest.mark.parametrize("name", ["daily_cron", "monthly_cron"])
@pytest.mark.parametrize(
    "expression", ["", "每天", "61 6 * * *", "30 6 * *", "0 30 6 * * *", "0 8 30 2 *", "*/0 * * * *"]
)
def test_a_bad_schedule_is_refused_with_its_line(tmp_path, name, expression):
    with pytest.raises(Refusal, match=rf"settle.toml, line 2: operations.{name}: .*is no schedule"):
        load(tmp_path, name, expression)


@pytest.mark.parametrize("expression", ["*/15 6-18 * * mon-fri", "0 8 L * *", "0 8 29 2 *", "@daily"])
def test_a_good_schedule_is_kept(tmp_path, expression):
    assert load(tmp_path, "daily_cron", expression) == expression
