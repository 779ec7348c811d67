-- Beijing 五(一), 六(三); Tianjin 一(三): what each deviation costs under every interpretation, and how much of that is
-- more than the same volume at the average contract price.
with totals as (
    select
        participant_id,
        month,
        deviation_bands,
        deviation_price,
        {{ strict_sum('slice_yuan') }} as deviation_yuan
    from {{ ref('int_deviation_slices') }}
    group by participant_id, month, deviation_bands, deviation_price
),

buybacks as (
    select
        participant_id,
        month,
        sum(amount_yuan) as amount_yuan
    from {{ ref('int_buyback_lines') }}
    group by participant_id, month
),

costs as (
    select
        positions.participant_id,
        positions.month,
        positions.market,
        positions.is_on_agency,
        taken.deviation_bands,
        taken.deviation_price,
        taken.is_chosen,
        positions.contract_mwh,
        positions.deviation_mwh,
        positions.contract_yuan,
        positions.exempt_yuan,
        coalesce(buybacks.amount_yuan, 0) as buyback_yuan,
        cast(case when positions.deviation_mwh = 0 then 0 else totals.deviation_yuan end as decimal(18, 2))
            as deviation_yuan,
        {{ priced_if_any('positions.deviation_mwh', 'positions.average_price') }} as at_average_yuan
    from {{ ref('int_wholesale_positions') }} as positions
    inner join {{ ref('int_deviation_interpretations') }} as taken
        on positions.market = taken.market and positions.month = taken.month
    left join buybacks on positions.participant_id = buybacks.participant_id and positions.month = buybacks.month
    left join totals
        on
            positions.participant_id = totals.participant_id and positions.month = totals.month
            and taken.deviation_bands = totals.deviation_bands and taken.deviation_price = totals.deviation_price
)

select
    *,
    cast(contract_yuan + buyback_yuan + exempt_yuan + deviation_yuan as decimal(18, 2)) as paid_yuan,
    cast({{ larger('deviation_yuan - at_average_yuan', '0') }} as decimal(18, 2)) as extra_cost_yuan
from costs
