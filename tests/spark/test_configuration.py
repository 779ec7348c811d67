"""What is decided before Spark starts. None of this needs Java."""

import pytest

from dagster_project.core.findings import Refusal
from dagster_project.pipeline.transform.spark.configuration import require_java, spark_conf
from tests.support.scenario import write_tables


def test_by_default_spark_is_private_and_within_the_resources(tmp_path):
    conf = spark_conf(write_tables(tmp_path, "resources = { threads = 3, memory_mb = 2000 }"))
    names = ("master", "driver.memory", "driver.host", "ui.enabled")
    assert [conf[f"spark.{name}"] for name in names] == ["local[3]", "3024m", "127.0.0.1", "false"]


def test_the_settings_override_a_default(tmp_path):
    conf = spark_conf(write_tables(tmp_path, 'spark.conf = { "spark.sql.shuffle.partitions" = "64" }'))
    assert conf["spark.sql.shuffle.partitions"] == "64"


@pytest.mark.parametrize(
    ("folder", "settings", "cause"),
    [
        ("plain", 'spark.conf = { "spark.sql.decimalOperations.allowPrecisionLoss" = "true" }', "allowPrecisionLoss"),
        ("plain", 'spark.master = "yarn"', "spark.driver.host"),
        ("2024[draft]", "", r"because of the \["),
    ],
)
def test_what_spark_would_get_wrong_is_refused(tmp_path, folder, settings, cause):
    with pytest.raises(Refusal, match=cause):
        spark_conf(write_tables(tmp_path / folder, settings))


@pytest.mark.parametrize("variable", ["JAVA_HOME", "PATH"])
def test_a_missing_java_is_named(tmp_path, monkeypatch, variable):
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv(variable, str(tmp_path))
    with pytest.raises(Refusal, match=f"needs Java 17.*{variable}"):
        require_java()
