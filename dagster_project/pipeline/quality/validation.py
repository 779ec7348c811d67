"""Runs suites with Great Expectations."""

import shutil
from pathlib import Path
from typing import Any

import duckdb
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
from great_expectations.expectations.expectation_configuration import ExpectationConfiguration

from dagster_project.core.database import connect
from dagster_project.core.sql import identifier, literal
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.quality.batches import bounded_batch, whole_batch
from dagster_project.pipeline.quality.data_docs import install_offline
from dagster_project.pipeline.quality.failures import findings_of
from dagster_project.pipeline.quality.outcome import Outcome
from dagster_project.pipeline.quality.suites import Suite, broken
from dagster_project.pipeline.transform.sources import staged_sources, staged_table

ROWS_REPORTED = 100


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

    def validate(self, suites: list[Suite], database: Path) -> list[Outcome]:
        with connect(self._workspace) as db:
            if any(suite.layer != "inputs" for suite in suites):
                db.execute(f"attach {literal(database)} as build (read_only)")
            return [self._validate(db, suite) for suite in suites]

    def write_data_docs(self, folder: Path) -> None:
        shutil.rmtree(self._scratch, ignore_errors=True)
        self._context.build_data_docs()
        install_offline(self._scratch, folder, self._passed)

    def _validate(self, db: duckdb.DuckDBPyConnection, suite: Suite) -> Outcome:
        if suite.file is None:
            batch = bounded_batch(db, self._rows(db, suite), suite.declared["expectations"])
            return Outcome() if batch.empty else self.validate_batch(suite, batch)
        try:
            return self.validate_batch(suite, whole_batch(db, self._rows(db, suite)))
        # Great Expectations has no one class for what it makes of a wrong declaration.
        except Exception as error:
            return Outcome([broken(suite.file, " ".join(str(error).split()) or type(error).__name__)])

    def _rows(self, db: duckdb.DuckDBPyConnection, suite: Suite) -> str:
        if suite.layer == "inputs":
            db.execute("use memory.main")
            for name in filter(suite.reads, staged_sources(self._workspace)):
                db.execute(f"create or replace view {identifier(name)} as from {staged_table(self._workspace, name)}")
        else:
            db.execute(f"use build.{suite.layer}")
        return f"({suite.query.strip().removesuffix(';')}\n)" if suite.query else identifier(suite.table)

    def validate_batch(self, suite: Suite, batch: pd.DataFrame) -> Outcome:
        name = f"{suite.subject}-{Path(suite.file).stem}-own" if suite.file else suite.subject
        expectations = [
            ExpectationConfiguration(**{key: value for key, value in each.items() if key != "id"}).to_domain_obj()
            for each in suite.declared["expectations"]
        ]
        stored = self._context.suites.add_or_update(gx.ExpectationSuite(name, expectations))
        report = self._batches.get_batch({"dataframe": batch}).validate(
            stored, result_format={"result_format": "SUMMARY", "partial_unexpected_count": ROWS_REPORTED}
        )
        outcome = Outcome()
        for number, result in enumerate(report.results, start=1):
            check = f"{suite.file} {number}: {_title(result)}" if suite.file else _title(result)
            outcome.results.append(
                {"tool": "great_expectations", "subject": suite.subject, "check_name": check, "passed": result.success}
            )
            outcome.findings += [] if result.success else findings_of(suite, result, batch)
            # Data Docs do not escape what they show, and the findings name these values anyway.
            result.result = {key: value for key, value in result.result.items() if key.endswith(("_count", "_percent"))}
        report.meta["run_id"] = run_id = RunIdentifier(run_name="latest")
        key = ValidationResultIdentifier(ExpectationSuiteIdentifier(name), run_id, "table")
        self._context.validation_results_store.set(key, report)
        self._passed[name] = not outcome.findings
        return outcome


def _title(result: Any) -> str:
    config = result.expectation_config
    return (config.description or config.type) + (f" ({config.kwargs['column']})" if "column" in config.kwargs else "")
