"""Module paths of release 0.1.0 that still import, each as the very module that took its place."""

from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import CodeType, ModuleType

# A package's row covers the modules in it that have no row of their own.
MOVED = {
    "cli.display": "core.display",
    "clock": "core.clock",
    "closing.basis": "pipeline.closed_months.basis",
    "closing.parameters": "pipeline.closed_months.parameters",
    "closing.staging": "pipeline.closed_months.staging",
    "closing.store": "pipeline.closed_months.store",
    "closing.tables": "pipeline.closed_months.tables",
    "dashboard": "reports.dashboard",
    "database": "core.database",
    "explain": "reports.explain",
    "explain.wording": "core.wording",
    "export": "reports.export",
    "extras": "core.extras",
    "files": "core.files",
    "findings": "core.findings",
    "fingerprint": "pipeline.fingerprint",
    "garbage": "core.garbage",
    "ingest.day_columns": "ingest.curves.day_columns",
    "ingest.formats": "tabular.formats",
    "ingest.headers": "tabular.headers",
    "ingest.load": "ingest.curves.load",
    "ingest.meter.cells": "ingest.meter.readings",
    "ingest.meter.fates": "ingest.meter.audit",
    "ingest.meter.pieces": "ingest.meter.blocks",
    "ingest.meter.resolve": "ingest.meter.validate",
    "ingest.meter.shard": "ingest.meter.meter_group",
    "ingest.meter.steps": "ingest.meter.interval_lengths",
    "ingest.monthly": "ingest.monthly_readings.judge",
    "ingest.options": "core.reading_settings",
    "ingest.period_columns": "ingest.monthly_readings.period_columns",
    "ingest.problems": "tabular.problems",
    "ingest.series": "ingest.curves.layout",
    "ingest.series_rows": "ingest.curves.rows",
    "ingest.sheets": "tabular.sheets",
    "ingest.stamps": "ingest.curves.stamps",
    "ingest.units": "core.units",
    "ingest.values": "tabular.values",
    "ingest.wording": "core.synonyms",
    "locking": "core.locking",
    "orchestration": "pipeline.orchestration",
    "publishing": "pipeline.publishing",
    "quality": "pipeline.quality",
    "reconcile": "reports.reconcile",
    "reconcile.outline": "ingest.received.outline",
    "reconcile.reader": "ingest.received.reader",
    "reconcile.titles": "ingest.received.titles",
    "reconcile.vocabulary": "ingest.received.vocabulary",
    "resources": "core.resources",
    "run_log": "pipeline.run_log",
    "runner": "pipeline.runner",
    "settings": "core.settings",
    "sql": "core.sql",
    "starter": "ingest.starter",
    "transform": "pipeline.transform",
    "webhook": "pipeline.webhook",
    "what_if": "reports.what_if",
    "workspace": "core.workspace",
}


def current_path(path: str) -> str | None:
    """Where a module is, if it has moved."""
    package, _, name = path.partition(".")
    moved = [old for old in MOVED if f"{name}.".startswith(f"{old}.")] if package == __package__ else []
    if not moved:
        return None
    old = max(moved, key=len)
    return f"{package}.{MOVED[old]}{name.removeprefix(old)}"


class OldPathFinder(MetaPathFinder):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        current = current_path(fullname)
        found = find_spec(current) if current else None
        if found is None:
            return None
        is_package = found.submodule_search_locations is not None
        return ModuleSpec(fullname, _Alias(found.name), origin=found.origin, is_package=is_package)


class _Alias(Loader):
    def __init__(self, current: str) -> None:
        self.current = current

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        """One module under both names, so that its classes and caches exist once."""
        module = import_module(self.current)
        self.current_spec = module.__spec__
        return module

    def exec_module(self, module: ModuleType) -> None:
        # The import system has just given it the old path's spec.
        module.__spec__ = self.current_spec

    def get_code(self, fullname: str) -> CodeType:
        """What `python -m` runs."""
        return compile(f"import runpy; runpy.run_module({self.current!r}, run_name='__main__')", fullname, "exec")
