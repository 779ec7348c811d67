"""How dagster-dbt describes the project to the UI and to a user's own code."""

from collections.abc import Mapping
from typing import Any

import dagster as dg
from dagster_dbt import DagsterDbtTranslator

from dagster_project.pipeline.orchestration.dbt_specs import asset_key, code_version
from dagster_project.pipeline.orchestration.shared import plain_name
from dagster_project.pipeline.publishing.dictionary import CUSTOM


class Rulebooks(DagsterDbtTranslator):
    def get_asset_key(self, dbt_resource_props: Mapping[str, Any]) -> dg.AssetKey:
        return asset_key(dict(dbt_resource_props))

    def get_code_version(self, dbt_resource_props: Mapping[str, Any]) -> str | None:
        return code_version(dict(dbt_resource_props))

    def get_group_name(self, dbt_resource_props: Mapping[str, Any]) -> str:
        """A rulebook's models by rulebook, and the others by layer."""
        package, layer, *below = dbt_resource_props["fqn"]
        return CUSTOM if package == CUSTOM else below[0] if layer == "rulebooks" else layer

    def get_asset_check_spec(
        self, asset_spec: dg.AssetSpec, manifest: Mapping[str, Any], unique_id: str, project: Any
    ) -> dg.AssetCheckSpec | None:
        spec = super().get_asset_check_spec(asset_spec, manifest, unique_id, project)
        return spec and spec.replace_key(dg.AssetCheckKey(spec.asset_key, plain_name(spec.name)))
