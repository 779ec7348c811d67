"""Superset's charts: a number, stacked bars or a table."""

import json

from dagster_project.reports.export.superset.variant import FORMAT_VERSION, Config, Variant, number_format

MOST_ROWS = 10_000
ROWS_PER_PAGE = 50


def chart(declaration: Config, roles: list[str], variant: Variant, chart_id: str) -> Config:
    metrics, by = declaration["metrics"], declaration.get("by", [])
    params = {"number": _number, "bars": _bars, "table": _table}[declaration["kind"]](metrics, by)
    params |= {"adhoc_filters": of_roles(roles), "row_limit": MOST_ROWS, "time_range": "No filter"}
    filters = [{"col": "role", "op": "IN", "val": roles}] if roles else []
    query = {"columns": by, "metrics": metrics, "filters": filters, "row_limit": MOST_ROWS}
    return {
        "slice_name": variant.text(declaration["title"]) if "title" in declaration else variant.label(metrics[0]),
        "viz_type": params["viz_type"],
        "params": params,
        # Reports and the API need it. The import fills in the dataset's number.
        "query_context": json.dumps({"datasource": {"id": 0, "type": "table"}, "queries": [query]}),
        "uuid": chart_id,
        "dataset_uuid": variant.id_of("dataset", declaration["dataset"]),
        "version": FORMAT_VERSION,
    }


def of_roles(roles: list[str]) -> list[Config]:
    condition = {"expressionType": "SIMPLE", "clause": "WHERE", "subject": "role", "operator": "IN"}
    return [condition | {"comparator": roles}] if roles else []


def _number(metrics: list[str], _by: list[str]) -> Config:
    [metric] = metrics
    return {
        "viz_type": "big_number_total",
        "metric": metric,
        "y_axis_format": number_format(metric),
        "header_font_size": 0.5,
    }


def _bars(metrics: list[str], by: list[str]) -> Config:
    return {
        "viz_type": "echarts_timeseries_bar",
        "x_axis": by[0],
        "x_axis_sort": "name" if by[1:] else by[0],
        "x_axis_sort_asc": True,
        "groupby": by[1:],
        "metrics": metrics,
        "stack": "Stack",
        "y_axis_format": number_format(metrics[0]),
        "truncate_metric": True,
        "show_legend": len(by) > 1,
        "show_empty_columns": True,
        "rich_tooltip": True,
    }


def _table(metrics: list[str], by: list[str]) -> Config:
    is_by_month = by[0] == "month_name"
    return {
        "viz_type": "table",
        "query_mode": "aggregate",
        "groupby": by,
        "metrics": metrics,
        "timeseries_limit_metric": "first_month" if is_by_month else metrics[0],
        "order_desc": not is_by_month,
        # What one role receives another pays, so a total over roles means nothing.
        "show_totals": "role_name" not in by,
        "show_cell_bars": False,
        "page_length": ROWS_PER_PAGE if "customer" in by else 0,
        # A participant's name is text.
        "allow_render_html": False,
    }
