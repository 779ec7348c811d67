"""What a monthly reading needs of its meter before it is energy: the direction that counts, and the multiplier."""

import duckdb

from dagster_project.core.sql import literal
from dagster_project.ingest.exports.channels import REVERSE_IS_LARGER, WRONG_DIRECTION
from dagster_project.ingest.exports.multipliers import APPLY_ADVICE
from dagster_project.ingest.verdicts import UNJUDGED

# Each row's meter in its month. Nothing but a meter book or a direction needs it.
_METERS = """
    create or replace temp table metering as
    select
        r.row_id,
        max(m.multiplier) as multiplier,
        count(distinct m.multiplier) > 1 as multiplier_changes,
        max(case when m.register_digits between 1 and 11 then m.register_digits end) as register_digits,
        bool_or(m.participant_id in (select participant_id from participants where role = 'generator')) as is_generator
    from parsed as r
    left join meters as m
        on
            r.meter_id = m.meter_id
            and coalesce(last_day(r.month) >= m.valid_from, true)
            and coalesce(r.month <= m.valid_to, true)
    where coalesce(r.advance, r.multiplier) is not null or r.direction is not null
    group by r.row_id
"""
_WRAP = """
    update parsed
    set advance = advance + cast(concat('1e', m.register_digits) as decimal(18, 6))
    from metering as m
    where parsed.row_id = m.row_id and m.register_digits is not null and parsed.kwh is null
        and 2 * advance < -cast(concat('1e', coalesce(m.register_digits, 0)) as decimal(18, 6))
"""
_MULTIPLY = """
    update parsed
    set
        kwh = case when advance >= 0 then try_cast(
            cast(advance as decimal(38, 6)) * coalesce(m.multiplier, parsed.multiplier, 1) as decimal(18, 6)
        ) end,
        fault = case
            when fault is not null then fault
            when advance < 0
                then 'The closing register is below the opening one. If it wrapped, give register_digits in meters'
            when m.multiplier_changes
                then 'The multiplier changes within this month. Give the energy, or dated register_readings'
            when cast(advance as decimal(38, 6)) * coalesce(m.multiplier, parsed.multiplier, 1) >= 1e12
                then 'The energy is too large'
        end
    from metering as m
    where parsed.row_id = m.row_id and kwh is null and advance is not null
"""
_DIRECTIONS = """
    create or replace temp table directions as
    with flows as (
        select
            meter_id,
            month,
            bool_or(m.is_generator) as is_generator,
            max(output_direction) as output_direction,
            list(distinct direction) as given,
            max(kwh) filter (direction = 'reverse') > max(kwh) filter (direction = 'forward') as reverse_is_larger
        from parsed
        join metering as m using (row_id)
        where direction is not null
        group by meter_id, month
    )
    select
        *,
        case
            when is_generator and 'export' in given then 'export'
            when is_generator and output_direction is not null then output_direction
            when 'forward' in given then 'forward'
            when is_generator and 'reverse' in given then 'reverse'
            when not coalesce(is_generator, false) and 'import' in given then 'import'
            else 'forward'
        end as direction
    from flows
"""
_FAR_ADVICE = "Check its unit. If it is right, set apply_multiplier = false in a [[source]]."
_REMARKS = f"""
    insert into verdicts
    with counted as (
        select r.*, m.multiplier as listed, m.is_multiplied, coalesce(m.multiplier, r.multiplier) as factor
        from {UNJUDGED} as r
        join metering as m using (row_id)
    ),
    remarks as (
        select row_id, 'blocker' as severity, 'multiplier_differs' as code, concat(
            'its multiplier is ', multiplier, ' here, but ', listed, ' in meters, which is used.'
        ) as message
        from counted
        where is_multiplied and multiplier <> listed
        union all
        select row_id, 'warning', 'multiplier_assumed', 'it has no multiplier, so 1 is used.'
        from counted
        where is_multiplied and factor is null
        union all
        select row_id, 'blocker', 'multiplier_in_doubt', concat(
            'its energy stands beside a multiplier (倍率) of ', coalesce(multiplier, listed),
            ', which is not applied. ', {literal(APPLY_ADVICE)}
        )
        from counted
        where not is_multiplied and kwh <> 0
            and if(advance is null, multiplier <> 1, kwh = advance and coalesce(multiplier, listed) <> 1)
        union all
        select row_id, if(is_far, 'blocker', 'warning'), 'register_differs',
            concat_ws(' ', cause, if(is_far, {literal(_FAR_ADVICE)}, null))
        from (
            select
                *,
                concat(
                    'its energy is ', kwh, ' kWh, but its registers advance by ', advance, ', times ', multiplier,
                    '. The energy is used.'
                ) as cause,
                cast(advance as decimal(38, 6)) * multiplier as by_registers,
                kwh >= 0 and by_registers > 0
                    and greatest(kwh, by_registers) > 5 * least(kwh, by_registers) as is_far
            from counted
        )
        where not is_multiplied and kwh <> advance and abs(kwh - by_registers) > 1 + abs(kwh) * 0.001
        union all
        select row_id, 'blocker', 'direction_in_doubt', {literal(REVERSE_IS_LARGER)}
        from counted
        join directions as d using (meter_id, month)
        where d.is_generator and d.direction = 'forward' and d.reverse_is_larger and d.output_direction is null
    )
    select row_id, 'accepted', severity, code, concat('Meter ', meter_id, ': ', message)
    from remarks
    join parsed using (row_id)
    qualify row_number() over (partition by meter_id, month, code order by row_id) = 1
"""


def work_out_energy(db: duckdb.DuckDBPyConnection) -> None:
    """Multiply the advances, and set aside the direction that is not settled."""
    db.execute(_METERS)
    db.execute("""
        alter table metering add column is_multiplied boolean;
        update metering set is_multiplied = row_id in (select row_id from parsed where kwh is null)
    """)
    for statement in (_WRAP, _MULTIPLY, _DIRECTIONS):
        db.execute(statement)
    db.execute(f"""
        insert into verdicts
        select
            row_id,
            'left_out',
            case
                when not list_contains(d.given, d.direction)
                    and (meter_id, month) not in (
                        select (meter_id, month) from parsed where direction is null and fault is null
                    )
                    then 'blocker'
            end,
            'direction_in_doubt',
            concat('Meter ', meter_id, ': ', {literal(WRONG_DIRECTION)})
        from parsed as r
        join directions as d using (meter_id, month)
        where r.direction <> d.direction and row_id not in (select row_id from verdicts)
    """)


def remark(db: duckdb.DuckDBPyConnection) -> None:
    """The doubts about rows that count. It comes last, since a row with a verdict is judged no further."""
    db.execute(_REMARKS)
