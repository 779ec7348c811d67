"""Makes Dagster's SQLite event log cheaper to write.

For each event Dagster opens the log's files, syncs them to the disk and closes them, and the last connection to close
folds the write-ahead log into its file. That is a quarter of a small run.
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
    """Within the block, each SQLite file has one connection, which stays open."""
    connections: dict[str, _Kept] = {}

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

    sqlalchemy.event.listen(sqlalchemy.Engine, "do_connect", reuse)
    try:
        yield
    finally:
        sqlalchemy.event.remove(sqlalchemy.Engine, "do_connect", reuse)
        for kept in connections.values():
            sqlite3.Connection.close(kept)


class _Kept(sqlite3.Connection):
    is_lent = False

    def close(self) -> None:
        self.is_lent = False
