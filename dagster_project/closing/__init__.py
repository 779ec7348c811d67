"""Closed months, and what changed in them since."""
