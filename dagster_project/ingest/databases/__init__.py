"""Fetches the replies of `[[source]]` queries into files below `inputs/`, which are then read like any others."""
