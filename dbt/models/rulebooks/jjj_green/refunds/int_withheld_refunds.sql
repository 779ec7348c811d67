-- JJJ Art. 66, 67: what each withheld refund lacks.
select
    refunds.participant_id,
    claims.december as month,
    case
        when pools.alpha is null and pools.heating_mwh > 0 then 'alpha'
        when claims.heating_mwh + claims.bilateral_mwh + claims.excess_mwh is null then 'own_tiers'
        when not pools.is_published then 'parts'
        when pools.pool_yuan + pools.weight_mwh is null then 'totals'
        else 'consistent_totals'
    end as lacking
from {{ ref('int_green_refunds') }} as refunds
inner join {{ ref('int_green_refund_pools') }} as pools on refunds.year = pools.year
inner join {{ ref('int_green_refund_claims') }} as claims
    on refunds.participant_id = claims.participant_id and refunds.year = claims.year
where refunds.refund_yuan is null
