"""One module for each verb, holding a click `command`. Heavy imports go inside it, to keep `--help` quick."""
