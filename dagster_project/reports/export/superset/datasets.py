"""Superset's datasets: a query of the marts each, with its columns and metrics."""

from pathlib import Path
from textwrap import indent

from dagster_project.core.sql import identifier
from dagster_project.reports.export.superset.variant import (
    FORMAT_VERSION,
    SUM,
    Config,
    Variant,
    declared,
    number_format,
)

# What queries/described.sql gives every dataset.
_TEXTS = (
    "year_name", "month_name", "participant_id", "participant", "role", "role_name", "market_name", "status",
    "status_name",
)  # fmt: skip
_METRICS = {
    "closed_months": "count(distinct case when status = 'closed' then month_name end)",
    "provisional_statements": "count(distinct case when status = 'provisional' then month_name || participant_id end)",
    "first_month": "min(month_name)",
}


def dataset(name: str, variant: Variant, database_id: str) -> Config:
    own = declared("datasets")[name]
    types = (
        {"month": "DATE"}
        | dict.fromkeys([*_TEXTS, *own.get("texts", ())], "TEXT")
        | dict.fromkeys(own["sums"], "NUMERIC")
    )
    metrics = {f"{SUM}{column}": f"sum({column})" for column in own["sums"]} | own.get("metrics", {}) | _METRICS
    return {
        "table_name": f"settle_{name}_{variant.language}",
        "description": variant.text(own["description"]),
        "schema": variant.schema,
        "sql": _query("described", variant, facts=indent(_query(name, variant), "    ")),
        "main_dttm_col": "month",
        "filter_select_enabled": True,
        # A cached sum would outlive the publication that it came from.
        "cache_timeout": -1,
        "columns": [
            {
                "column_name": column,
                "verbose_name": variant.label(column),
                "type": kind,
                "is_dttm": kind == "DATE",
                "is_active": True,
                "groupby": kind != "NUMERIC",
                "filterable": True,
            }
            for column, kind in types.items()
        ],
        "metrics": [
            {
                "metric_name": metric,
                "verbose_name": variant.label(metric),
                "expression": expression,
                "d3format": number_format(metric),
            }
            for metric, expression in metrics.items()
        ],
        "uuid": variant.id_of("dataset", name),
        "database_uuid": database_id,
        "version": FORMAT_VERSION,
    }


def _query(name: str, variant: Variant, facts: str = "") -> str:
    template = (Path(__file__).with_name("queries") / f"{name}.sql").read_text(encoding="utf-8").rstrip()
    return template.format(schema=identifier(variant.schema), language=variant.language, facts=facts)
