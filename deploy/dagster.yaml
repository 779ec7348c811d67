storage:
  postgres:
    postgres_url: {env: SETTLE_DAGSTER_URL}
telemetry: {enabled: false}
nux: {enabled: false}
compute_logs:
  module: dagster.core.storage.noop_compute_log_manager
  class: NoOpComputeLogManager
retention:
  schedule: {purge_after_days: 30}
  sensor: {purge_after_days: {skipped: 1, failure: 30, success: 30}}
