"""The wait after an edit, against the first release's."""

import csv
import os
import shutil
from collections.abc import Callable, Iterator
from datetime import date
from decimal import Decimal
from pathlib import Path

from benchmarks.bench import Bench, settle
from benchmarks.market import FIRST_DAY
from benchmarks.processes import Cost, measure
from benchmarks.release import install_release
from benchmarks.report import Result, compared
from dagster_project.core.clock import next_month

CASES_DIR = Path(__file__).parents[1] / "tests/cases"
SCENARIO = ("--set", "rules.beijing.deviation_bands=marginal")

Command = Callable[..., Cost]


def waiting(bench: Bench) -> Iterator[Result]:
    """A run, a preview, a what-if and a close, against R: the first release's run after one changed reading."""
    command = install_release(bench.folder / "release")

    def release(*arguments: object) -> Cost:
        return measure(command, *arguments, env=os.environ | {"PYTHONPATH": ""})

    one, three = bench.folder / "one-market", bench.folder / "three-markets"
    shutil.copytree(CASES_DIR / "edges/beijing-bills/workspace", one)
    shutil.copytree(CASES_DIR / "three-markets/inputs", three / "inputs")
    months = _months_from(FIRST_DAY)
    yield from _against_release(bench, release, one, {"a run after one edit, one market": (0.5, _edited("run", one))})
    yield from _against_release(
        bench,
        release,
        three,
        {
            "a run after one edit, three markets": (0.8, _edited("run", three)),
            "`settle what-if`": (0.2, lambda: settle("what-if", *SCENARIO, "-w", three)),
            "`settle close`": (0.5, lambda: settle("close", f"{next(months):%Y-%m}", "-w", three)),
            "`settle preview` after one edit": (0.2, _edited("preview", three)),
        },
    )


def _against_release(
    bench: Bench, release: Command, root: Path, targets: dict[str, tuple[float, Callable[[], Cost]]]
) -> Iterator[Result]:
    copy, baseline = shutil.copytree(root, root.with_name(f"{root.name}-released")), f"R, {root.name}"
    release("run", "-w", copy)
    settle("run", "-w", root)
    attempts = {name: attempt for name, (_, attempt) in targets.items()}
    costs = bench.record_in_turns({baseline: _edited("run", copy, release), **attempts})
    for name, (most, _) in targets.items():
        yield compared(name, costs[name].wall_seconds, "R", costs[baseline].wall_seconds, most)


def _edited(verb: str, root: Path, command: Command = settle) -> Callable[[], Cost]:
    return lambda: _after_an_edit(command, verb, root)


def _after_an_edit(command: Command, verb: str, root: Path) -> Cost:
    """The last row of the first file of readings gets 1 kWh more."""
    file = min(path for path in (root / "inputs").rglob("*.csv") if "_readings" in path.relative_to(root).as_posix())
    header, *rows = csv.reader(file.read_text(encoding="utf-8-sig").splitlines())
    rows[-1][header.index("kwh")] = str(Decimal(rows[-1][header.index("kwh")]) + 1)
    with file.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows([header, *rows])
    return command(verb, "-w", root)


def _months_from(month: date) -> Iterator[date]:
    while True:
        yield month
        month = next_month(month)
