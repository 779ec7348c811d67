"""Two assets for each `[[source]]` with a query: one for the daily job, and one for the monthly job."""

from collections.abc import Sequence
from datetime import timedelta

import dagster as dg

from dagster_project.core.query_settings import QuerySource
from dagster_project.pipeline.orchestration.outline import Outline
from dagster_project.pipeline.orchestration.run import Run
from dagster_project.pipeline.orchestration.shared import NOT_AWAITED, ONE_RUN, days, input_key, months, step

Assets = Sequence[dg.AssetsDefinition | dg.AssetSpec]

_PARTITIONS = {"fetched_by_day": days, "fetched_by_month": months}


def behind_databases(inputs: Assets, sources: list[QuerySource], outline: Outline) -> Assets:
    """The input assets, each after the fetching of its files, and the assets that fetch."""

    def after_fetching(spec: dg.AssetSpec) -> dg.AssetSpec:
        # A table of readings is in one job only, and `input_files` in all of them.
        feeding = [source for source in sources if spec.key in (input_key(source.table), input_key("input_files"))]
        keys = [dg.AssetKey([prefix, source.name]) for source in feeding for prefix in _PARTITIONS]
        return spec.merge_attributes(deps=[dg.AssetDep(key, partition_mapping=NOT_AWAITED) for key in keys])

    fetching = [_fetching(source, prefix, outline) for source in sources for prefix in _PARTITIONS]
    return [*fetching, *dg.map_asset_specs(after_fetching, inputs)] if sources else inputs


def _fetching(source: QuerySource, prefix: str, outline: Outline) -> dg.AssetsDefinition:
    @dg.asset(
        key=[prefix, source.name],
        description=f"The replies of a query, as files in inputs/{source.folder}/.",
        partitions_def=_PARTITIONS[prefix](outline),
        backfill_policy=ONE_RUN,
        group_name="databases",
        kinds={"sql"},
    )
    def fetching(context: dg.AssetExecutionContext, settlement_run: dg.ResourceParam[Run]) -> dg.MaterializeResult:
        window = context.partition_time_window
        with step(settlement_run, f"Fetching {source.name}"):
            fetched = settlement_run.fetch(source, window.start.date(), window.end.date() - timedelta(days=1))
        return dg.MaterializeResult(metadata={"rows": fetched.rows, "changed_files": fetched.changed_files})

    return fetching
