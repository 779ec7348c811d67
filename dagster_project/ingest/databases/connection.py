"""A source's database. Refusals are raised outside the `except` block, which would chain the driver's error."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import sqlalchemy
from sqlalchemy import URL, Connection
from sqlalchemy.exc import ArgumentError, NoSuchModuleError, SQLAlchemyError

from dagster_project.core.connection_faults import CONNECT_TIMEOUT_SECONDS, MALFORMED_URL, known_cause
from dagster_project.core.extras import require_extra
from dagster_project.core.findings import Refusal
from dagster_project.core.query_settings import QuerySource


@contextmanager
def connected(source: QuerySource) -> Iterator[Connection]:
    """One transaction, which is never committed. A fault of the database within the block becomes a refusal."""
    url = _url(source)
    connection = _connect(source, url)
    try:
        if url.get_backend_name() == "postgresql":
            # The session's zone decides when a day starts for a column that has one.
            connection.exec_driver_sql("set transaction read only")
            connection.exec_driver_sql("set local time zone 'Asia/Shanghai'")
        yield connection
        return
    except SQLAlchemyError as error:
        is_lost = getattr(error, "connection_invalidated", False)
        said = str(getattr(error, "orig", None) or error).partition("\n")[0]
    finally:
        with suppress(SQLAlchemyError):
            connection.close()
    if is_lost:
        raise Refusal(f"The connection to the source {source.name} was lost. The earlier files stay.")
    for secret in filter(None, (url.password, *url.normalized_query.get("password", ()))):
        said = said.replace(secret, "***")
    raise Refusal(f"The query of the source {source.name} failed, and the earlier files stay: {said}")


def _url(source: QuerySource) -> URL:
    text = os.environ.get(source.url_env, "").strip()
    if not text:
        raise Refusal(f"Set the environment variable {source.url_env} to the URL of the source {source.name}.")
    with suppress(ArgumentError, ValueError):
        url = sqlalchemy.make_url(text)
        # An unescaped @ spills the password into the host, which a name server would be sent.
        is_spilled = url.host and "@" in f"{url.host}{url.database}"
        if not is_spilled:
            return _with_our_driver(url) if url.drivername in ("postgresql", "postgres") else url
    raise _unreachable(source, MALFORMED_URL)


def _with_our_driver(url: URL) -> URL:
    require_extra("postgres")
    options = {"connect_timeout": str(CONNECT_TIMEOUT_SECONDS), **url.query}
    return url.set(drivername="postgresql+psycopg", query=options)


def _connect(source: QuerySource, url: URL) -> Connection:
    try:
        return sqlalchemy.create_engine(url, poolclass=sqlalchemy.NullPool).connect()
    except (ImportError, NoSuchModuleError):
        cause = "the driver that its URL names is not installed"
    except (SQLAlchemyError, OSError, TypeError, ValueError) as error:
        cause = known_cause(error) or "the database's own client, given the same address, shows why"
    raise _unreachable(source, cause)


def _unreachable(source: QuerySource, cause: str) -> Refusal:
    return Refusal(f"Cannot connect to the source {source.name} with {source.url_env}: {cause}.")
