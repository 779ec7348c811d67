"""Runs suites with Great Expectations, and turns what fails into findings."""

import json
import shutil
from typing import Any

import great_expectations as gx
import pandas as pd
from great_expectations.core import RunIdentifier
from great_expectations.data_context.types.base import (
    DataContextConfig,
    InMemoryStoreBackendDefaults,
    ProgressBarsConfig,
)
from great_expectations.data_context.types.resource_identifiers import (
    ExpectationSuiteIdentifier,
    ValidationResultIdentifier,
)

from dagster_project.core.database import connect
from dagster_project.core.findings import Finding
from dagster_project.core.sql import identifier, literal
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.outputs import parquet
from dagster_project.pipeline.quality.batches import bounded_batch
from dagster_project.pipeline.quality.data_docs import install_offline
from dagster_project.pipeline.quality.suites import Layer, Outcome, suite_files

ROWS_REPORTED = 20


class Validator:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._scratch = workspace.state_dir / "data-docs"
        self._passed: dict[str, bool] = {}
        site = {
            "class_name": "SiteBuilder",
            "show_how_to_buttons": False,
            "store_backend": {"class_name": "TupleFilesystemStoreBackend", "base_directory": str(self._scratch)},
            "site_index_builder": {"class_name": "DefaultSiteIndexBuilder"},
        }
        config = DataContextConfig(
            store_backend_defaults=InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
            analytics_enabled=False,
            progress_bars=ProgressBarsConfig(globally=False),
            data_docs_sites={"workspace": site},
        )
        self._context = gx.get_context(mode="ephemeral", project_config=config)
        frames = self._context.data_sources.add_pandas("workspace").add_dataframe_asset("table")
        self._batches = frames.add_batch_definition_whole_dataframe("bounded")

    def validate(self, layer: Layer, names: list[str]) -> dict[str, Outcome]:
        outcomes = {}
        with connect(self._workspace) as db:
            if layer == "marts":
                db.execute(f"attach {literal(self._workspace.build_database)} as build (read_only)")
            for name in names:
                suite = json.loads(suite_files(layer)[name].read_text(encoding="utf-8"))
                staged = sorted((self._workspace.staged_dir / name).glob("*.parquet"))
                relation = f"build.marts.{identifier(name)}" if layer == "marts" else parquet(*staged)
                batch = bounded_batch(db, relation, suite["expectations"])
                outcomes[name] = Outcome() if batch.empty else self.validate_batch(suite, batch)
        return outcomes

    def validate_batch(self, declared: dict[str, Any], batch: pd.DataFrame) -> Outcome:
        suite = self._context.suites.add_or_update(gx.ExpectationSuite(**declared))
        report = self._batches.get_batch({"dataframe": batch}).validate(
            suite, result_format={"result_format": "SUMMARY", "partial_unexpected_count": ROWS_REPORTED}
        )
        outcome = Outcome()
        for result in report.results:
            config = result.expectation_config
            assert config
            name = f"{config.description} ({config.kwargs['column']})"
            outcome.results.append(
                {"tool": "great_expectations", "subject": suite.name, "check_name": name, "passed": result.success}
            )
            outcome.findings += [] if result.success else _findings(suite.name, result, batch)
            # Data Docs do not escape what they show, and the findings name these values anyway.
            for values in ("partial_unexpected_list", "partial_unexpected_counts", "partial_unexpected_index_list"):
                result.result.pop(values, None)
        report.meta["run_id"] = run_id = RunIdentifier(run_name="latest")
        key = ValidationResultIdentifier(ExpectationSuiteIdentifier(suite.name), run_id, "table")
        self._context.validation_results_store.set(key, report)
        self._passed[suite.name] = not outcome.findings
        return outcome

    def write_data_docs(self) -> None:
        if self._passed:
            shutil.rmtree(self._scratch, ignore_errors=True)
            self._context.build_data_docs()
            install_offline(self._scratch, self._workspace.reports_dir / "data-docs", self._passed)


def _findings(suite_name: str, result: Any, batch: pd.DataFrame) -> list[Finding]:
    config = result.expectation_config
    column = config.kwargs["column"]
    positions = result.result.get("partial_unexpected_index_list")
    if not positions:
        return [
            Finding("error", "expectation_failed", f"{suite_name}.{column} was not checked: {result.exception_info}")
        ]
    rows = batch.loc[positions].astype(object)
    return [
        Finding(
            "error" if config.severity == "critical" else "warning",
            "expectation_failed",
            f"{suite_name}.{column} is {'empty' if row[column] is None else row[column]}. {config.description}",
            row.get("source_file"),
            row.get("source_line"),
            row.get("participant_id"),
            row.get("meter_id"),
            row.get("month"),
        )
        for row in rows.where(rows.notna(), None).to_dict("records")
    ]
