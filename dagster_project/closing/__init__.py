"""Closing a month: the verb."""
