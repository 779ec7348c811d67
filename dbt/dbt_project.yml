name: jjj_settlement
config-version: 2
profile: jjj_settlement
require-dbt-version: [">=1.11.0", "<1.12.0"]

flags:
  send_anonymous_usage_stats: false

on-run-start:
  - "{{ prepare_engine() }}"

models:
  jjj_settlement:
    +materialized: table
    staging:
      +schema: staging
    intermediate:
      +schema: intermediate
    marts:
      +schema: marts
      +contract:
        enforced: true

seeds:
  jjj_settlement:
    +schema: seeds
    labels:
      +column_types: {kind: string, code: string, label_en: string, label_zh: string, detail_en: string, detail_zh: string}
