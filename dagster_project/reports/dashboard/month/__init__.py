"""A clerk's month on one page, with a module for each step."""
