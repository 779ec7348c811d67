"""From the private build to what users read."""
