"""What the private build holds, so that dbt builds and tests only what a change has outdated.

A node's version is a hash of its parents' versions, and a source's a hash of its files. The build is right where the
ledger has the same version, whatever runs came before.
"""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from graphlib import TopologicalSorter
from pathlib import Path

from dagster_project.core.files import replacing
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.digests import digest_of
from dagster_project.pipeline.publishing.dictionary import CUSTOM, Manifest, Node
from dagster_project.pipeline.transform.project import parents


@dataclass
class Ledger:
    """`tools` names the code and the engine. `idle` are empty models of rulebooks that the workspace does not use."""

    tools: str
    versions: dict[str, str] = field(default_factory=dict)
    warnings: dict[str, str] = field(default_factory=dict)
    idle: list[str] = field(default_factory=list)
    idle_under: str = ""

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


def current_versions(
    manifest: Manifest, sources: Mapping[str, str], code: str, fingerprint: str, kept: Mapping[str, str]
) -> dict[str, str]:
    """Of every source and node, parents first. `kept` are versions that stand whatever their parents' are.

    A user's model may read anything, so its version changes with the workspace's whole fingerprint.
    """
    versions = {key: sources.get(source["name"], "") for key, source in manifest["sources"].items()}
    nodes = {key: node for key, node in manifest["nodes"].items() if node["resource_type"] in ("seed", "model", "test")}
    for key in TopologicalSorter({key: parents(node) for key, node in nodes.items()}).static_order():
        if key in nodes:
            own = fingerprint if nodes[key]["package_name"] == CUSTOM else code
            versions[key] = kept.get(key) or digest_of([key, own, [versions.get(up) for up in parents(nodes[key])]])
    return versions


def rulebook_of(node: Node) -> str | None:
    _, layer, *below = node["fqn"]
    return below[0] if layer == "rulebooks" and node["package_name"] != CUSTOM else None


def _file(workspace: Workspace) -> Path:
    return workspace.build_dir / "ledger.json"


def _signature(workspace: Workspace) -> list[int]:
    status = workspace.build_database.stat()
    return [status.st_size, status.st_mtime_ns]
