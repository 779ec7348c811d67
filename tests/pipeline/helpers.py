"""Editing a workspace, and reading what Dagster recorded of its runs."""

import csv
from contextlib import contextmanager

from dagster_project.pipeline import run_log
from dagster_project.pipeline.orchestration.home import dagster_home


def write_files(workspace, files):
    for name, text in files.items():
        (workspace.root / name).parent.mkdir(parents=True, exist_ok=True)
        (workspace.root / name).write_text(text, encoding="utf-8")


def edit_rows(workspace, table, where, **changes):
    """Each change is a cell's new value, or a function of its old one."""
    file = workspace.inputs_dir / f"{table}.csv"
    rows = list(csv.DictReader(file.read_text(encoding="utf-8-sig").splitlines()))
    chosen = [row for row in rows if where.items() <= row.items()]
    assert chosen, (table, where)
    for row in chosen:
        row |= {name: change(row[name]) if callable(change) else change for name, change in changes.items()}
    with file.open("w", encoding="utf-8", newline="") as stream:
        writer = csv.DictWriter(stream, list(rows[0] | changes))
        writer.writeheader()
        writer.writerows(rows)


@contextmanager
def instance_of(workspace):
    import dagster as dg

    with dg.DagsterInstance.from_config(str(dagster_home(workspace))) as instance:
        yield instance


class Recorded:
    """A run's events, by asset key: `planned`, `made`, `built` by dbt, and the evaluations of its `checks`."""

    def __init__(self, instance, run_id):
        events = [entry.dagster_event for entry in instance.all_logs(run_id) if entry.dagster_event]

        def data(kind):
            return [event.event_specific_data for event in events if event.event_type_value == kind]

        made = [each.materialization for each in data("ASSET_MATERIALIZATION")]
        self.planned = {each.asset_key.to_user_string() for each in data("ASSET_MATERIALIZATION_PLANNED")}
        self.made = [each.asset_key.to_user_string() for each in made]
        self.built = {each.asset_key.to_user_string() for each in made if "seconds" in each.metadata}
        self.checks = data("ASSET_CHECK_EVALUATION")

    def partitions(self, check_name, passed):
        return {check.partition for check in self.checks if (check.check_name, check.passed) == (check_name, passed)}


def last_run(workspace):
    with instance_of(workspace) as instance:
        return Recorded(instance, list(run_log.recorded(workspace))[-1])


def green(workspace, *path):
    import dagster as dg

    with instance_of(workspace) as instance:
        return instance.get_materialized_partitions(dg.AssetKey(list(path)))
