"""One measurement for each target."""

import os
import re
import shutil
import sys
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace
from datetime import date
from functools import partial
from itertools import product
from pathlib import Path

from benchmarks.bench import Bench, first_run, month_name, settle
from benchmarks.market import FIRST_DAY, Market, write_market
from benchmarks.processes import Cost, measure, script
from benchmarks.readings import WIDE, Form, write_readings
from benchmarks.report import Result, compared, memory, verdict
from dagster_project.core.clock import next_month
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.transform.project import Project

MOST_GIB = 2
FEW_METERS = 5
HEAVY_IMPORT = re.compile(r"\| +(dagster|dbt|great_expectations)$", re.MULTILINE)


def readings(bench: Bench) -> Iterator[Result]:
    """Time that a month's readings add to a run, and its memory, in each layout and encoding."""
    forms = [Form(*choice) for choice in product(("long", "96-column"), ("utf-8", "gb18030"))]
    few = f"{bench.meters:,} meters, readings of {FEW_METERS}"
    with ExitStack() as kept:
        roots = {few: kept.enter_context(bench.month(bench.meters, meters_read=FEW_METERS))}
        roots |= {month_name(bench.meters, form): kept.enter_context(bench.month(bench.meters, form)) for form in forms}
        [long_file] = roots[month_name(bench.meters)].glob("inputs/meter_readings/*")
        costs = bench.record_in_turns(
            {name: partial(_baseline, name, long_file) for name in ("pandas", "floor")}
            | {name: partial(first_run, root) for name, root in roots.items()}
        )
    for form in forms:
        cost, what = costs[month_name(bench.meters, form)], f"{form.layout}, {form.encoding.upper()}"
        added = cost.wall_seconds - costs[few].wall_seconds
        yield compared(f"time that readings add: {what}", added, "floor", costs["floor"].wall_seconds, 1.5)
        yield memory(f"peak memory: {what}", cost, MOST_GIB)


def _baseline(name: str, file: Path) -> Cost:
    cost = measure(sys.executable, "-m", "benchmarks.baselines", name, file)
    return replace(cost, wall_seconds=float(cost.output))


def meters(bench: Bench) -> Iterator[Result]:
    """Time and memory at ten times the meters."""
    base, large = bench.month_run(bench.meters), bench.month_run(10 * bench.meters)
    what, baseline = f"{10 * bench.meters:,} meters", f"{bench.meters:,} meters"
    yield compared(f"a run of {what}", large.wall_seconds, baseline, base.wall_seconds, 11)
    yield memory(f"peak memory: {what}", large, MOST_GIB)


def participants(bench: Bench) -> Iterator[Result]:
    """Time at ten times the retail users and contracts."""
    _ = bench.sample
    base, large = (_retail_run(bench, users) for users in (bench.users, 10 * bench.users))
    what, baseline = f"{10 * bench.users:,} retail users and contracts", f"{bench.users:,} of each"
    yield compared(f"a run of {what}", large.wall_seconds, baseline, base.wall_seconds, 11)


def _retail_run(bench: Bench, users: int) -> Cost:
    with bench.workspace(f"{users}-users") as root:
        write_market(root, Market(users, users, seed=bench.seed), read_monthly=True)
        return bench.record(f"{users:,} retail users", lambda: first_run(root))


def new_day(bench: Bench) -> Iterator[Result]:
    """One new day's file in a workspace of twelve months. It is a month's last day, which has most to sum again."""
    baseline = bench.sample_run
    market, month, last_day = bench.market(bench.meters, months=12), FIRST_DAY, date(FIRST_DAY.year, 12, 31)
    with bench.workspace("year") as root:
        write_market(root, market)
        while month < last_day:
            write_readings(root, market, month, (min(next_month(month), last_day) - month).days, WIDE)
            month = next_month(month)
        bench.costs[f"twelve months of {bench.meters:,} meters, 96-column"] = first_run(root)
        cost = bench.record("one new day", lambda: _run_with_new_day(root, market, last_day))
    yield compared("one new day after twelve months", cost.wall_seconds, "the small sample", baseline.wall_seconds, 1.3)


def _run_with_new_day(root: Path, market: Market, day: date) -> Cost:
    for earlier_attempt in root.glob(f"inputs/meter_readings/{day}.csv"):
        earlier_attempt.unlink()
        settle("run", "-w", root)
    write_readings(root, market, day, 1)
    return settle("run", "-w", root)


def sample(bench: Bench) -> Iterator[Result]:
    """A full run of the small sample, against dbt alone on inputs that are staged already."""
    seconds, workspace = bench.sample_run.wall_seconds, Workspace(bench.sample)
    cost = bench.record("`dbt build`", lambda: _bare_dbt_build(workspace))
    yield compared("a full run of the small sample", seconds, "bare `dbt build`", cost.wall_seconds, 1.5)


def _bare_dbt_build(workspace: Workspace) -> Cost:
    """Without the unit tests, as in a run."""
    folder = workspace.state_dir / "bare"
    shutil.rmtree(folder, ignore_errors=True)
    variables = os.environ | Project(workspace).prepare(folder)
    return measure(script("settle-dbt"), "build", "--exclude-resource-type", "unit_test", cwd=folder, env=variables)


def unchanged(bench: Bench) -> Iterator[Result]:
    """A run with nothing changed."""
    full = bench.sample_run
    cost = bench.record("nothing changed", lambda: settle("run", "-w", bench.sample))
    yield compared("a run with nothing changed", cost.wall_seconds, "a full run", full.wall_seconds, 0.1)


def imports(bench: Bench) -> Iterator[Result]:
    """What the light verbs import, and their time."""
    for verb, *arguments in (
        ["--help"],
        ["query", "select count(*) from statement_lines", "-w", bench.sample],
        ["explain", "BJ-AUTO", "2024-01", "-w", bench.sample],
    ):
        traced = measure(script("settle"), verb, *arguments, env={**os.environ, "PYTHONPROFILEIMPORTTIME": "1"})
        heavy = sorted(set(HEAVY_IMPORT.findall(traced.output)))
        cost = bench.record(f"`settle {verb}`", lambda verb=verb, arguments=arguments: settle(verb, *arguments))
        yield Result(
            f"imports of `settle {verb}`",
            f"{', '.join(heavy) or 'none'}; {cost.wall_seconds:.2f} s",
            target="no Dagster, dbt or Great Expectations",
            verdict=verdict(not heavy),
        )


TARGETS = {each.__name__: each for each in (readings, meters, participants, new_day, sample, unchanged, imports)}
