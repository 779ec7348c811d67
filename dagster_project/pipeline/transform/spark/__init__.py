"""The Spark engine: the same reading tasks and the same dbt models, in one Spark application for each run."""
