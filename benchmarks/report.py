"""The results as Markdown."""

import platform
import re
from collections.abc import Iterable, Mapping
from dataclasses import astuple, dataclass
from importlib.metadata import version
from pathlib import Path

import psutil

from benchmarks.processes import Cost

GIB = 1 << 30


@dataclass(frozen=True)
class Result:
    measure: str
    figure: str
    baseline: str = ""
    ratio: str = ""
    target: str = ""
    verdict: str = ""


def verdict(is_met: bool) -> str:
    return "met" if is_met else "**missed**"


def compared(measure: str, seconds: float, baseline: str, baseline_seconds: float, most: float | None) -> Result:
    ratio = seconds / baseline_seconds
    judged = (f"at most {most:g} ×", verdict(ratio <= most)) if most else ()
    return Result(measure, f"{seconds:.2f} s", f"{baseline}, {baseline_seconds:.2f} s", f"{ratio:.2f} ×", *judged)


def memory(measure: str, cost: Cost, most_gib: int) -> Result:
    gib = cost.peak_bytes / GIB
    return Result(measure, f"{gib:.2f} GiB", target=f"at most {most_gib} GiB", verdict=verdict(gib <= most_gib))


def table(header: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    names = list(header)
    return "\n".join(f"| {' | '.join(row)} |" for row in [names, ["---"] * len(names), *rows])


def results_table(results: Iterable[Result]) -> str:
    return table(["measure", "figure", "baseline", "ratio", "target", "result"], map(astuple, results))


def costs_table(costs: Mapping[str, Cost]) -> str:
    rows = [
        [name, f"{cost.wall_seconds:.2f} s", f"{cost.cpu_seconds:.2f} s", f"{cost.peak_bytes / GIB:.2f} GiB"]
        for name, cost in costs.items()
    ]
    return table(["run", "wall time", "CPU time", "peak memory"], rows)


def hardware() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    return (
        f"{model[1] if model else platform.machine()}, {psutil.cpu_count()} logical cores, "
        f"{psutil.virtual_memory().total / GIB:.0f} GiB, {platform.system()}; Python {platform.python_version()}, "
        f"DuckDB {version('duckdb')}, pandas {version('pandas')}, dbt-core {version('dbt-core')}."
    )
