"""What a model or a dbt test that fails says to the user, whether dbt ran it or the replay."""

from collections.abc import Sequence
from typing import Any

from dagster_project.core.findings import Finding, Refusal
from dagster_project.pipeline.publishing.dictionary import Node

SAMPLE_ROWS = 5


def model_failed(node: Node, cause: str, file: str | None) -> Finding:
    return Finding("error", "model_failed", f"{node['name']}: {cause}", file)


def test_failed(node: Node, count: int, rows: Sequence[dict[str, Any]], file: str | None, is_warning: bool) -> Finding:
    shown = "".join("\n    " + ", ".join(f"{name} = {value}" for name, value in row.items()) for row in rows)
    message = f"{node['name']} does not hold for {count} row(s){shown}"
    return warning(message, file) if is_warning else Finding("error", "invariant_broken", message, file)


def warning(message: str, file: str | None) -> Finding:
    return Finding("warning", "expectation_failed", message, file)


def check_result(test: Node, passed: bool) -> dict[str, Any]:
    subject = (test.get("attached_node") or test["name"]).rpartition(".")[2]
    return {"tool": "dbt", "subject": subject, "check_name": test["name"], "passed": passed}


def refusal(errors: Sequence[Finding]) -> Refusal:
    return Refusal("A check of the models failed. Nothing was published.", errors)
