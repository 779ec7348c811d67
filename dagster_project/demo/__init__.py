"""Seeded, synthetic markets: 2026 under the rules in force, and 2024 with the green power market."""

from dagster_project.demo.placing import write_demo

__all__ = ["write_demo"]
