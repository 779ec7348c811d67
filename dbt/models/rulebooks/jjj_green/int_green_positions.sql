-- JJJ Art. 60–62: a generator's output against its guarantee and contracts, and what rolls over, month by month.
with lots as (
    select
        participant_id,
        origin_month as month,
        {{ strict_sum("case when tier = 'guaranteed' then mwh else 0 end") }} as guaranteed_mwh,
        {{ strict_sum("case when tier_rank > 1 then mwh else 0 end") }} as contract_mwh
    from {{ ref('int_green_lots') }}
    group by participant_id, origin_month
)

select
    months.participant_id,
    months.month,
    months.metered_mwh,
    {{ r3('months.metered_mwh - months.energy_mwh') }} as green_mwh,
    {{ r3('case when lots.month is null then 0 else lots.guaranteed_mwh end') }} as guaranteed_mwh,
    {{ r3('case when lots.month is null then 0 else lots.contract_mwh end') }} as contract_mwh,
    {{ r3(
        'lag(months.carried_forward_mwh, 1, 0) over (partition by months.participant_id, months.year order by months.month)'
    ) }} as brought_forward_mwh,
    {{ r3('months.energy_mwh - months.excess_mwh') }} as delivered_mwh,
    months.excess_mwh,
    months.carried_forward_mwh
from {{ ref('int_green_waterfall') }} as months
left join lots on months.participant_id = lots.participant_id and months.month = lots.month
