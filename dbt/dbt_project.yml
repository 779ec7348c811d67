name: jjj_settlement
config-version: 2
profile: jjj_settlement
require-dbt-version: [">=1.11.0", "<1.12.0"]

flags:
  send_anonymous_usage_stats: false

# A rulebook keeps its labels beside its models.
model-paths: [models]
seed-paths: [models]
# A workspace's own models are the package `custom`.
packages-install-path: "{{ env_var('SETTLE_PACKAGES_DIR', 'dbt_packages') }}"

on-run-start:
  - "{{ prepare_engine() }}"

# Each layer reads only those above it.
models:
  jjj_settlement:
    +materialized: table
    +schema: intermediate
    staging:
      +schema: staging
      +materialized: view
    marts:
      +schema: marts
      +contract:
        enforced: true

seeds:
  jjj_settlement:
    +schema: seeds
    +column_types:
      kind: string
      code: string
      label_en: string
      label_zh: string
      detail_en: string
      detail_zh: string
      line_group: string

sources:
  jjj_settlement:
    +meta:
      # dbt starts in the workspace's build folder; a connection from elsewhere sets the variable.
      external_location: >-
        read_parquet(coalesce(getvariable('staged_dir'), '../staged') || '/{name}/*.parquet', hive_partitioning = false)
