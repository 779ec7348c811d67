"""What the checks found, what was estimated or rejected, and what each run did."""

import streamlit as st

from dagster_project.reports.dashboard import blocks
from dagster_project.reports.dashboard.charts import AMBER, Chart
from dagster_project.reports.dashboard.view import View

_FIRST = f"limit {blocks.MAX_ROWS + 1}"

_HEADLINE = """
    select
        (select count(*) from findings where severity = 'blocker') as blockers,
        (select count(*) from findings where severity = 'warning') as warnings,
        (select count(*) from rejected_readings) as rejected_readings,
        (select count(*) from input_files) as input_files,
        (select count(*) filter (passed) || ' / ' || count(*) from check_results) as checks_passed"""
_KINDS = """
    select code, severity, count(*) as count from findings group by all order by severity, count desc, code limit 10"""
_ESTIMATES = """
    select month, cast(sum(estimated_kwh) / nullif(sum(kwh), 0) as decimal(18, 6)) as estimated_share
    from meter_months where year(month) = $year group by month order by month"""
_FINDINGS = f"""
    select severity, month, participant_id, code, message, file || coalesce(':' || line, '') as place
    from findings order by severity, month desc, code, participant_id {_FIRST}"""
_METERS = f"""
    select meter_id, participant_id, month, kwh, estimated_kwh, estimated_interval_share, missing_minutes
    from meter_months where year(month) = $year and (estimated_interval_share > 0 or missing_minutes > 0)
    order by missing_minutes desc, estimated_interval_share desc {_FIRST}"""
_REJECTED = f"select file, line, meter_id, text, reason from rejected_readings order by file, line {_FIRST}"
_COMPLIANCE = f"""
    select check_code, participant_id, reference, period_start, limit_value, actual_value, unit, rule
    from compliance where not passed order by period_start desc, check_code {_FIRST}"""
_FILES = f"""
    select file, rows_read, rows_accepted, rows_rejected, rows_left_out
    from input_files order by rows_rejected desc, file {_FIRST}"""
_RUNS = "select started_at, job, status as outcome, message from runs order by started_at desc limit 10"


def show(view: View) -> None:
    counts = view.one(_HEADLINE)
    blocks.headline(view, counts)
    if counts["blockers"]:
        blocks.notice(view.word("blocked"), "alert")
    left, right = st.columns(2, gap="large")
    with left:
        kinds = Chart(view, "title.kinds", "code", sideways=True)
        kinds.split(view.rows(_KINDS), "count", "severity").show(stacked=True)
    with right:
        Chart(view, "title.estimates").bars(view.rows(_ESTIMATES), "estimated_share", AMBER).show(percent=True)
    blocks.table(view, "title.findings", view.rows(_FINDINGS), "empty.findings")
    blocks.table(view, "title.meters", view.rows(_METERS), "empty.meters")
    blocks.table(view, "title.rejected", view.rows(_REJECTED), "empty.rejected")
    blocks.table(view, "title.compliance", view.rows(_COMPLIANCE), "empty.compliance")
    blocks.table(view, "input_files", view.rows(_FILES))
    blocks.table(view, "title.runs", view.rows(_RUNS))
