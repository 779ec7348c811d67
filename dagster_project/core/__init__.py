"""What every other package stands on: the workspace, its settings, findings, the clock and the database."""
