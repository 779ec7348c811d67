"""Superset's dashboards: rows of charts, and filters for year, month and participant."""

from dagster_project.reports.export.superset.charts import chart, of_roles
from dagster_project.reports.export.superset.variant import FORMAT_VERSION, Config, Variant, declared

GRID_COLUMNS = 12
DEFAULT_SCHEMA = "marts"
# In Superset's grid units of 8 pixels.
_HEIGHTS = {"number": 16, "bars": 62, "table": 62}
_ROOT, _GRID = "ROOT_ID", "GRID_ID"


def dashboard(name: str, variant: Variant) -> tuple[Config, list[Config]]:
    """With its charts, row by row."""
    own = declared("dashboards")[name]
    roles, dashboard_id = own.get("roles", []), variant.id_of("dashboard", name)
    rows = [
        [(each, chart(each, roles, variant, variant.id_of("chart", name, each))) for each in row] for row in own["rows"]
    ]
    dataset_id = rows[0][0][1]["dataset_uuid"]
    filters = [_filter(column, dataset_id, roles, variant) for column in ("participant", "year_name", "month_name")]
    # An address is unique in a Superset, which may show several schemas.
    suffix = "" if variant.schema == DEFAULT_SCHEMA else f"-{dashboard_id[:8]}"
    config = {
        "dashboard_title": variant.text(own["title"]),
        "slug": f"settle-{name}-{variant.language}{suffix}",
        "published": True,
        "position": _layout(rows),
        "metadata": {"native_filter_configuration": filters, "cross_filters_enabled": False},
        "uuid": dashboard_id,
        "version": FORMAT_VERSION,
    }
    return config, [made for row in rows for _, made in row]


def _layout(rows: list[list[tuple[Config, Config]]]) -> Config:
    nodes: Config = {}

    def add(kind: str, key: str, parents: list[str], meta: Config) -> None:
        nodes[key] = {"type": kind, "id": key, "parents": parents, "children": [], "meta": meta}
        if parents:
            nodes[parents[-1]]["children"].append(key)

    add("ROOT", _ROOT, [], {})
    add("GRID", _GRID, [_ROOT], {})
    for number, row in enumerate(rows):
        add("ROW", f"ROW-{number}", [_ROOT, _GRID], {"background": "BACKGROUND_TRANSPARENT"})
        for declaration, made in row:
            # The import replaces `chartId`, which only has to differ from the others.
            meta = {"chartId": len(nodes), "uuid": made["uuid"], "sliceName": made["slice_name"]}
            size = {"width": GRID_COLUMNS // len(row), "height": _HEIGHTS[declaration["kind"]]}
            add("CHART", f"CHART-{len(nodes)}", [_ROOT, _GRID, f"ROW-{number}"], meta | size)
    return {"DASHBOARD_VERSION_KEY": "v2", **nodes}


def _filter(column: str, dataset_id: str, roles: list[str], variant: Variant) -> Config:
    is_one_at_a_time = column == "participant" and bool(roles)
    return {
        "id": f"NATIVE_FILTER-{column}",
        "type": "NATIVE_FILTER",
        "filterType": "filter_select",
        "name": variant.label(column),
        "targets": [{"datasetUuid": dataset_id, "column": {"name": column}}],
        "adhoc_filters": of_roles(roles),
        "requiredFirst": is_one_at_a_time,
        "controlValues": {
            "multiSelect": not is_one_at_a_time,
            "defaultToFirstItem": is_one_at_a_time,
            "enableEmptyFilter": is_one_at_a_time,
            # The list stops at a thousand values.
            "searchAllOptions": column == "participant",
            "creatable": False,
            "sortAscending": True,
        },
        "defaultDataMask": {"extraFormData": {}, "filterState": {}, "ownState": {}},
        "cascadeParentIds": [],
        "scope": {"rootPath": [_ROOT], "excluded": []},
    }
