"""Dagster's SQLite event log, with its connections kept open.

The stock class builds an engine and syncs the disk for each event, which is a quarter of a small run. The files are the
same, so the web UI reads them as usual; it only cannot follow such a run live, and so its own runs do not use this.
"""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any

import sqlalchemy
from dagster._core.storage.event_log import SqliteEventLogStorage

BUSY_SECONDS = 30


class PooledEventLog(SqliteEventLogStorage):
    def __init__(self, *arguments: Any, **options: Any) -> None:
        self._engines: dict[str, sqlalchemy.Engine] = {}
        super().__init__(*arguments, **options)

    @classmethod
    def from_config_value(cls, inst_data: Any, config_value: Any) -> "PooledEventLog":
        return cls(inst_data=inst_data, **config_value)

    def run_connection(self, run_id: str | None = None) -> AbstractContextManager[sqlalchemy.Connection]:
        stock = super().run_connection
        return self._pooled(str(run_id), lambda: stock(run_id))

    def index_connection(self) -> AbstractContextManager[sqlalchemy.Connection]:
        return self._pooled("index", super().index_connection)

    @contextmanager
    def _pooled(self, shard: str, stock_connection: Callable[[], Any]) -> Iterator[sqlalchemy.Connection]:
        if shard not in self._engines:
            with stock_connection() as first:  # This one creates the tables.
                engine = sqlalchemy.create_engine(first.engine.url, connect_args={"timeout": BUSY_SECONDS})
            # With a write-ahead log, a power cut can then lose the last events, but cannot damage the file.
            sqlalchemy.event.listen(engine, "connect", lambda sqlite, _: sqlite.execute("pragma synchronous = normal"))
            self._engines[shard] = engine
        with self._engines[shard].begin() as connection:
            yield connection

    def dispose(self) -> None:
        for engine in self._engines.values():
            engine.dispose()
        super().dispose()
