"""Copies the published marts to PostgreSQL. Imports without the postgres extra.

The driver quotes the URL in its errors, and in a malformed URL any part may be the password. So nothing that it says
about connecting is passed on, and refusals are raised outside the `except` block, which would chain its error.
"""

import os
import re
from typing import TYPE_CHECKING

from dagster_project.core.connection_faults import CONNECT_TIMEOUT_SECONDS, MALFORMED_URL, known_cause
from dagster_project.core.database import open_warehouse
from dagster_project.core.extras import require_extra
from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace

if TYPE_CHECKING:
    from psycopg import Connection

URL_VARIABLE = "SETTLE_POSTGRES_URL"
MAX_NAME_BYTES = 63


def resolve_url(workspace: Workspace, given: str | None = None) -> str | None:
    """The URL given, else the environment's, else that of the settings. None where none is set."""
    return given or os.environ.get(URL_VARIABLE) or workspace.settings.publish.postgres_url or None


def require_schema_names(*names: str) -> None:
    if not all(0 < len(name.encode()) <= MAX_NAME_BYTES for name in names):
        raise Refusal(f"A PostgreSQL schema's name is 1 to {MAX_NAME_BYTES} bytes long.")


def publish_to_postgres(workspace: Workspace, url: str, schema: str, *, take_over: bool = False) -> dict[str, int]:
    """Update the marts and the user's own models in one transaction, and return the number of rows in each."""
    require_extra("postgres")
    import psycopg

    from dagster_project.pipeline.publishing.postgres_owner import publisher_of
    from dagster_project.pipeline.publishing.postgres_sharing import Sharing
    from dagster_project.pipeline.publishing.postgres_tables import Publication

    schemas = {"marts": schema, "custom": workspace.settings.publish.postgres_custom_schema}
    require_schema_names(*schemas.values())
    with open_warehouse(workspace) as warehouse:
        try:
            with _connect(url) as server:
                sharing = Sharing(server, schema, workspace.settings.publish)
                return Publication(warehouse, server, schemas, publisher_of(workspace), take_over, sharing).publish()
        except psycopg.Error as error:
            said = [error.diag.message_primary or "the connection was lost", error.diag.message_detail]
    raise Refusal(f"Publishing to PostgreSQL failed, and the earlier marts stay: {'; '.join(filter(None, said))}")


def _connect(url: str) -> "Connection":
    import psycopg

    cause = MALFORMED_URL
    if (parts := parse_url(url)) is not None:
        options = {"connect_timeout": str(CONNECT_TIMEOUT_SECONDS), **parts, "client_encoding": "utf8"}
        try:
            return psycopg.connect(psycopg.conninfo.make_conninfo("", **options), fallback_application_name="settle")
        except (psycopg.Error, ValueError, OSError) as error:
            cause = known_cause(error) or "psql, given the same URL, shows the driver's own message"
    raise Refusal(f"Cannot connect to PostgreSQL: {cause}.")


def parse_url(url: str) -> dict[str, str] | None:
    """None if malformed. An unescaped @ or / spills the password into the host, which a name server would be sent."""
    import psycopg

    try:
        parts = {name: str(value) for name, value in psycopg.conninfo.conninfo_to_dict(url.strip()).items()}
    except (psycopg.Error, ValueError):
        return None
    spilled = "@" in parts.get("host", "") + parts.get("dbname", "") or re.search(r"[^0-9,]", parts.get("port", ""))
    return parts if parts and not spilled else None
