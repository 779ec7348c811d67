"""Every dbt seed and model as an asset, with dbt's tests and the marts' suites as checks."""

from collections.abc import Iterable

import dagster as dg

from dagster_project.core.findings import Refusal
from dagster_project.pipeline.orchestration.dbt_specs import asset_key, bare_specs, check_key
from dagster_project.pipeline.orchestration.input_assets import stage_and_report, staged_specs
from dagster_project.pipeline.orchestration.outline import Outline
from dagster_project.pipeline.orchestration.run import Run
from dagster_project.pipeline.orchestration.shared import (
    ONE_RUN,
    SUITE_CHECK,
    WAREHOUSE,
    Events,
    Reporter,
    step,
    subject_key,
)
from dagster_project.pipeline.publishing.dictionary import CUSTOM
from dagster_project.pipeline.quality.outcome import Outcome
from dagster_project.pipeline.transform.build import PASSED
from dagster_project.pipeline.transform.dbt_process import NodeResult
from dagster_project.pipeline.transform.project import parents


def model_assets(outline: Outline, *, is_described: bool) -> dg.AssetsDefinition:
    def build_models(context: dg.AssetExecutionContext, settlement_run: dg.ResourceParam[Run]) -> Events:
        with step(settlement_run, "Building the models"):
            selection = context.run.asset_selection
            is_publishing = selection is None or WAREHOUSE in selection
            again = settlement_run.is_chosen and context.op_execution_context.is_subset
            yield from build_and_report(Reporter(context), settlement_run, None if is_publishing else [], again=again)

    if is_described:
        from dagster_dbt import dbt_assets

        from dagster_project.pipeline.orchestration.translator import Rulebooks

        define = dbt_assets(manifest=outline.manifest, dagster_dbt_translator=Rulebooks(), backfill_policy=ONE_RUN)
    else:
        specs, checks = bare_specs(outline.manifest)
        define = dg.multi_asset(specs=specs, check_specs=checks, can_subset=True, backfill_policy=ONE_RUN)
    return define(build_models)


def build_and_report(reporter: Reporter, run: Run, also: Iterable[str] | None = None, *, again: bool = False) -> Events:
    """Brings up to date the step's own nodes and `also`, or without it all, with whatever they rest on."""
    if not run.has_reported_inputs:
        yield from stage_and_report(reporter, run, staged_specs(run.project.manifest))
    build, manifest = run.build, run.project.manifest
    keys = {
        key: check_key(manifest, node) if node["resource_type"] == "test" else asset_key(node)
        for key, node in build.nodes.items()
    }
    selected = [key for key in keys if keys[key] in reporter.assets or keys[key] in reporter.checks]
    planned = build.plan(keys if also is None else [*selected, *also], selected if again else [])
    is_selected, seen = set(selected), set()

    def report(key: str, result: NodeResult | None) -> Events:
        """Dagster wants parents first. One that dbt has not told of by now was up to date."""
        if key in seen or key not in manifest["nodes"]:
            return
        seen.add(key)
        for parent in parents(manifest["nodes"][key]):
            yield from report(parent, None)
        target = keys.get(key)
        metadata = {"seconds": round(float(result.seconds), 3)} if result else {"was_up_to_date": True}
        status = result.status if result else "warn" if key in build.ledger.warnings else "pass"
        if isinstance(target, dg.AssetCheckKey) and (result or key in is_selected):
            yield reporter.checked(target, status == "pass", status != "warn", metadata)
        elif isinstance(target, dg.AssetKey) and (result or key in is_selected) and status in PASSED:
            yield reporter.made(target, build.versions[key], metadata)

    for done, result in enumerate(build.run(planned), start=1):
        run.progress(f"Building the models: {done} of {len(planned)} models and tests")
        if result.status != "skipped":
            yield from report(result.unique_id, result)
    for key in selected:
        yield from report(key, None)
    for gone in reporter.assets.difference(keys.values()):
        # Without its output, Dagster would skip the steps after this one.
        if gone.path[0] == CUSTOM:
            yield reporter.made(gone, "removed", {"note": "Its file is gone. Reload the code location."})


def mart_checks(outline: Outline) -> dg.AssetChecksDefinition:
    subjects = {subject_key(subject): subject for subject in outline.subjects if not subject.startswith("inputs.")}

    @dg.multi_asset_check(
        specs=[dg.AssetCheckSpec(SUITE_CHECK, asset=key, blocking=True) for key in subjects], can_subset=True
    )
    def check_marts(context: dg.AssetCheckExecutionContext, settlement_run: dg.ResourceParam[Run]) -> Events:
        with step(settlement_run, "Checking the marts"):
            reporter = Reporter(context)
            yield from check_and_report(reporter, settlement_run, {subjects[key.asset_key] for key in reporter.checks})

    return check_marts


def check_and_report(reporter: Reporter, run: Run, subjects: set[str] | None = None) -> Events:
    """Runs the suites of these tables, or of all, on a build that is up to date."""
    suites = [suite for suite in run.suites if subjects and suite.subject in subjects]
    read = [key for key, node in run.build.nodes.items() if any(suite.reads(node["alias"]) for suite in suites)]
    yield from build_and_report(reporter, run, None if subjects is None else read)
    run.progress("Checking the marts")
    outcomes, checked_again = run.check_tables(subjects)
    yield from reporter.suites(outcomes, checked_again)
    if errors := sum(outcomes.values(), Outcome()).errors:
        raise Refusal("A check of the marts failed. Nothing was published.", errors)
