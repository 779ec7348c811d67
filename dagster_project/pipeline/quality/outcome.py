"""What some checks found."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any

from dagster_project.core.findings import Finding


@dataclass
class Outcome:
    """`results` are rows of `marts.check_results`."""

    findings: list[Finding] = field(default_factory=list)
    results: list[dict[str, Any]] = field(default_factory=list)

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity == "error"]

    def __add__(self, other: "Outcome") -> "Outcome":
        return Outcome(self.findings + other.findings, self.results + other.results)

    def to_json(self) -> dict[str, Any]:
        findings = [vars(finding) | {"month": finding.month and str(finding.month)} for finding in self.findings]
        return {"findings": findings, "results": self.results}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> "Outcome":
        months = [row | {"month": row["month"] and date.fromisoformat(row["month"])} for row in stored["findings"]]
        return cls([Finding(**row) for row in months], stored["results"])
