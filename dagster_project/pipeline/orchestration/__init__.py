"""The pipeline as Dagster assets, jobs, schedules and a sensor."""
