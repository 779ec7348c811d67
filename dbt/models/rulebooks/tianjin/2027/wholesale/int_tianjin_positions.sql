-- Tianjin 2027 Art. 32, 39(三): the energy that a wholesale user's books are set against. A settled month has no day;
-- a projection has the day on which it is made, and takes the latest base price that is out.
with prices as (
    select
        month as valid_from,
        price as base_price,
        lead(month, 1, date '9999-12-01') over (order by month) as superseded_on
    from {{ ref('stg_reference_prices') }}
    where market = 'tianjin' and kind = 'base'
)

select
    participant_id,
    month,
    cast(null as date) as day,
    market,
    role,
    is_on_agency,
    {{ r3('metered_mwh') }} as energy_mwh,
    base_price,
    if(base_price is null, 'none', 'base') as price_basis
from {{ ref('int_tianjin_parties') }}
where role in ('direct_user', 'retailer')
union all
select
    energy.participant_id,
    energy.month,
    energy.day,
    participants.market,
    participants.role,
    false as is_on_agency,
    energy.projected_mwh as energy_mwh,
    prices.base_price,
    case
        when prices.valid_from = energy.month then 'base'
        when prices.valid_from < energy.month then 'earlier_base'
        else 'none'
    end as price_basis
from {{ ref('int_projected_energy') }} as energy
inner join {{ ref('stg_participant_periods') }} as participants
    on energy.participant_id = participants.participant_id and {{ in_force('participants', 'energy.month') }}
{{ join_term('wholesale_method', 'participants.market', 'energy.month') }}
left join prices on {{ in_force('prices', 'energy.month') }}
where participants.market = 'tianjin' and wholesale_method.value = 'books'
