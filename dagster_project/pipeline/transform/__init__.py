"""Running dbt on the staged inputs."""
