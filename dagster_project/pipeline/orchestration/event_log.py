"""Makes Dagster's SQLite event log cheaper to write.

For each event Dagster opens the log's files, syncs them to the disk and closes them, and the last connection to close
folds the write-ahead log into its file. It also makes a new engine, which compiles the same statements again. That is
a third of a small run.
"""

import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import sqlalchemy

BUSY_SECONDS = 30


@contextmanager
def open_event_log() -> Iterator[None]:
    """Within the block, each SQLite file has one connection, which stays open, and a statement is compiled once."""
    connections: dict[str, _Kept] = {}
    dialects: dict[type, sqlalchemy.Dialect] = {}
    statements: dict[Any, Any] = {}

    def reuse(dialect: Any, _record: Any, arguments: list[Any], _options: dict[str, Any]) -> Any:
        if dialect.name != "sqlite" or threading.current_thread() is not threading.main_thread():
            return None
        if (kept := connections.get(arguments[0])) is None:
            kept = connections[arguments[0]] = sqlite3.connect(arguments[0], BUSY_SECONDS, factory=_Kept)
            # With a write-ahead log, a power cut can then lose the last events, but cannot damage the file.
            kept.execute("pragma synchronous = normal")
        if kept.is_lent:
            return None
        kept.is_lent = True
        return kept

    def share_statements(connection: sqlalchemy.Connection) -> None:
        if connection.dialect.name == "sqlite":
            # The dialect is part of a compiled statement's key.
            connection.dialect = dialects.setdefault(type(connection.dialect), connection.dialect)
            connection.execution_options(compiled_cache=statements)

    listeners: dict[str, Any] = {"do_connect": reuse, "engine_connect": share_statements}
    for name, listener in listeners.items():
        sqlalchemy.event.listen(sqlalchemy.Engine, name, listener)
    try:
        yield
    finally:
        for name, listener in listeners.items():
            sqlalchemy.event.remove(sqlalchemy.Engine, name, listener)
        for kept in connections.values():
            sqlite3.Connection.close(kept)


class _Kept(sqlite3.Connection):
    is_lent = False

    def close(self) -> None:
        self.is_lent = False
