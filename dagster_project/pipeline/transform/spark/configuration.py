"""Spark's settings for a workspace, and what is refused before Spark starts."""

import os
import re
import shutil
import sys
from pathlib import Path

from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace

LOOPBACK = "127.0.0.1"
SMALL_INPUT_BYTES = 20 << 20
SPARK_OWN_MEMORY_MB = 1024
# Spark reads these in a path as a pattern or a separator.
UNUSABLE_IN_PATHS = re.compile(r'[,:*?"\\\[\]{}]')

# The figures depend on these.
EXACT = {
    # Otherwise an overflow is a NULL, which the models take for a withheld figure.
    "spark.sql.ansi.enabled": "true",
    # Otherwise a wide product silently loses decimal places.
    "spark.sql.decimalOperations.allowPrecisionLoss": "false",
    # Every time is Beijing's wall clock, and none is ever converted.
    "spark.sql.timestampType": "TIMESTAMP_NTZ",
    "spark.sql.session.timeZone": "UTC",
    # Two attempts at a reading task would write to one folder.
    "spark.speculation": "false",
}

# On little data, planning and compiling a query take far longer than running it.
FOR_SMALL_INPUTS = {
    "spark.sql.shuffle.partitions": "1",
    "spark.sql.adaptive.enabled": "false",
    "spark.sql.codegen.wholeStage": "false",
    "spark.sql.codegen.factoryMode": "NO_CODEGEN",
    "spark.sql.constraintPropagation.enabled": "false",
    "spark.sql.files.minPartitionNum": "1",
}


def scratch_dir(workspace: Workspace) -> Path:
    return workspace.state_dir / "spark"


def log_file(workspace: Workspace) -> Path:
    return workspace.state_dir / "spark.log"


def tables_dir(workspace: Workspace) -> Path:
    """Holds SCHEMA.db/TABLE/, a folder of Parquet files for each seed and model."""
    return workspace.build_dir / "spark"


def require_java() -> None:
    home = os.environ.get("JAVA_HOME")
    if not shutil.which("java", path=Path(home, "bin") if home else None):
        place = f"JAVA_HOME ({home}) has no bin/java" if home else "there is no java on the PATH"
        raise Refusal(
            f"Spark needs Java 17 or later, and {place}. On Debian or Ubuntu: apt install default-jre-headless"
        )


def spark_conf(workspace: Workspace) -> dict[str, str]:
    spark = workspace.settings.spark
    fixed = EXACT | {
        "spark.master": _master(workspace),
        "spark.sql.catalogImplementation": "in-memory",
        "spark.sql.sources.default": "parquet",
        "spark.sql.warehouse.dir": str(tables_dir(workspace)),
        # A model that is built again replaces its files.
        "spark.sql.legacy.allowNonEmptyLocationInCTAS": "true",
    }
    if taken := sorted(fixed.keys() & spark.conf.keys()):
        raise Refusal(f"spark.conf in settle.toml cannot set {', '.join(taken)}: the run depends on its own value.")
    is_here = re.fullmatch(r"local(\[.*\])?|spark://(localhost|127\.0\.0\.1):\d+", spark.master)
    if not is_here and "spark.driver.host" not in spark.conf:
        raise Refusal(
            f'To use the master {spark.master}, set "spark.driver.host" under spark.conf in settle.toml to an address '
            "of this machine that the workers can reach. Without it, Spark listens on loopback only."
        )
    if unusable := UNUSABLE_IN_PATHS.search(workspace.root.relative_to(workspace.root.anchor).as_posix()):
        raise Refusal(f"Spark cannot work in {workspace.root}, because of the {unusable[0]} in its path.")
    return _defaults(workspace) | spark.conf | fixed


def _master(workspace: Workspace) -> str:
    master, threads = workspace.settings.spark.master, workspace.settings.resources.threads
    return f"local[{threads}]" if master == "local[*]" and threads else master


def _defaults(workspace: Workspace) -> dict[str, str]:
    is_small = (
        sum(file.stat().st_size for file in workspace.inputs_dir.rglob("*") if file.is_file()) < SMALL_INPUT_BYTES
    )
    java_options = [f'-Djava.io.tmpdir="{scratch_dir(workspace).as_posix()}"', "-XX:-UsePerfData"]
    if is_small:
        java_options += ["-XX:TieredStopAtLevel=1", "-XX:ReservedCodeCacheSize=256m"]
    return (FOR_SMALL_INPUTS if is_small else {}) | {
        "spark.app.name": "jjj-settlement",
        # A local application makes up its own secret; a cluster's is for its operator to give.
        "spark.authenticate": str(workspace.settings.spark.master.startswith("local")).lower(),
        "spark.driver.host": LOOPBACK,
        "spark.driver.memory": f"{workspace.settings.resources.memory_mb + SPARK_OWN_MEMORY_MB}m",
        "spark.driver.defaultJavaOptions": " ".join(java_options),
        "spark.log.level": "WARN",
        "spark.pyspark.python": os.environ.get("PYSPARK_PYTHON", sys.executable),
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
    }
