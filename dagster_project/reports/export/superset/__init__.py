"""A bundle that Apache Superset imports: the connection, datasets, charts and dashboards, in both languages."""
