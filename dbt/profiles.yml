# Nothing here depends on a workspace, so one parse of the project serves them all:
# `settle-dbt` starts dbt inside the workspace's build folder.
jjj_settlement:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: build.duckdb
      threads: 2
      config_options:
        autoinstall_known_extensions: false
    # The session is the run's own, which `settle-dbt` joins. Its settings are in transform/spark/configuration.py.
    spark:
      type: spark
      method: session
      host: localhost
      schema: default
      threads: 4
