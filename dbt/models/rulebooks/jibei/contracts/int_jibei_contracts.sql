-- Jibei 五1: each contract as a wholesale participant holds it. A sale to another province has its delivered volume.
select
    legs.participant_id,
    legs.month,
    legs.contract_id,
    legs.role,
    legs.kind,
    legs.is_buyer,
    contracts.buyer_id,
    legs.mwh as signed_mwh,
    if(exports.month is null, legs.mwh, exports.delivered_mwh) as mwh,
    exports.month is not null as is_export,
    coalesce(not exports.is_stated, false) as is_delivery_assumed,
    legs.kind <> 'transfer' and exports.month is null and year(contracts.signed_at) < year(legs.month) as is_annual,
    {{ has_period_volumes('contracts') }} as has_periods,
    -- Its seller is paid what its buyer pays, so both wait for the volumes that either side needs.
    not {{ has_period_volumes('contracts') }} and (holders.is_by_period or coalesce(buyers.is_by_period, false))
        as lacks_periods,
    contracts.sharp_mwh,
    contracts.peak_mwh,
    contracts.flat_mwh,
    contracts.valley_mwh,
    contracts.deep_valley_mwh,
    contracts.sharp_price,
    contracts.peak_price,
    contracts.price as flat_price,
    contracts.valley_price,
    contracts.deep_valley_price,
    contracts.environmental_price,
    legs.source_file,
    legs.source_line
from {{ ref('int_contract_legs') }} as legs
inner join {{ ref('int_contracts') }} as contracts
    on legs.contract_id = contracts.contract_id and legs.month = contracts.month
inner join {{ ref('int_jibei_parties') }} as holders
    on legs.participant_id = holders.participant_id and legs.month = holders.month
left join {{ ref('int_jibei_parties') }} as buyers
    on contracts.buyer_id = buyers.participant_id and legs.month = buyers.month
left join {{ ref('int_jibei_exports') }} as exports
    on legs.contract_id = exports.contract_id and legs.month = exports.month and not legs.is_buyer
where legs.is_settleable and (legs.mwh <> 0 or exports.delivered_mwh <> 0)
