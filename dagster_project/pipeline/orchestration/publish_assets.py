"""The month's settlement, and publishing: the last assets."""

from dataclasses import asdict

import dagster as dg

from dagster_project.core.database import connect, open_warehouse
from dagster_project.core.findings import Refusal
from dagster_project.pipeline import run_log
from dagster_project.pipeline.orchestration.model_assets import Rulebooks
from dagster_project.pipeline.orchestration.run import Run
from dagster_project.pipeline.orchestration.shared import MONTHS, ONE_RUN, mart_key, report_partitions, step
from dagster_project.pipeline.publishing.dictionary import Manifest
from dagster_project.pipeline.publishing.postgres import publish_to_postgres, resolve_url
from dagster_project.pipeline.publishing.warehouse import publish_warehouse

_MONTH_SUMMARY = """
select
    count(distinct participant_id) as participants,
    count(*) as statement_lines,
    count(*) filter (status <> 'computed') as provisional_or_withheld_lines,
    (
        select count(*) from marts.findings where severity = 'blocker' and strftime(month, '%Y-%m') in $months
    ) as blockers
from marts.statement_lines
where strftime(month, '%Y-%m') in $months
"""


@dg.asset(
    deps=[mart_key("statement_lines"), mart_key("findings")],
    partitions_def=MONTHS,
    backfill_policy=ONE_RUN,
    group_name="publishing",
)
def monthly_settlement(context: dg.AssetExecutionContext, run: dg.ResourceParam[Run]) -> dg.MaterializeResult:
    """Where a month's settlement stands. Rollover and refunds tie months together, so the models compute them all."""
    with step(run, "Summing up the month"):
        run.outcome_through("models")
        with connect(run.workspace, run.workspace.build_database) as db:
            counts = db.sql(_MONTH_SUMMARY, params={"months": context.partition_keys})
            summary = dict(zip(counts.columns, counts.fetchall()[0], strict=True))
    return dg.MaterializeResult(metadata=summary)


def warehouse_asset(manifest: Manifest) -> dg.AssetsDefinition:
    # A model that exists only to carry a test still has to pass before anything is published.
    tested = {node["attached_node"] for node in manifest["nodes"].values() if node["resource_type"] == "test"}
    upstream = [node for key, node in manifest["nodes"].items() if node["schema"] == "marts" or key in tested]

    @dg.asset(
        deps=[monthly_settlement, *(Rulebooks().get_asset_key(node) for node in upstream)],
        group_name="publishing",
        kinds={"duckdb"},
    )
    def warehouse(context: dg.AssetExecutionContext, run: dg.ResourceParam[Run]) -> dg.MaterializeResult:
        """warehouse.duckdb, replaced in one step once every check has passed."""
        with step(run, "Publishing the warehouse"):
            outcome = run.outcome_through("marts")
            rows = {
                "findings": [asdict(finding) for finding in outcome.findings],
                "check_results": outcome.results,
                "runs": run_log.history(run.workspace, run.record.ended("published")),
            }
            publish_warehouse(run.workspace, manifest, rows)
            run.status = "published"
            with open_warehouse(run.workspace) as db:
                months = db.execute("select month from dim_months where is_settled").fetchall()
            report_partitions(context, monthly_settlement.key, {f"{month:%Y-%m}" for (month,) in months})
        return dg.MaterializeResult(metadata={"path": dg.MetadataValue.path(run.workspace.warehouse)})

    return warehouse


@dg.asset(deps=["warehouse"], group_name="publishing", kinds={"postgres"})
def postgres(run: dg.ResourceParam[Run]) -> dg.MaterializeResult:
    """The published marts, replaced in PostgreSQL in one transaction."""
    with step(run, "Publishing to PostgreSQL"):
        url = resolve_url(run.workspace)
        if not url:
            raise Refusal("Set publish.postgres_url in settle.toml, or SETTLE_POSTGRES_URL.")
        row_counts = publish_to_postgres(run.workspace, url, run.workspace.settings.publish.postgres_schema)
    return dg.MaterializeResult(metadata={"tables": len(row_counts), "rows": sum(row_counts.values())})
