"""A participant's statement and what it rests on, read from the published warehouse."""

from dagster_project.reports.explain.model import Adjustment, Label, Line, Source, Statement
from dagster_project.reports.explain.queries import statement, statements

__all__ = ["Adjustment", "Label", "Line", "Source", "Statement", "statement", "statements"]
