"""Settlement warehouse for the Beijing-Tianjin-Hebei electricity market."""

import os
import sys

from dagster_project.old_paths import OldPathFinder

__version__ = "0.2.0"

# Settlement data is commercial. Set here, so that it holds before any of these tools is imported or spawned.
os.environ.update(
    DAGSTER_DISABLE_TELEMETRY="1",
    DBT_SEND_ANONYMOUS_USAGE_STATS="false",
    DO_NOT_TRACK="1",
    GX_ANALYTICS_ENABLED="false",
)

sys.meta_path.insert(0, OldPathFinder())
