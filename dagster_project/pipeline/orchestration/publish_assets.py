"""The month's settlement, and publishing: the last assets."""

import dagster as dg

from dagster_project.core.findings import Refusal
from dagster_project.pipeline.alerts import blockers_by_month, settled_months
from dagster_project.pipeline.orchestration.dbt_specs import asset_key
from dagster_project.pipeline.orchestration.model_assets import check_and_report
from dagster_project.pipeline.orchestration.outline import Outline
from dagster_project.pipeline.orchestration.partitions import Period, Verdict, report_periods, report_verdicts
from dagster_project.pipeline.orchestration.run import Run
from dagster_project.pipeline.orchestration.shared import (
    NOT_AWAITED,
    ONE_RUN,
    WAREHOUSE,
    Events,
    Reporter,
    input_key,
    months,
    step,
    subject_key,
)
from dagster_project.pipeline.publishing.postgres import publish_to_postgres, resolve_url
from dagster_project.pipeline.transform.project import parents

MONTHLY_SETTLEMENT = dg.AssetKey("monthly_settlement")
NO_BLOCKERS = dg.AssetCheckKey(MONTHLY_SETTLEMENT, "no_blockers")
_SUMMED_UP = ("marts.statement_lines", "marts.findings")


def publishing_assets(outline: Outline) -> dg.AssetsDefinition:
    nodes = {key: node for key, node in outline.manifest["nodes"].items() if node["resource_type"] in ("seed", "model")}
    read = {parent for node in nodes.values() for parent in parents(node)}
    # A model that nothing reads still has to pass its tests before anything is published.
    last = [
        asset_key(node)
        for key, node in nodes.items()
        if node["config"]["materialized"] != "ephemeral" and (node["schema"] in ("marts", "custom") or key not in read)
    ]
    specs = [
        dg.AssetSpec(
            MONTHLY_SETTLEMENT,
            description="A month as it is published. Rollover and refunds tie months together, so a run settles all.",
            deps=map(subject_key, _SUMMED_UP),
            partitions_def=months(outline),
            group_name="publishing",
        ),
        dg.AssetSpec(
            WAREHOUSE,
            description="warehouse.duckdb, replaced in one step once every check has passed.",
            # Dagster marks as unsynced only the children of what has changed, and any file changes `input_files`.
            deps=[dg.AssetDep(MONTHLY_SETTLEMENT, partition_mapping=NOT_AWAITED), *last, input_key("input_files")],
            group_name="publishing",
            kinds={"duckdb"},
        ),
    ]
    check = dg.AssetCheckSpec(
        NO_BLOCKERS.name,
        asset=MONTHLY_SETTLEMENT,
        description="The month can be closed.",
        partitions_def=months(outline),
    )

    # One step, since a step after a month without data would be skipped.
    @dg.multi_asset(specs=specs, check_specs=[check], can_subset=True, backfill_policy=ONE_RUN)
    def publish(context: dg.AssetExecutionContext, settlement_run: dg.ResourceParam[Run]) -> Events:
        run, reporter = settlement_run, Reporter(context)
        with step(run, "Publishing the warehouse"):
            yield from check_and_report(reporter, run)
            run.progress("Publishing the warehouse")
            run.publish()
            yield from _report_months(reporter, run)
            yield reporter.made(
                WAREHOUSE, run.record.fingerprint, {"path": dg.MetadataValue.path(run.workspace.warehouse)}
            )

    return publish


def _report_months(reporter: Reporter, run: Run) -> Events:
    summaries = settled_months(run.workspace)
    asked = reporter.partition_keys if NO_BLOCKERS in reporter.checks else []
    blockers = blockers_by_month(run.workspace, sorted({*summaries, *asked}))
    periods = {
        month: Period(run.record.run_id, summary | {"blockers": blockers[month].count})
        for month, summary in summaries.items()
    }
    yield from report_periods(reporter, MONTHLY_SETTLEMENT, periods)
    verdicts = [
        Verdict(month, not found.count, {"month": month, "blockers": found.count, "findings": str(found)})
        for month, found in blockers.items()
        if found.count or month in summaries
    ]
    yield from report_verdicts(reporter, NO_BLOCKERS, verdicts)


@dg.asset(deps=[WAREHOUSE], group_name="publishing", kinds={"postgres"})
def postgres(settlement_run: dg.ResourceParam[Run]) -> dg.MaterializeResult:
    """The published marts, replaced in PostgreSQL in one transaction."""
    workspace = settlement_run.workspace
    with step(settlement_run, "Publishing to PostgreSQL"):
        settlement_run.progress("Publishing to PostgreSQL")
        url = resolve_url(workspace)
        if not url:
            raise Refusal("Set publish.postgres_url in settle.toml, or SETTLE_POSTGRES_URL.")
        row_counts = publish_to_postgres(workspace, url, workspace.settings.publish.postgres_schema)
    return dg.MaterializeResult(metadata={"tables": len(row_counts), "rows": sum(row_counts.values())})
