"""A seeded, synthetic year of all three markets."""

from dagster_project.demo.placing import write_demo

__all__ = ["write_demo"]
