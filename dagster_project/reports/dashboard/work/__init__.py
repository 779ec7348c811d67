"""Checking, settling and closing, each in a process of its own while the pages stay in use."""
