"""Writes docs/marts.md from the YAML that also gives the warehouse its types and comments."""

import json
from itertools import groupby
from pathlib import Path

from dagster_project.pipeline.publishing.audiences import AUDIENCES
from dagster_project.pipeline.publishing.dictionary import Manifest, Table, dbt_marts, run_tables, served_tables
from dagster_project.pipeline.transform.project import parsed_project

_AREAS = {
    "common": "Statements and findings",
    "dimensions": "Dimensions",
    "metering": "Metered energy",
    "wholesale": "Wholesale",
    "retail": "Retail",
    "certificates": "Green certificates",
    "jibei": "Northern Hebei",
    "tianjin": "Tianjin",
    "mechanism": "The mechanism price",
    "green": "Jing-Jin-Ji green power",
    "bills": "End users' bills",
    "closing": "Closed months and sources",
    "audit": "Inputs and parameters",
    "operations": "Runs",
}

_INTRODUCTION = """\
# Marts

The tables of schema `marts` in `warehouse.duckdb`. `make docs` generates this page from the models' YAML; the same
descriptions are in the database as comments, and in `data_dictionary`.

- Every table exists even when it has no rows. Its key is in **bold**.
- A month is a `DATE`, its first day. Energy, prices and money are exact decimals, with the unit in the column's name.
- A figure that is `NULL` for want of a reading or a price is withheld, and `findings` has a blocker that says why.
- An audience says which participants see a row. A column marked *staff only* is [shared](sharing.md) with none.
"""


def marts_page(manifest: Manifest) -> str:
    tables = dbt_marts(manifest) + served_tables() + run_tables()
    titles = _AREAS | {table.area: table.area.capitalize() for table in tables if table.area not in _AREAS}
    tables.sort(key=lambda table: (list(titles).index(table.area), table.name))
    areas = [(titles[area], list(group)) for area, group in groupby(tables, key=lambda table: table.area)]
    lines = [_INTRODUCTION, "| area | tables |", "| --- | --- |"]
    lines += [f"| {title} | {', '.join(f'[{t.name}](#{t.name})' for t in group)} |" for title, group in areas]
    lines += ["", "| audience | a row is for |", "| --- | --- |"]
    lines += [f"| `{name}` | {audience.description} |" for name, audience in AUDIENCES.items()]
    for title, group in areas:
        lines += ["", f"## {title}", *(line for table in group for line in _section(table))]
    return "\n".join(lines) + "\n"


def _section(table: Table) -> list[str]:
    lines = [
        "",
        f"### {table.name}",
        "",
        table.description.strip(),
        "",
        f"Audience: `{table.audience}`.",
        "",
        "| column | type | meaning |",
        "| --- | --- | --- |",
    ]
    for column in table.columns:
        name = f"**{column.name}**" if column.name in table.key else column.name
        meaning = " ".join(column.description.split()).replace("|", r"\|")
        lines.append(f"| {name} | {column.data_type} | {meaning}{' *Staff only.*' * column.is_for_staff} |")
    return lines


if __name__ == "__main__":
    parsed = json.loads((parsed_project(Path(".settle")) / "manifest.json").read_text(encoding="utf-8"))
    Path("docs/marts.md").write_text(marts_page(parsed), encoding="utf-8")
