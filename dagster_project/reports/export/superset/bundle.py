"""The ZIP file, and the connection in it."""

import re
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import yaml
from sqlalchemy import URL

from dagster_project.core.extras import require_extra
from dagster_project.core.files import replacing
from dagster_project.core.findings import Refusal
from dagster_project.core.language import LANGUAGES
from dagster_project.pipeline.publishing.postgres import MALFORMED_URL, parse_url, require_schema_names
from dagster_project.reports.export.superset.dashboards import dashboard
from dagster_project.reports.export.superset.datasets import dataset
from dagster_project.reports.export.superset.variant import FORMAT_VERSION, Config, Variant, declared, stable_id

# Superset takes a bundle only if it has one top folder.
NAME = "settle-superset"
OWNER_ONLY = 0o600


def export_bundle(folder: Path, url: str, schema: str) -> Path:
    """Superset's command line imports no connection with a masked password, so the file holds the real one."""
    require_schema_names(schema)
    files, target = _files(url, schema), folder / f"{NAME}.zip"
    with replacing(target, durable=False) as scratch:
        scratch.touch(OWNER_ONLY)
        with ZipFile(scratch, "w", ZIP_DEFLATED) as bundle:
            for name, config in files.items():
                bundle.writestr(f"{NAME}/{name}.yaml", yaml.safe_dump(config, allow_unicode=True, sort_keys=False))
    return target


def _files(url: str, schema: str) -> dict[str, Config]:
    database = _database(url, schema)
    files = {"metadata": {"version": FORMAT_VERSION, "type": "Dashboard"}, "databases/settle": database}
    for language in LANGUAGES:
        variant = Variant(schema, language)
        for name in declared("datasets"):
            files[f"datasets/settle/{name}_{language}"] = dataset(name, variant, database["uuid"])
        for name in declared("dashboards"):
            files[f"dashboards/{name}_{language}"], charts = dashboard(name, variant)
            files |= {f"charts/{name}_{number}_{language}": chart for number, chart in enumerate(charts, start=1)}
    return files


def _database(url: str, schema: str) -> Config:
    return {
        "database_name": f"jjj-settlement {schema}",
        "sqlalchemy_uri": _sqlalchemy_uri(url),
        "expose_in_sqllab": True,
        "allow_dml": False,
        "allow_file_upload": False,
        "extra": {},
        "uuid": stable_id(schema, "database"),
        "version": FORMAT_VERSION,
    }


def _sqlalchemy_uri(url: str) -> str:
    """From any form that libpq takes. A socket's folder, or a list of hosts, has to stay among the options."""
    require_extra("postgres")
    if (options := parse_url(url)) is None:
        raise Refusal(f"Cannot connect to PostgreSQL: {MALFORMED_URL}.")
    user, password, database = (options.pop(name, None) for name in ("user", "password", "dbname"))
    host = options.pop("host") if re.fullmatch(r"[\w.:-]+", options.get("host", "")) else None
    port = int(options.pop("port")) if host and options.get("port", "").isdecimal() else None
    uri = URL.create("postgresql+psycopg2", user, password, host, port, database, options)
    return uri.render_as_string(hide_password=False)
