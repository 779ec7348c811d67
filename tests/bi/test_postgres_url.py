import logging

import pytest

from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.publishing.postgres import publish_to_postgres, resolve_url

psycopg = pytest.importorskip("psycopg", reason="the postgres extra is not installed")


@pytest.fixture(autouse=True)
def attempts(monkeypatch):
    """Stands in for a driver that fails, quoting all that it was given."""
    made = []

    def connect(conninfo, **_options):
        made.append(conninfo)
        raise psycopg.OperationalError(f"failed: {conninfo}")

    monkeypatch.setattr(psycopg, "connect", connect)
    monkeypatch.delenv("SETTLE_POSTGRES_URL", raising=False)
    return made


@pytest.mark.parametrize(
    ("url", "well_formed"),
    [
        ("postgresql://me:hunter2@db.invalid/marts", True),
        ("postgresql://db.invalid/marts?password=hunter2", True),
        ("host=db.invalid password=hunter2", True),
        ("postgresql://me:x@hunter2@db.invalid/marts", False),
        ("postgresql://me:12/hunter2@db.invalid/marts", False),
        ("postgresql://me:hunter2/marts", False),
        ("postgresql://me:hunter2%zz@db.invalid/marts", False),
        ("postgresql://me:hunter2%ff@db.invalid/marts", False),
        ("postgresql://me:hunter2\udcff@db.invalid/marts", False),
        ("postgresql://me:hunter2@[::1/marts", False),
        ("postgresql+psycopg://me:hunter2@db.invalid/marts", False),
        ("jdbc:postgresql://db.invalid/marts?password=hunter2", False),
        ("host=db.invalid password=my hunter2", False),
        ("hunter2", False),
        (" ", False),
    ],
)
def test_the_password_is_in_no_message_log_or_chained_error(publish_tables, attempts, caplog, url, well_formed):
    caplog.set_level(logging.DEBUG)
    with pytest.raises(Refusal, match="Cannot connect") as refused:
        publish_to_postgres(publish_tables({}), url, "marts")
    assert "hunter2" not in str(refused.value) + caplog.text
    assert (refused.value.__context__, refused.value.__cause__) == (None, None)
    assert bool(attempts) == well_formed


def test_a_url_without_its_option_is_not_printed_back(settle, tmp_path):
    result = settle("publish", "-w", tmp_path, "postgresql://me:hunter2@db.invalid/marts")
    assert result.exit_code == 2
    assert "after --postgres" in result.output
    assert "hunter2" not in result.output


def test_without_a_url_the_three_places_for_one_are_named(settle, tmp_path):
    result = settle("publish", "-w", tmp_path)
    assert result.exit_code == 2
    assert all(place in result.output for place in ("--postgres", "SETTLE_POSTGRES_URL", "postgres_url"))


def test_the_option_outranks_the_environment_which_outranks_the_settings(tmp_path, monkeypatch):
    assert resolve_url(Workspace(tmp_path)) is None
    (tmp_path / "settle.toml").write_text('[publish]\npostgres_url = "settings"')
    assert resolve_url(Workspace(tmp_path)) == "settings"
    monkeypatch.setenv("SETTLE_POSTGRES_URL", "environment")
    assert resolve_url(Workspace(tmp_path)) == "environment"
    assert resolve_url(Workspace(tmp_path), "option") == "option"
