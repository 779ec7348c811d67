-- Beijing 四(三): the volume that a wholesale buyer declared for each period, transfers given taken off.
{% set periods = ['sharp', 'peak', 'flat', 'valley'] %}

with contracts as (
    select
        *,
        coalesce(sharp_mwh, peak_mwh, flat_mwh, valley_mwh) is not null as is_declared
    from {{ ref('stg_contracts') }}
),

sides as (
    select
        *,
        buyer_id as participant_id,
        1 as direction
    from contracts
    union all
    select
        *,
        seller_id as participant_id,
        -1 as direction
    from contracts
    where kind = 'transfer'
)

select
    sides.participant_id,
    sides.month,
    {% for period in periods %}
        sum(sides.direction * coalesce(sides.{{ period }}_mwh, 0)) as {{ period }}_mwh,
    {% endfor %}
    count(case when not sides.is_declared and sides.mwh > 0 then 1 end) = 0 as is_fully_declared
from sides
inner join {{ ref('int_participant_months') }} as buyers
    on sides.participant_id = buyers.participant_id and sides.month = buyers.month
where buyers.role in ('direct_user', 'retailer')
group by sides.participant_id, sides.month
having count(case when sides.is_declared then 1 end) > 0
