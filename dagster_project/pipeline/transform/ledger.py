"""What the private build holds, so that dbt builds and tests only what a change has outdated.

A source's version is a hash of its files. A node's *basis* is a hash of the code and of its parents' versions, and its
version is the basis on which its rows last changed. The build is right where the ledger has the current basis, whatever
runs came before.
"""

import json
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from graphlib import TopologicalSorter
from pathlib import Path

from dagster_project.core.files import replacing
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.digests import digest_of
from dagster_project.pipeline.publishing.dictionary import CUSTOM, Manifest
from dagster_project.pipeline.transform.project import parents


@dataclass
class Ledger:
    """`tools` names the code and the engine. `warnings` are those of tests that only warn."""

    tools: str
    bases: dict[str, str] = field(default_factory=dict)
    versions: dict[str, str] = field(default_factory=dict)
    warnings: dict[str, str] = field(default_factory=dict)

    @classmethod
    def load(cls, workspace: Workspace, tools: str) -> "Ledger":
        """Empty if other tools made the build, or if anything has touched it since."""
        with suppress(OSError, ValueError, TypeError, KeyError):
            stored = json.loads(_file(workspace).read_bytes())
            if stored.pop("database") == _signature(workspace) and stored["tools"] == tools:
                return cls(**stored)
        return cls(tools)

    def save(self, workspace: Workspace) -> None:
        with replacing(_file(workspace), durable=False) as scratch:
            scratch.write_text(json.dumps(asdict(self) | {"database": _signature(workspace)}), encoding="ascii")

    @staticmethod
    def discard(workspace: Workspace) -> None:
        """Before dbt starts: after a crash, nothing in the build is trusted."""
        _file(workspace).unlink(missing_ok=True)

    def review(
        self, manifest: Manifest, sources: Mapping[str, str], fingerprint: str, has_same_rows: Callable[[str], bool]
    ) -> tuple[dict[str, str], dict[str, str]]:
        """The current basis of every node, and version of every source and node, parents first.

        `has_same_rows` is asked of each node whose basis has changed; where it holds, the ledger takes the new basis.
        A user's model may read anything, so its basis changes with the workspace's whole fingerprint.
        """
        bases: dict[str, str] = {}
        versions = {key: sources.get(source["name"], "") for key, source in manifest["sources"].items()}
        nodes = {key: node for key, node in manifest["nodes"].items() if node["resource_type"] != "operation"}
        for key in TopologicalSorter({key: parents(node) for key, node in nodes.items()}).static_order():
            if key in nodes:
                own = fingerprint if nodes[key]["package_name"] == CUSTOM else self.tools
                bases[key] = digest_of([key, own, [versions.get(up) for up in parents(nodes[key])]])
                if self.bases.get(key) != bases[key] and has_same_rows(key) and key in self.versions:
                    self.bases[key] = bases[key]
                versions[key] = self.versions[key] if self.bases.get(key) == bases[key] else bases[key]
        return bases, versions


def _file(workspace: Workspace) -> Path:
    return workspace.build_dir / "ledger.json"


def _signature(workspace: Workspace) -> list[int]:
    status = workspace.build_database.stat()
    return [status.st_size, status.st_mtime_ns]
