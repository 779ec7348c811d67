"""One `dbt build`, in a process that may be started before it is known what to build."""

import json
import os
import subprocess
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from dagster_project.core.findings import Refusal
from dagster_project.pipeline.transform.launcher import STAND_BY
from dagster_project.pipeline.transform.project import DBT_COMMAND


@dataclass(frozen=True)
class NodeResult:
    unique_id: str
    status: str
    seconds: float


class DbtProcess:
    """`results` has each node's status, message, count of failures and query, once the build has ended."""

    def __init__(self, variables: Mapping[str, str], log: Path) -> None:
        self.results: dict[str, dict[str, Any]] = {}
        self._log = log
        with log.open("a") as errors:
            self._process = subprocess.Popen(
                [*DBT_COMMAND, STAND_BY],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=errors,
                env={**os.environ, **variables},
                encoding="utf-8",
            )

    def build(
        self, nodes: Sequence[str], variables: Mapping[str, str], compiled_file: Path | None
    ) -> Iterator[NodeResult]:
        """Builds just these, and tells of each as it ends. `compiled_file` gets the manifest, if it is given."""
        assert self._process.stdin and self._process.stdout
        order = {"nodes": nodes, "variables": variables, "compiled_file": compiled_file}
        with suppress(OSError):
            print(json.dumps(order, default=str), file=self._process.stdin, flush=True)
        failure = "Is the machine out of memory or disk space?"
        for answer in (json.loads(line) for line in self._process.stdout if line.endswith("}\n")):
            if "unique_id" in answer:
                yield NodeResult(**answer)
            self.results, failure = answer.get("results", {}), answer.get("failure", failure)
        self._process.wait()
        if not self.results.keys() >= set(nodes):
            raise Refusal(f"dbt stopped early; see {self._log}. {failure}")

    def close(self) -> None:
        self._process.kill()
        self._process.communicate()
