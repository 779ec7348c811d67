"""dbt's nodes as Dagster's keys and specs."""

from collections.abc import Iterator

import dagster as dg

from dagster_project.pipeline.orchestration.shared import plain_name, subject_key
from dagster_project.pipeline.publishing.dictionary import CUSTOM, Manifest, Node
from dagster_project.pipeline.transform.project import parents


def asset_key(node: Node) -> dg.AssetKey:
    """A model that was renamed keeps its key through `meta`."""
    if node["package_name"] == CUSTOM and node["resource_type"] != "source":
        return subject_key(f"{CUSTOM}.{node['alias']}")
    declared = (node["config"].get("meta") or node["meta"]).get("dagster", {}).get("asset_key")
    return dg.AssetKey(declared or [node.get("source_name") or node["schema"], node["name"]])


def check_key(manifest: Manifest, test: Node) -> dg.AssetCheckKey | None:
    """A test of several models, and of none in particular, is no asset's check. It still stops the publication."""
    tested = manifest["nodes"].get(parents(test)[0] if len(parents(test)) == 1 else test.get("attached_node"))
    return tested and dg.AssetCheckKey(asset_key(tested), plain_name(test["name"]))


def code_version(node: Node) -> str | None:
    return node.get("checksum", {}).get("checksum")


def bare_specs(manifest: Manifest) -> tuple[list[dg.AssetSpec], list[dg.AssetCheckSpec]]:
    """All that a run needs of the specs that dagster-dbt makes. Importing that takes an eighth of a small run."""
    nodes = manifest["nodes"].values()
    specs = [
        dg.AssetSpec(asset_key(node), deps=set(_read(manifest, node)), code_version=code_version(node), skippable=True)
        for node in nodes
        if node["resource_type"] in ("seed", "model", "snapshot") and not _is_ephemeral(node)
    ]
    keys = {spec.key for spec in specs}
    checks = [
        dg.AssetCheckSpec(key.name, asset=key.asset_key, blocking=test["config"]["severity"].lower() == "error")
        for test in nodes
        if test["resource_type"] == "test" and (key := check_key(manifest, test)) and key.asset_key in keys
    ]
    return specs, checks


def _read(manifest: Manifest, node: Node) -> Iterator[dg.AssetKey]:
    for key in parents(node):
        parent = manifest["nodes"].get(key) or manifest["sources"][key]
        yield from _read(manifest, parent) if _is_ephemeral(parent) else [asset_key(parent)]


def _is_ephemeral(node: Node) -> bool:
    return node["config"].get("materialized") == "ephemeral"
