-- JJJ Art. 60–62: a generator's output against its guarantee and contracts, and what rolls over, month by month.
with lots as (
    select
        participant_id,
        due_month as month,
        if(origin_month < due_month, mwh, 0) as carried_in_mwh,
        if(origin_month = due_month and tier = 'guaranteed', mwh, 0) as guaranteed_mwh,
        if(origin_month = due_month and tier not in ('guaranteed', 'green'), mwh, 0) as contract_mwh
    from {{ ref('int_green_lots') }}
),

entitled as (
    select
        participant_id,
        month,
        sum(carried_in_mwh) as carried_in_mwh,
        {{ strict_sum('guaranteed_mwh') }} as guaranteed_mwh,
        {{ strict_sum('contract_mwh') }} as contract_mwh
    from lots
    group by participant_id, month
),

positions as (
    select
        months.*,
        if(entitled.month is null, 0, entitled.guaranteed_mwh) as guaranteed_mwh,
        if(entitled.month is null, 0, entitled.contract_mwh) as contract_mwh,
        coalesce(entitled.carried_in_mwh, 0) + lag(months.carried_forward_mwh, 1, 0)
            over (partition by months.participant_id, months.year order by months.month) as brought_forward_mwh
    from {{ ref('int_green_waterfall') }} as months
    left join entitled on months.participant_id = entitled.participant_id and months.month = entitled.month
)

select
    participant_id,
    month,
    metered_mwh,
    {{ r3('metered_mwh - energy_mwh') }} as green_mwh,
    {{ r3('guaranteed_mwh') }} as guaranteed_mwh,
    {{ r3('contract_mwh') }} as contract_mwh,
    {{ r3('brought_forward_mwh') }} as brought_forward_mwh,
    {{ r3('energy_mwh - excess_mwh') }} as delivered_mwh,
    excess_mwh,
    carried_forward_mwh
from positions
