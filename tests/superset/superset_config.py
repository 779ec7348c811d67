"""Superset's built pages ask for a tracking pixel whatever SCARF_ANALYTICS says. This policy stops the browser."""

from superset.config import TALISMAN_CONFIG

TALISMAN_CONFIG["content_security_policy"]["img-src"] = ["'self'", "blob:", "data:"]
