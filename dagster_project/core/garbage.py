"""Dagster, dbt and Great Expectations load millions of long-lived objects; looking for cycles in them costs seconds."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager

# Python looks once more as it exits.
atexit.register(gc.freeze)


@contextmanager
def rare_garbage_collection() -> Iterator[None]:
    thresholds = gc.get_threshold()
    gc.set_threshold(100_000, 20, 100)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
