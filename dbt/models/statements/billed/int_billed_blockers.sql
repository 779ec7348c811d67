-- A blocker that asks for the exchange's totals goes once every line that it withholds has been billed.
with exchange_only as (
    select * from {{ ref('int_exchange_only_lines') }}
),

lines as (
    select
        exchange_only.blocker_code,
        exchange_only.participant_id,
        exchange_only.month,
        billed.month is not null as is_billed
    from exchange_only
    left join {{ ref('int_as_billed_lines') }} as billed
        on
            exchange_only.participant_id = billed.participant_id and exchange_only.month = billed.month
            and exchange_only.line_type = billed.line_type
)

select
    blocker_code,
    participant_id,
    month,
    bool_and(is_billed) as is_lifted
from lines
group by blocker_code, participant_id, month
union all
-- The same blocker may name no participant, and then stands for them all.
select
    blocker_code,
    cast(null as string) as participant_id,
    month,
    bool_and(is_billed) as is_lifted
from lines
group by blocker_code, month
