"""Keeps the catalogue of Chinese messages in step with the sources: `python -m translations`."""
