"""Every dbt seed and model as an asset, with dbt's tests and the marts' suites as checks."""

import shutil
from collections.abc import Iterator, Mapping
from typing import Any

import dagster as dg
from dagster_dbt import DagsterDbtTranslator, DbtCliInvocation, DbtCliResource, dbt_assets

from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.resources import DBT_DIR
from dagster_project.pipeline.orchestration.run import Run, environment
from dagster_project.pipeline.orchestration.shared import SUITE_CHECK, mart_key, step, suite_result
from dagster_project.pipeline.publishing.dictionary import Manifest
from dagster_project.pipeline.quality.suites import Outcome, suite_files
from dagster_project.pipeline.transform.project import dbt_executable, parsed_project


class Rulebooks(DagsterDbtTranslator):
    def get_group_name(self, dbt_resource_props: Mapping[str, Any]) -> str:
        """A rulebook's models by rulebook, and the others by layer."""
        _, layer, *below = dbt_resource_props["fqn"]
        return below[0] if layer == "rulebooks" else layer


def model_assets(manifest: Manifest) -> dg.AssetsDefinition:
    @dbt_assets(manifest=manifest, dagster_dbt_translator=Rulebooks())
    def build_models(context: dg.AssetExecutionContext, run: dg.ResourceParam[Run]) -> Iterator[Any]:
        with step(run, "Building the models"):
            run.begin("models")
            run.outcome_through("sources")
            is_whole = not context.op_execution_context.is_subset
            invocation = _start_dbt(context, run, from_scratch=is_whole)
            total = len(context.selected_asset_keys) + len(context.selected_asset_check_keys)
            try:
                for done, event in enumerate(invocation.stream(), start=1):
                    run.progress(f"Building the models: {min(done, total)} of {total} models and tests")
                    yield event
            finally:
                invocation.process.kill()  # Only if this step is cut short is there anything left to end.
            outcome = _outcome(run, invocation)
            if outcome.errors:
                raise Refusal("A check of the models failed. Nothing was published.", outcome.errors)
            if is_whole:
                run.engine.collect_build()
                run.finish("models", outcome)

    return build_models


def _start_dbt(context: dg.AssetExecutionContext, run: Run, *, from_scratch: bool) -> DbtCliInvocation:
    variables = run.engine.prepare_build(from_scratch=from_scratch)
    target = run.workspace.build_dir / "target"
    shutil.rmtree(target, ignore_errors=True)
    target.mkdir()
    shutil.copy(parsed_project(run.workspace.state_dir, run.engine.name) / "partial_parse.msgpack", target)
    dbt = DbtCliResource(DBT_DIR, profiles_dir=DBT_DIR, target=run.engine.name, dbt_executable=dbt_executable())
    # Unit tests check the code, not this workspace's data.
    arguments = ["build", "--exclude-resource-type", "unit_test", "--log-level-file", "info"]
    with environment(variables):
        return dbt.cli(arguments, context=context, target_path=target, raise_on_error=False)


def _outcome(run: Run, invocation: DbtCliInvocation) -> Outcome:
    log = invocation.target_path / "dbt.log"
    try:
        results = invocation.get_artifact("run_results.json")["results"]
    except (OSError, ValueError):
        raise Refusal(f"dbt stopped early. Is the machine out of memory or disk space? See {log}.") from None
    outcome = Outcome()
    for result in results:
        node = invocation.manifest["nodes"][result["unique_id"]]
        if node["resource_type"] == "test":
            subject = node["attached_node"].rpartition(".")[2]
            passed = result["status"] == "pass"
            outcome.results.append({"tool": "dbt", "subject": subject, "check_name": node["name"], "passed": passed})
        if result["status"] == "error":
            outcome.findings.append(Finding("error", "model_failed", f"{node['name']}: {result['message']}"))
        elif result["status"] == "fail":
            rows = "".join(f"\n    {row}" for row in run.engine.failing_rows(result["compiled_code"]))
            message = f"{node['name']} does not hold for {result['failures']} row(s){rows}"
            outcome.findings.append(Finding("error", "invariant_broken", message))
    if not outcome.errors and not invocation.is_successful():
        raise Refusal(f"dbt failed; see {log}. {invocation.get_error()}")
    return outcome


@dg.multi_asset_check(
    specs=[dg.AssetCheckSpec(SUITE_CHECK, asset=mart_key(name), blocking=True) for name in suite_files("marts")],
    can_subset=True,
)
def check_marts(context: dg.AssetCheckExecutionContext, run: dg.ResourceParam[Run]) -> Iterator[dg.AssetCheckResult]:
    with step(run, "Checking the marts"):
        run.begin("marts")
        run.outcome_through("sources")
        suites = run.suites.validate("marts", list(suite_files("marts")))
        outcome = sum(suites.values(), Outcome())
        run.finish("marts", outcome)
        if outcome.errors:
            # Dagster itself ends the step, at the failed blocking check.
            run.failure = Refusal("A check of the marts failed. Nothing was published.", outcome.errors)
    for check in sorted(context.selected_asset_check_keys):
        yield suite_result(check.asset_key, suites[check.asset_key.path[-1]])
