"""An asset for each input, and for each dbt source that is derived from them."""

from collections.abc import Iterator
from datetime import date

import dagster as dg
import pyarrow.parquet as pq

from dagster_project.core import clock
from dagster_project.core.database import connect
from dagster_project.core.findings import Finding
from dagster_project.ingest import api as ingest
from dagster_project.ingest.dated import merged_tables
from dagster_project.ingest.outputs import SCHEMAS, parquet
from dagster_project.ingest.schema import input_tables
from dagster_project.pipeline.closed_months.staging import stage_closed_months
from dagster_project.pipeline.orchestration.run import Run
from dagster_project.pipeline.orchestration.shared import (
    DAYS,
    ONE_RUN,
    SUITE_CHECK,
    input_key,
    report_partitions,
    step,
    suite_result,
)
from dagster_project.pipeline.publishing.dictionary import Manifest
from dagster_project.pipeline.quality.suites import Outcome, suite_files
from dagster_project.pipeline.transform.sources import stage_settings

Events = Iterator[dg.MaterializeResult | dg.AssetCheckResult]

READING_TABLES = [name for name, table in input_tables().items() if not table.is_staged]
ROW_TABLES = [name for name in input_tables() if name not in READING_TABLES]
REDUCED = list(SCHEMAS)


def _specs(descriptions: dict[str, str], deps: list[str], group: str) -> list[dg.AssetSpec]:
    return [
        dg.AssetSpec(input_key(name), description=text, deps=map(input_key, deps), group_name=group, kinds={"parquet"})
        for name, text in descriptions.items()
    ]


def _row_table_specs() -> list[dg.AssetSpec]:
    """A table of parameters is the workspace's rows over those that the rulebooks ship."""
    shipped = {table.name: dg.AssetKey(["seeds", f"default_{table.name}"]) for table in merged_tables()}
    own = _specs({name: input_tables()[name].description for name in ROW_TABLES}, [], "inputs")
    return [
        *(dg.AssetSpec(key, description=f"The shipped {name}.", group_name="seeds") for name, key in shipped.items()),
        *(
            spec.merge_attributes(deps=[key for name, key in shipped.items() if spec.key == input_key(name)])
            for spec in own
        ),
    ]


def _suite_checks(names: list[str]) -> list[dg.AssetCheckSpec]:
    return [dg.AssetCheckSpec(SUITE_CHECK, asset=input_key(name)) for name in names if name in suite_files("inputs")]


def _report(context: dg.AssetExecutionContext, run: Run, suites: dict[str, Outcome]) -> Events:
    for key in sorted(context.selected_asset_keys, key=lambda key: (key.path[0] != "seeds", key)):
        files = (run.workspace.staged_dir / key.path[-1]).glob("*.parquet")
        rows = sum(pq.read_metadata(file).num_rows for file in files)
        yield dg.MaterializeResult(asset_key=key, metadata={"dagster/row_count": rows})
    for check in sorted(context.selected_asset_check_keys):
        yield suite_result(check.asset_key, suites[check.asset_key.path[-1]])


def _check(run: Run, stage: str, names: list[str], findings: list[Finding]) -> dict[str, Outcome]:
    """Runs the suites and ends the stage. Reading's blockers and warnings reach the warehouse through dbt instead."""
    suites = run.suites.validate("inputs", [name for name in names if name in suite_files("inputs")])
    errors = Outcome(findings).errors
    # A refused cell is staged as NULL, so after an error the suites would only say it again.
    run.finish(stage, Outcome(errors) if errors else sum(suites.values(), Outcome()))
    return suites


@dg.multi_asset(
    specs=_row_table_specs(),
    check_specs=_suite_checks(ROW_TABLES),
    can_subset=True,
)
def read_tables(context: dg.AssetExecutionContext, run: dg.ResourceParam[Run]) -> Events:
    """Errors do not stop the run here, so that those of the meter files are reported with them."""
    with step(run, "Reading the input tables"):
        run.begin("tables")
        findings = ingest.stage_tables(run.workspace, progress=run.progress)
        suites = _check(run, "tables", ROW_TABLES, findings)
        yield from _report(context, run, suites)


@dg.multi_asset(
    specs=[
        spec.replace_attributes(partitions_def=DAYS)
        for spec in _specs({name: input_tables()[name].description for name in READING_TABLES}, ["meters"], "inputs")
    ],
    backfill_policy=ONE_RUN,
    can_subset=True,
)
def read_meter_files(context: dg.AssetExecutionContext, run: dg.ResourceParam[Run]) -> Events:
    """A file does not say which days it holds until it is read, so every new or changed file is."""
    with step(run, "Reading the meter files"):
        ingest.parse_readings(run.workspace, progress=run.progress, map_tasks=run.engine.map_tasks)
        days = context.partition_keys
        summary = ingest.day_summary(run.workspace, date.fromisoformat(days[0])) if len(days) == 1 else {}
        for key in sorted(context.selected_asset_keys):
            yield dg.MaterializeResult(asset_key=key, metadata=summary)


def _days_with_readings(run: Run) -> set[str]:
    files = (run.workspace.staged_dir / "meter_days").glob("*.parquet")
    with connect(run.workspace) as db:
        return {str(day) for (day,) in db.execute(f"select distinct day from {parquet(*files)}").fetchall()}


def derived_sources(manifest: Manifest) -> list[dg.AssetsDefinition]:
    described = {source["name"]: source["description"] for source in manifest["sources"].values()}
    others = {name: text for name, text in described.items() if name not in (*input_tables(), *REDUCED)}

    @dg.multi_asset(
        specs=_specs({name: described[name] for name in REDUCED}, list(input_tables()), "readings"),
        check_specs=_suite_checks(REDUCED),
        can_subset=True,
    )
    def reduce_readings(context: dg.AssetExecutionContext, run: dg.ResourceParam[Run]) -> Events:
        with step(run, "Validating the meter readings"):
            run.begin("readings")
            findings = ingest.stage_readings(run.workspace, progress=run.progress, map_tasks=run.engine.map_tasks)
            suites = _check(run, "readings", REDUCED, findings)
            # Every file has been read as of today, which is all that is kept of which days had registers.
            today = {str(clock.now().date())}
            report_partitions(context, input_key("meter_readings"), _days_with_readings(run) | today)
            report_partitions(context, input_key("register_readings"), today)
            yield from _report(context, run, suites)

    @dg.multi_asset(specs=_specs(others, ["input_files"], "workspace"), can_subset=True)
    def read_workspace(context: dg.AssetExecutionContext, run: dg.ResourceParam[Run]) -> Events:
        """The last step before dbt, so this is where the errors of all inputs stop the run."""
        with step(run, "Reading the settings and the closed months"):
            run.begin("sources")
            stage_settings(run.workspace)
            run.finish("sources", Outcome(stage_closed_months(run.workspace)))
            run.outcome_through("sources")
            yield from _report(context, run, {})

    return [reduce_readings, read_workspace]
