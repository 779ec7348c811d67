"""An expectation that did not hold, as findings."""

from datetime import date
from typing import Any

import pandas as pd

from dagster_project.core.findings import Finding, Severity
from dagster_project.pipeline.quality.suites import Suite, broken


def findings_of(suite: Suite, result: Any, batch: pd.DataFrame) -> list[Finding]:
    """One for each row that it names, or else one for the table."""
    config, column = result.expectation_config, result.expectation_config.kwargs.get("column")
    subject = f"{suite.subject}.{column}" if column else suite.subject
    if cause := _exception(result.exception_info or {}):
        return [broken(suite.file, f"{subject} was not checked: {cause}")]
    severity: Severity = "error" if config.severity == "critical" else "warning"
    reason = config.description or f"It fails {config.type}."
    positions = result.result.get("partial_unexpected_index_list")
    if not positions:
        observed = f" has {result.result['observed_value']}" if "observed_value" in result.result else ""
        return [Finding(severity, "expectation_failed", f"{subject}{observed}. {reason}", suite.file)]
    rows = batch.loc[positions].astype(object)
    findings = []
    for row in rows.where(rows.notna(), None).to_dict("records"):
        file, line = row.get("source_file"), row.get("source_line")
        who = [value if isinstance(value := row.get(name), str) else None for name in ("participant_id", "meter_id")]
        month = row["month"] if type(row.get("month")) is date else None
        place = ", ".join(filter(None, [*who, month and f"{month:%Y-%m}"]))
        value = f" is {'empty' if row[column] is None else row[column]}" if column else ""
        message = f"{subject}{value}{f' for {place}' if place else ''}. {reason}"
        if suite.file:
            file, line = suite.file, None
        findings.append(Finding(severity, "expectation_failed", message, file, line, who[0], who[1], month))
    return findings


def _exception(info: dict[str, Any]) -> str | None:
    """Great Expectations reports one either for the expectation or for each of its metrics."""
    reports = [info] if "raised_exception" in info else info.values()
    return next((report["exception_message"] for report in reports if report["raised_exception"]), None)
