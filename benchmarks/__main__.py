"""python -m benchmarks [NAME ...]: measures, and prints the results as Markdown."""

import compileall
import shutil
import tempfile
from contextlib import suppress
from pathlib import Path

import click

from benchmarks.bench import Bench
from benchmarks.measurements import TARGETS as BASE_TARGETS
from benchmarks.report import costs_table, hardware, results_table
from benchmarks.rulebooks import closed_years, five_periods
from benchmarks.spark import spark_cluster, spark_local
from benchmarks.waiting import waiting
from dagster_project.core.resources import PACKAGE_DIR

WORK_DIR = Path("bench-work")
TARGETS = {"waiting": waiting, **BASE_TARGETS, "five_periods": five_periods, "closed_years": closed_years}
MEASUREMENTS = TARGETS | {"spark_local": spark_local, "spark_cluster": spark_cluster}


@click.command(epilog="\n\n".join(f"{name}: {each.__doc__}" for name, each in MEASUREMENTS.items()))
@click.argument("names", nargs=-1, type=click.Choice(list(MEASUREMENTS)))
@click.option("--meters", default=10_000, show_default=True, type=click.IntRange(5), help="Meters, at the base size.")
@click.option("--users", default=10_000, show_default=True, type=click.IntRange(2), help="Retail users, likewise.")
@click.option("--seed", default=1, show_default=True, type=click.IntRange(0))
@click.option("--repeat", default=3, show_default=True, type=click.IntRange(1), help="Take the median of this many.")
@click.option("--keep", is_flag=True, help="Leave the workspaces in bench-work/, for profiling.")
def main(names: tuple[str, ...], meters: int, users: int, seed: int, repeat: int, keep: bool) -> None:
    """Measure the names given, or every target (all but Spark). The default sizes need about 15 GB of disk."""
    # As pip does when it installs a wheel, such as the release's.
    compileall.compile_dir(PACKAGE_DIR, quiet=1)
    WORK_DIR.mkdir(exist_ok=True)
    bench = Bench(Path(tempfile.mkdtemp(dir=WORK_DIR)).resolve(), meters, users, seed, repeat, keep)
    results = []
    try:
        for name in names or TARGETS:
            results += MEASUREMENTS[name](bench)
    finally:
        click.echo("\n\n".join([results_table(results), costs_table(bench.costs), hardware()]))
        if keep:
            click.echo(f"The workspaces are in {bench.folder}", err=True)
        else:
            shutil.rmtree(bench.folder)
            with suppress(OSError):
                WORK_DIR.rmdir()


main()
