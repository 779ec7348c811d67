-- Beijing green 六: certificates that are withheld, rest on an assumption, or are not settled at all.
{% set at_row = {'file': 'source_file', 'line': 'source_line', 'participant_id': 'participant_id', 'month': 'month'} %}

with contracts as (
    select
        sides.*,
        certificates.certificates,
        case when sides.is_buyer_settled then sides.buyer_id else sides.seller_id end as participant_id
    from {{ ref('int_certificate_sides') }} as sides
    inner join {{ ref('int_green_certificates') }} as certificates
        on sides.contract_id = certificates.contract_id and sides.month = certificates.month
),

sides as (
    {% for side in ['seller', 'buyer'] %}
        select
            *,
            '{{ side }}' as side,
            {{ side }}_id as party_id,
            {{ side }}_basis as basis,
            {{ side }}_side_mwh as side_mwh
        from contracts
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

uncounted as (
    select
        contracts.buyer_id,
        contracts.month
    from {{ ref('int_contracts') }} as contracts
    inner join {{ ref('int_participant_months') }} as settled
        on contracts.seller_id = settled.participant_id and contracts.month = settled.month
    left join {{ ref('int_certificate_sides') }} as counted
        on contracts.contract_id = counted.contract_id and contracts.month = counted.month
    where contracts.kind = 'green' and contracts.environmental_price > 0 and counted.month is null
)

select
    {{ finding('blocker', 'green_volume_missing', say(
        'The certificates of contract {} in {} are withheld: {}.', 'contract_id', month_label('month'),
        "case when basis = 'unknown' then "
        ~ say('{} is not metered here. Supply {}_side_mwh in green_volumes', 'party_id', 'side')
        ~ ' else ' ~ say('the energy of {} is withheld', 'party_id') ~ ' end'
    ), **at_row) }}
from sides
where side_mwh is null
union all
select
    {{ finding('blocker', 'environmental_price_missing', say(
        'The environmental value of contract {} in {} is withheld. Supply its environmental_price, even if it is 0.',
        'contract_id', month_label('month')
    ), **at_row) }}
from contracts
where environmental_price is null and certificates > 0
union all
select
    {{ finding('warning', 'green_volume_assumed', say(
        '{} is not metered here, so in {} its side of {} is taken as met in full. Supply green_volumes if it was not.',
        'party_id', 'year(month)', listed('contract_id')
    ), participant_id='participant_id', month='min(month)') }}
from sides
where basis = 'assumed'
group by participant_id, party_id, year(month)
union all
select
    {{ finding('warning', 'certificates_not_settled', say(
        'The environmental value of what {} bought in {} is not settled: it is not settled here as a Beijing buyer.',
        'buyer_id', 'year(month)'
    ), participant_id='buyer_id', month='min(month)') }}
from uncounted
group by buyer_id, year(month)
