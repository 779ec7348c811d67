"""The process that runs the suites, and the memory of what they found."""

import json
import os
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

from dagster_project.core.files import replacing
from dagster_project.core.findings import Refusal
from dagster_project.core.processes import child_variables
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.digests import digest_of
from dagster_project.pipeline.quality.outcome import Outcome
from dagster_project.pipeline.quality.suites import Suite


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

    def validate(self, suites: Sequence[Suite], database: Path, data_docs: Path | None = None) -> list[Outcome]:
        """`database` holds the marts. The inputs are the staged ones. `data_docs` is a folder to write pages to."""
        assert self._process.stdin and self._process.stdout
        request = {"suites": list(map(asdict, suites)), "database": database, "data_docs": data_docs}
        try:
            print(json.dumps(request, default=str), file=self._process.stdin, flush=True)
            return list(map(Outcome.from_json, json.loads(self._process.stdout.readline())))
        except (BrokenPipeError, ValueError):
            cause = f"Great Expectations stopped unexpectedly. Is the disk out of space? See {self._log}."
            raise Refusal(cause) from None

    def close(self) -> None:
        self._process.kill()
        self._process.communicate()


class Checked:
    """A suite is run again only when it, a table that it reads, or the code has changed."""

    def __init__(self, workspace: Workspace, code: str, start: Callable[[], SuiteRunner], *, afresh: bool) -> None:
        self._workspace, self._code, self._start = workspace, code, start
        self._file = workspace.state_dir / "checked.json"
        self._stored: dict[str, Any] = {}
        with suppress(OSError, ValueError):
            self._stored = {} if afresh else json.loads(self._file.read_bytes())

    def outdated(self, suites: Sequence[Suite], versions: Mapping[str, str]) -> list[Suite]:
        """`versions` are those of the tables that these suites may read, by name."""
        stored = {name: entry["version"] for name, entry in self._stored.items()}
        return [suite for suite in suites if stored.get(suite.name) != self._version(suite, versions)]

    def outcomes(self, suites: Sequence[Suite], versions: Mapping[str, str]) -> dict[str, Outcome]:
        """By subject."""
        if outdated := self.outdated(suites, versions):
            found = self._start().validate(outdated, self._workspace.build_database)
            for suite, outcome in zip(outdated, found, strict=True):
                # An error is looked for again, in case the machine was its cause.
                version = None if outcome.errors else self._version(suite, versions)
                self._stored[suite.name] = {"version": version, **outcome.to_json()}
            with replacing(self._file, durable=False) as scratch:
                scratch.write_text(json.dumps(self._stored), encoding="ascii")
        outcomes: dict[str, Outcome] = {}
        for suite in suites:
            earlier = outcomes.get(suite.subject, Outcome())
            outcomes[suite.subject] = earlier + Outcome.from_json(self._stored[suite.name])
        return outcomes

    def _version(self, suite: Suite, versions: Mapping[str, str]) -> str:
        read = {name: version for name, version in versions.items() if suite.reads(name.partition(".")[2])}
        return digest_of([self._code, asdict(suite), read])
