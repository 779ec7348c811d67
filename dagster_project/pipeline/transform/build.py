"""Brings the private build up to date with the staged inputs."""

import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, nullcontext
from importlib.metadata import version
from pathlib import Path
from typing import Any

from dagster_project.core.findings import Finding, Refusal
from dagster_project.pipeline.digests import digest_of
from dagster_project.pipeline.publishing.dictionary import Node
from dagster_project.pipeline.quality.outcome import Outcome
from dagster_project.pipeline.transform import verdicts
from dagster_project.pipeline.transform.dbt_process import DbtProcess, NodeResult
from dagster_project.pipeline.transform.engines import Engine
from dagster_project.pipeline.transform.ledger import Ledger
from dagster_project.pipeline.transform.project import Project, parents, project_digest
from dagster_project.pipeline.transform.reach import trial
from dagster_project.pipeline.transform.sources import is_small

PASSED = ("success", "pass", "warn")


class Build:
    """`sources` has the version of each staged source."""

    def __init__(
        self, project: Project, engine: Engine, sources: Mapping[str, str], fingerprint: str, *, afresh: bool = False
    ) -> None:
        self.project, self.engine, self.workspace = project, engine, project.workspace
        tools = digest_of([project_digest(), engine.name, version("duckdb")])
        self.ledger = Ledger(tools) if afresh else Ledger.load(self.workspace, tools)
        self._dbt: DbtProcess | None = None
        self._sources, self._fingerprint = sources, fingerprint
        self._bases, self.versions = self.ledger.review(project.manifest, sources, fingerprint, lambda _: False)
        self.nodes: dict[str, Node] = {
            key: node
            for key in self._bases
            if (node := project.manifest["nodes"][key])["config"]["materialized"] != "ephemeral"
        }
        # Models whose parents have changed, though they have not.
        self.confirmed: set[str] = set()
        self._is_narrowed = False

    def outdated(self) -> set[str]:
        return {key for key in self.nodes if self.ledger.bases.get(key) != self._bases[key]}

    def narrow(self) -> None:
        """Before anything is built, takes out of what is outdated all that the change does not reach."""
        is_due, self._is_narrowed = not self._is_narrowed, True
        # In a larger workspace the queries take longer than dbt does, and running them twice would not pay.
        if (
            is_due
            and self.engine.name == "duckdb"
            and self.ledger.bases
            and self.outdated()
            and is_small(self.workspace)
        ):
            before = dict(self.ledger.bases)
            with trial(self.workspace) as has_same_rows:
                manifest = self.project.manifest
                self._bases, self.versions = self.ledger.review(
                    manifest, self._sources, self._fingerprint, has_same_rows
                )
            self.confirmed = {key for key in before if before[key] != self.ledger.bases[key]}
            self.ledger.save(self.workspace)

    def plan(self, wanted: Iterable[str], again: Iterable[str] = ()) -> list[str]:
        """What dbt has to run for these nodes to be up to date, parents first. `again` are run in any case."""
        self.narrow()
        planned = self._with_ancestors(wanted) & self.outdated() | set(again)
        if not self.engine.keeps_views:
            planned |= {key for key in self._with_ancestors(planned) if self._is_view(key)}
        return [key for key in self.nodes if key in planned]

    def warm_up(self) -> DbtProcess:
        """dbt takes seconds to load, which it can do beside other work."""
        if self._dbt is None:
            build_dir = self.workspace.build_dir
            shutil.rmtree(build_dir / "target" if self.ledger.versions else build_dir, ignore_errors=True)
            self._dbt = DbtProcess(self.project.prepare(build_dir), self._log)
        return self._dbt

    def close(self) -> None:
        if self._dbt:
            self._dbt.close()
        self._dbt = None

    def run(self, planned: list[str]) -> Iterator[NodeResult]:
        """Tells of each node as it ends, and then refuses if any failed."""
        if not planned:
            return
        dbt = self.warm_up()
        Ledger.discard(self.workspace)
        is_whole = len(planned) == len(self.nodes)
        with closing(self), self.project.keeping_compiled() if is_whole else nullcontext() as compiled_file:
            yield from dbt.build(planned, self.engine.prepare_build(), compiled_file)
        results = {key: dbt.results[key] for key in planned}
        findings = {key: self._finding(self.nodes[key], result) for key, result in results.items()}
        self.engine.collect_build()
        for key, result in results.items():
            self._note(key, result["status"] in PASSED, findings.get(key))
        self.ledger.save(self.workspace)
        if errors := Outcome([finding for finding in findings.values() if finding]).errors:
            raise verdicts.refusal(errors)
        self._require_built(set(planned))

    def outcome(self) -> Outcome:
        """Of all dbt's tests, once the whole build is up to date."""
        self._require_built(set(self.nodes))
        tests = {key: node for key, node in self.nodes.items() if node["resource_type"] == "test"}
        warned = {key: self.ledger.warnings[key] for key in tests if key in self.ledger.warnings}
        return Outcome(
            [verdicts.warning(message, self.project.custom.file_of(tests[key])) for key, message in warned.items()],
            [verdicts.check_result(test, passed=key not in warned) for key, test in tests.items()],
        )

    @property
    def _log(self) -> Path:
        return self.workspace.build_dir / "target" / "dbt.log"

    def _require_built(self, keys: set[str]) -> None:
        if outdated := keys & self.outdated():
            raise Refusal(f"dbt did not build {self.nodes[min(outdated)]['name']}; see {self._log}.")

    def _with_ancestors(self, keys: Iterable[str]) -> set[str]:
        found, nodes = set(keys), self.project.manifest["nodes"]
        for key in reversed(self.versions):
            if key in found and key in nodes:
                found.update(parents(nodes[key]))
        return found

    def _is_view(self, key: str) -> bool:
        return key in self.nodes and self.nodes[key]["config"]["materialized"] == "view"

    def _finding(self, node: Node, result: dict[str, Any]) -> Finding | None:
        file = self.project.custom.file_of(node)
        if result["status"] == "error":
            return verdicts.model_failed(node, result["message"], file)
        if result["status"] not in ("fail", "warn"):
            return None
        rows = self.engine.first_rows(result["query"])
        return verdicts.test_failed(node, result["failures"], rows, file, is_warning=result["status"] == "warn")

    def _note(self, key: str, has_passed: bool, finding: Finding | None) -> None:
        for entries in (self.ledger.bases, self.ledger.versions, self.ledger.warnings):
            entries.pop(key, None)
        if has_passed:
            self.ledger.bases[key], self.ledger.versions[key] = self._bases[key], self.versions[key]
        if has_passed and finding:
            self.ledger.warnings[key] = finding.message
