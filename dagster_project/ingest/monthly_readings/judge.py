"""Monthly readings. A bad one is rejected, with a blocker, where a bad row of another table is an error."""

from datetime import date

import duckdb

from dagster_project.core.sql import literal
from dagster_project.ingest import verdicts
from dagster_project.ingest.monthly_readings.metering import remark, work_out_energy
from dagster_project.ingest.outputs import SEASONAL_PERIODS
from dagster_project.ingest.schema import InputTable
from dagster_project.ingest.verdicts import UNJUDGED, judge
from dagster_project.tabular.values.times import YEARS
from dagster_project.tabular.values.words import POSSIBLE_TOTAL

REJECTED_QUERY = """
    select
        source_file as file, source_line as line, meter_id, month,
        coalesce(fault_text, concat_ws(',', meter_id, strftime(month, '%Y-%m'), kwh, period)) as text, message as reason
    from verdicts join parsed using (row_id)
    where outcome = 'rejected'
    order by row_id
"""
OUTSIDE = """(
    select bool_and(coalesce(last_day(r.month) < m.valid_from or r.month > m.valid_to, false))
    from meters as m
    where m.meter_id = r.meter_id
)"""
UNKNOWN = "meter_id not in (select meter_id from meters where meter_id is not null)"
OF_A_USER = (
    "meter_id in (select meter_id from meters join participants using (participant_id) where role <> 'generator')"
)


def judge_monthly(db: duckdb.DuckDBPyConnection, table: InputTable, this_month: date, *, has_master: bool) -> None:
    """`meters` and `participants` are views. Without `has_master` they could not be read, and prove nothing."""

    def reject(condition: str, message: str, code: str = "rejected_reading") -> None:
        judge(db, condition, "rejected", "blocker", code, message)

    def warn(condition: str, outcome: str, code: str, message: str) -> None:
        judge(db, condition, outcome, "warning", code, f"concat('Meter ', meter_id, ': ', {message})")

    db.execute("update parsed set period = null where period = 'total'")
    warn(OUTSIDE, "left_out", "outside_validity", "'a reading outside its validity is left out.'")
    work_out_energy(db)
    reject("fault is not null", "fault || '.'")
    if has_master:
        is_total = f"{UNKNOWN} and regexp_full_match(meter_id, {literal(POSSIBLE_TOTAL)})"
        warn(is_total, "left_out", "rows_left_out", "'it is not in meters, so this row is taken for a total.'")
        reject(UNKNOWN, "'Meter ' || meter_id || ' is unknown: it is not in meters.'", "unknown_meter")
    reject(f"month > {literal(this_month)}", "'The date is impossible: it is in a future month.'")
    reject(f"year(month) < {YEARS[0]}", "'The date is impossible: it is too long ago.'")
    warn("kwh is null", "left_out", "absent_reading", "'the reading has no value.'")
    reject(f"kwh < 0 and {OF_A_USER}", "'A user''s energy cannot be negative: ' || kwh || ' kWh.'")
    verdicts.judge_repeats(db, table, "blocker")
    _forgive_corrected(db)
    _judge_totals(db)
    _judge_empty_periods(db)
    _drop_implied_deep_valley(db)
    warn("kwh < 0", "accepted", "negative_generation", "'a generator''s negative reading counts as 0: ', kwh, ' kWh.'")
    db.execute("update parsed set kwh = 0 where row_id in (select row_id from verdicts where outcome = 'accepted')")
    remark(db)


def _forgive_corrected(db: duckdb.DuckDBPyConnection) -> None:
    """A bad value that a correction replaces is no longer rejected, and blocks nothing."""
    db.execute(f"""
        update verdicts
        set outcome = 'left_out', severity = 'warning', code = 'corrected', message = message || ' It is corrected.'
        where code = 'rejected_reading' and row_id in (
            select bad.row_id
            from parsed as bad
            join {UNJUDGED} as good using (meter_id, month)
            where good.is_correction and not bad.is_correction and (good.period is null or good.period = bad.period)
        )
    """)


def _judge_totals(db: duckdb.DuckDBPyConnection) -> None:
    """A month's total beside its periods: only one of the two may count."""
    db.execute(f"""
        insert into verdicts
        with both_kinds as (
            select
                meter_id, month,
                sum(kwh) filter (period is null) as total_kwh,
                sum(kwh) filter (period is not null) as period_kwh,
                bool_or(is_correction) filter (period is null) as total_is_correction,
                bool_or(is_correction) filter (period is not null) as period_is_correction,
                total_is_correction <> period_is_correction as is_corrected,
                total_kwh = period_kwh or (is_corrected and period_is_correction) as periods_win
            from {UNJUDGED}
            group by meter_id, month
            having total_kwh is not null and period_kwh is not null
        )
        select
            row_id,
            'left_out',
            case when total_kwh = period_kwh or is_corrected then 'warning' else 'blocker' end,
            case
                when total_kwh = period_kwh then 'repeated_row'
                when is_corrected then 'corrected'
                else 'conflicting_readings'
            end,
            case
                when total_kwh = period_kwh then 'This total equals the sum of its periods, and is not added.'
                else concat(
                    'Meter ', meter_id, ' has a total of ', total_kwh, ' kWh and periods that sum to ', period_kwh,
                    ' kWh. The ', case when periods_win then 'periods are' else 'total is' end, ' used.'
                )
            end
        from {UNJUDGED} as r
        join both_kinds using (meter_id, month)
        where (r.period is null) = periods_win
    """)


def _judge_empty_periods(db: duckdb.DuckDBPyConnection) -> None:
    """An empty period among filled ones would settle as 0. Those that most months lack are exempt."""
    db.execute(f"""
        update verdicts
        set severity = 'blocker', message = message || ' The other periods are only part of the month. If 0, write 0.'
        where code = 'absent_reading' and row_id in (
            select absent.row_id
            from parsed as absent
            join {UNJUDGED} as filled using (meter_id, month)
            where absent.kwh is null and absent.period not in {SEASONAL_PERIODS} and filled.period is not null
            group by absent.row_id
            having not bool_or(filled.period = absent.period)
        )
    """)


def _drop_implied_deep_valley(db: duckdb.DuckDBPyConnection) -> None:
    """The 0 of a correction's row of periods has replaced any earlier value. Most calendars lack the period."""
    db.execute("""
        delete from parsed
        where is_correction and period = 'deep_valley' and kwh = 0
            and (source_file, source_line) in (select (source_file, source_line) from parsed where period = 'flat')
    """)
