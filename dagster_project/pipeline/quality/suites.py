"""The shipped suites, and the process that runs them. Nothing here imports Great Expectations."""

import json
import os
import subprocess
import sys
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any, Literal

from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.processes import child_variables
from dagster_project.core.resources import EXPECTATIONS_DIR
from dagster_project.core.workspace import Workspace

Layer = Literal["inputs", "marts"]


@dataclass
class Outcome:
    """What some checks found, and their rows of `marts.check_results`."""

    findings: list[Finding] = field(default_factory=list)
    results: list[dict[str, Any]] = field(default_factory=list)

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity == "error"]

    def __add__(self, other: "Outcome") -> "Outcome":
        return Outcome(self.findings + other.findings, self.results + other.results)

    def to_json(self) -> dict[str, Any]:
        findings = [vars(finding) | {"month": finding.month and str(finding.month)} for finding in self.findings]
        return {"findings": findings, "results": self.results}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> "Outcome":
        months = [row | {"month": row["month"] and date.fromisoformat(row["month"])} for row in stored["findings"]]
        return cls([Finding(**row) for row in months], stored["results"])


def suite_files(layer: Layer) -> dict[str, Path]:
    return {file.stem: file for file in sorted((EXPECTATIONS_DIR / layer).glob("*.json"))}


class SuiteRunner:
    """Great Expectations takes seconds to import, so it does that in its own process while the run gets going."""

    def __init__(self, workspace: Workspace) -> None:
        self._log = workspace.state_dir / "expectations.log"
        with self._log.open("w") as log:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "dagster_project.pipeline.quality.worker", str(workspace.root)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                env=os.environ | child_variables(),
                encoding="utf-8",
            )

    def validate(self, layer: Layer, names: list[str]) -> dict[str, Outcome]:
        assert self._process.stdin and self._process.stdout
        try:
            print(json.dumps({"layer": layer, "names": names}), file=self._process.stdin, flush=True)
            answer = json.loads(self._process.stdout.readline())
        except (BrokenPipeError, ValueError):
            raise Refusal(f"Great Expectations stopped unexpectedly; see {self._log}.") from None
        return {name: Outcome.from_json(outcome) for name, outcome in answer.items()}

    def close(self) -> None:
        """Ends the process, which first writes the Data Docs of whatever it validated."""
        self._process.communicate()
