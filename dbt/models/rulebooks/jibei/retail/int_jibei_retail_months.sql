-- Jibei 五3: all that each retail user pays its retailer. Its price is the flat one.
select
    charges.participant_id,
    charges.month,
    charges.retailer_id,
    packages.package,
    packages.contract_mwh,
    charges.metered_mwh,
    0 as green_mwh,
    packages.raw_mwh - charges.deviation_mwh as exempt_mwh,
    charges.deviation_mwh,
    packages.flat_price as price_yuan_per_mwh,
    charges.energy_yuan,
    charges.deviation_yuan,
    0 as certificates,
    0 as certificate_yuan,
    -charges.refund_yuan - if(margins.month is null, 0, margins.refund_yuan) as other_yuan,
    case
        when not charges.is_retailer_held then 'nothing'
        when charges.deviation_yuan = 0 then 'price'
        else 'volume'
    end as rests_on
from {{ ref('int_jibei_retail_charges') }} as charges
inner join {{ ref('int_jibei_retail_prices') }} as packages
    on charges.participant_id = packages.participant_id and charges.month = packages.month
left join {{ ref('int_jibei_margin_refunds') }} as margins
    on charges.participant_id = margins.participant_id and charges.month = margins.month
