"""Optional dependencies, named with their install command when they are missing."""

from importlib.util import find_spec

from dagster_project.core.findings import Refusal

_MODULES = {"dashboard": ("streamlit", "plotly"), "postgres": ("psycopg",), "spark": ("pyspark", "dbt.adapters.spark")}


def require_extra(extra: str) -> None:
    if missing := [module for module in _MODULES[extra] if find_spec(module) is None]:
        raise Refusal(
            f"This needs the {extra} extra ({', '.join(missing)} not installed). "
            f'In a clone of jjj-settlement, run: pip install ".[{extra}]"'
        )
