"""An asset for each input, and for each dbt source that is derived from them."""

from graphlib import TopologicalSorter

import dagster as dg
import pyarrow.parquet as pq

from dagster_project.core.findings import Finding
from dagster_project.ingest.dated import merged_tables
from dagster_project.ingest.schema import input_tables
from dagster_project.pipeline.orchestration.history import shown_versions
from dagster_project.pipeline.orchestration.outline import Outline
from dagster_project.pipeline.orchestration.partitions import Period, report_periods
from dagster_project.pipeline.orchestration.run import Run
from dagster_project.pipeline.orchestration.shared import (
    NOT_AWAITED,
    ONE_RUN,
    SUITE_CHECK,
    Events,
    Reporter,
    days,
    input_key,
    step,
    subject_key,
)
from dagster_project.pipeline.periods import READING_TABLES, days_with_readings
from dagster_project.pipeline.publishing.dictionary import CUSTOM, Manifest
from dagster_project.pipeline.quality.outcome import Outcome
from dagster_project.pipeline.staged import stopped_by

READABLE_CHECK = "readable"
ARRIVED_CHECK = "has_arrived"

_FROM_READINGS = ("meter_days", "reading_sources", "reading_gaps", "rejected_readings")
_BEHIND_READINGS = (*READING_TABLES, "meters", "monthly_readings", "participants", "installed_capacity", "tou_periods")
_MADE_FROM = {
    **dict.fromkeys(_FROM_READINGS, _BEHIND_READINGS),
    **dict.fromkeys(("input_files", "input_findings"), tuple(input_tables())),
    "participant_periods": ("participants", "participant_changes"),
    "rule_terms": ("rule_editions",),
}


def staged_specs(manifest: Manifest) -> dict[str, dg.AssetSpec]:
    """By the name under which each is staged, parents first."""
    shipped = {
        table.name: dg.AssetSpec(
            ["seeds", f"default_{table.name}"], description=f"The shipped {table.name}.", group_name="seeds"
        )
        for table in merged_tables()
    }
    described = {s["name"]: s["description"] for s in manifest["sources"].values() if s["package_name"] != CUSTOM}
    specs = {spec.key.path[-1]: spec for spec in shipped.values()}
    for name in TopologicalSorter({name: _MADE_FROM.get(name, ()) for name in described}).static_order():
        if name in described:
            deps = [
                dg.AssetDep(input_key(up), partition_mapping=NOT_AWAITED if up in READING_TABLES else None)
                for up in _MADE_FROM.get(name, ())
            ]
            specs[name] = dg.AssetSpec(
                input_key(name),
                description=described[name],
                deps=[*deps, *([shipped[name]] if name in shipped else [])],
                group_name="inputs"
                if name in input_tables()
                else "readings"
                if name in _FROM_READINGS
                else "workspace",
                kinds={"parquet"},
            )
    return specs


def input_assets(outline: Outline) -> list[dg.AssetsDefinition | dg.AssetSpec]:
    """A kind of meter file that the workspace has none of cannot be launched: it would fail every backfill."""
    staged = staged_specs(outline.manifest)
    by_day = {
        name: dg.AssetSpec(
            input_key(name),
            description=input_tables()[name].description,
            group_name="inputs",
            partitions_def=days(outline),
        )
        for name in READING_TABLES
    }
    in_use = [by_day.pop(name) for name in outline.reading_tables]
    specs = [*in_use, *staged.values()]
    checks = [dg.AssetCheckSpec(SUITE_CHECK, asset=subject_key(s)) for s in outline.subjects if s.startswith("inputs.")]
    for spec in in_use:
        checks.append(dg.AssetCheckSpec(READABLE_CHECK, asset=spec.key, description="No file of it is refused."))
        checks.append(
            dg.AssetCheckSpec(
                ARRIVED_CHECK, asset=spec.key, description="The day has readings.", partitions_def=days(outline)
            )
        )

    # One step, since a step after a day without data would be skipped.
    @dg.multi_asset(specs=specs, check_specs=checks, can_subset=True, backfill_policy=ONE_RUN)
    def read_inputs(context: dg.AssetExecutionContext, settlement_run: dg.ResourceParam[Run]) -> Events:
        """Reads every new or changed file: one does not say which days it holds until it is read."""
        with step(settlement_run, "Reading the inputs"):
            yield from stage_and_report(Reporter(context), settlement_run, staged)

    return [read_inputs, *by_day.values()]


def stage_and_report(reporter: Reporter, run: Run, specs: dict[str, dg.AssetSpec]) -> Events:
    """Reports what was asked for and whatever else has changed, so that what rests on it shows as stale.

    An input with an error is not made, nor is what is made from it. All the others are.
    """
    staged, run.has_reported_inputs = run.staged, True
    yield from _report_days(reporter, run)
    shown = shown_versions(reporter.instance, (spec.key for spec in specs.values()))
    for name, spec in specs.items():
        version = staged.versions.get(name)
        is_due = spec.key in reporter.assets or shown.get(spec.key) != version
        if version and is_due and not is_spoiled(name, staged.errors):
            rows = sum(pq.read_metadata(file).num_rows for file in (run.workspace.staged_dir / name).glob("*.parquet"))
            yield reporter.made(spec.key, version, {"dagster/row_count": rows})
    if staged.errors:
        # A check that was asked for and not run would show as failed.
        asked = [name for name in specs if dg.AssetCheckKey(input_key(name), SUITE_CHECK) in reporter.checks]
        if sound := {f"inputs.{name}" for name in asked if not is_spoiled(name, staged.errors)}:
            yield from reporter.suites(*run.check_inputs(sound))
    staged.require_sound()
    outcomes, checked_again = run.check_inputs()
    yield from reporter.suites(outcomes, checked_again)
    if errors := sum(outcomes.values(), Outcome()).errors:
        raise stopped_by(errors)


def is_spoiled(name: str, errors: dict[str, list[Finding]]) -> bool:
    return name in errors or (name in _FROM_READINGS and any(table in errors for table in READING_TABLES))


def _report_days(reporter: Reporter, run: Run) -> Events:
    for name, found in days_with_readings(run.workspace).items():
        key, errors = input_key(name), run.staged.errors.get(name, [])
        if not errors:
            periods = {day: Period(version, {"meters": meters}) for day, (meters, version) in found.items()}
            yield from report_periods(reporter, key, periods)
        if found or errors or key in reporter.assets:
            metadata = {"findings": "\n".join(map(str, errors))}
            yield reporter.checked(dg.AssetCheckKey(key, READABLE_CHECK), not errors, True, metadata)
        arrived = dg.AssetCheckKey(key, ARRIVED_CHECK)
        for day in reporter.partition_keys if arrived in reporter.checks and not errors else []:
            yield reporter.checked(arrived, day in found, False, {"day": day}, day)
