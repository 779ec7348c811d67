"""The runs that measurements share. Each is made once, and its workspace removed as soon as it has served."""

import shutil
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from benchmarks.market import FIRST_DAY, Market, write_market
from benchmarks.processes import Cost, measure, script
from benchmarks.readings import LONG, Form, write_readings
from dagster_project.core.files import sync
from dagster_project.core.resources import DATA_DIR
from dagster_project.core.workspace import Workspace

METERS_PER_USER = 10
DAYS = 31


def settle(*arguments: object) -> Cost:
    return measure(script("settle"), *arguments)


def first_run(root: Path) -> Cost:
    workspace = Workspace(root)
    shutil.rmtree(workspace.state_dir, ignore_errors=True)
    workspace.warehouse.unlink(missing_ok=True)
    return settle("run", "-w", root)


@dataclass
class Bench:
    folder: Path
    meters: int
    users: int
    seed: int = 1
    repeat: int = 1
    keep: bool = False
    costs: dict[str, Cost] = field(default_factory=dict)

    def record(self, name: str, attempt: Callable[[], Cost]) -> Cost:
        return self.record_in_turns({name: attempt})[name]

    def record_in_turns(self, attempts: Mapping[str, Callable[[], Cost]]) -> dict[str, Cost]:
        """Of each, the attempt with the median time and the highest peak of any. A slow minute falls on all alike."""
        rounds = [[attempt() for attempt in attempts.values()] for _ in range(self.repeat)]
        for name, own in zip(attempts, zip(*rounds, strict=True), strict=True):
            costs = sorted(own, key=lambda cost: cost.wall_seconds)
            self.costs[name] = replace(costs[len(costs) // 2], peak_bytes=max(cost.peak_bytes for cost in costs))
            print(f"{name}: {', '.join(f'{cost.wall_seconds:.2f}' for cost in own)} s", file=sys.stderr)
        return {name: self.costs[name] for name in attempts}

    @contextmanager
    def workspace(self, name: str) -> Iterator[Path]:
        root = self.folder / name
        yield root
        if not self.keep:
            shutil.rmtree(root)

    def market(self, meters: int, form: Form = LONG, months: int = 1) -> Market:
        return Market(max(2, self.meters // METERS_PER_USER), meters, months, self.seed, form.meter_prefix)

    @cached_property
    def sample(self) -> Path:
        """The small sample, after a run that is not measured: the first ever also parses the dbt project."""
        root = shutil.copytree(DATA_DIR / "sample", self.folder / "sample")
        first_run(root)
        return root

    @cached_property
    def sample_run(self) -> Cost:
        return self.record("the small sample", lambda: first_run(self.sample))

    @contextmanager
    def month(self, meters: int, form: Form = LONG, *, meters_read: int | None = None) -> Iterator[Path]:
        """A workspace with a month's readings in one file."""
        _ = self.sample
        with self.workspace(f"{meters}-{meters_read}-{form.layout}-{form.encoding}") as root:
            write_market(root, self.market(meters, form))
            file = write_readings(root, self.market(meters_read or meters, form), FIRST_DAY, DAYS, form)
            sync(file)
            print(f"Wrote {file.stat().st_size / 1e6:,.0f} MB", file=sys.stderr)
            yield root

    def month_run(self, meters: int) -> Cost:
        name = month_name(meters)
        if name not in self.costs:
            with self.month(meters) as root:
                self.record(name, lambda: first_run(root))
        return self.costs[name]


def month_name(meters: int, form: Form = LONG) -> str:
    return f"{meters:,} meters, {form.layout}, {form.encoding.upper()}"
