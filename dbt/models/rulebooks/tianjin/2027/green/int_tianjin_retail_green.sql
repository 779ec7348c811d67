-- Tianjin 2027 green Art. 19 to 22: a retail user's green value, what it owes for green volume that it did not use,
-- within the cap, and what its retailer owes for volume that was not supplied.
with delivered as (
    select
        participant_id,
        month,
        {{ strict_sum('supplied_mwh') }} as supplied_mwh,
        {{ strict_sum('certificates') }} as certificates
    from {{ ref('int_tianjin_green_deliveries') }}
    group by participant_id, month
),

users as (
    select
        terms.*,
        delivered.certificates as delivered_certificates,
        {{ smaller('terms.metered_mwh', 'terms.green_mwh') }} as wanted_mwh,
        case
            when delivered.month is not null then delivered.supplied_mwh
            when terms.has_green_contracts then 0
            when terms.green_supplied_mwh is not null then least(terms.green_supplied_mwh, terms.green_mwh)
            when terms.is_retailer_here then 0
        end as supplied_mwh,
        compensation_cap_factor.value as cap_factor,
        idle_compensation_share.value as idle_share
    from {{ ref('int_tianjin_package_terms') }} as terms
    left join delivered on terms.participant_id = delivered.participant_id and terms.month = delivered.month
    {{ join_parameter('compensation_cap_factor', 'terms.market', 'terms.month') }}
    {{ join_parameter('idle_compensation_share', 'terms.market', 'terms.month') }}
    where terms.green_mwh > 0
),

volumes as (
    select
        *,
        {{ r3(smaller('wanted_mwh', 'supplied_mwh')) }} as used_mwh,
        {{ r3('green_mwh - wanted_mwh') }} as user_short_mwh,
        {{ r3(larger('green_mwh - supplied_mwh', '0')) }} as retailer_short_mwh,
        coalesce(compensation_price, 0) as standard_price
    from users
),

counted as (
    select
        *,
        cast(coalesce(delivered_certificates, floor(used_mwh)) as decimal(18, 0)) as certificates
    from volumes
),

with_prices as (
    select
        *,
        {{ priced_if_any('certificates', 'environmental_price') }} as value_yuan,
        {{ priced('certificates', times('environmental_price', 'cap_factor')) }} as most_yuan,
        if(certificates = 0, {{ r3(times('standard_price', 'idle_share')) }}, standard_price) as user_price
    from counted
),

uncapped as (
    select
        *,
        {{ billed('user_short_mwh', 'user_price') }} as uncapped_yuan,
        {{ billed('retailer_short_mwh', 'standard_price') }} as retailer_compensation_yuan
    from with_prices
),

capped as (
    select
        *,
        cast(case
            when certificates = 0 or uncapped_yuan = 0 then uncapped_yuan
            else {{ smaller('uncapped_yuan', 'most_yuan - value_yuan') }}
        end as decimal(18, 2)) as user_compensation_yuan
    from uncapped
)

select
    participant_id,
    month,
    retailer_id,
    green_mwh,
    metered_mwh,
    {{ r3('supplied_mwh') }} as supplied_mwh,
    green_supplied_mwh,
    is_retailer_here,
    used_mwh,
    certificates,
    environmental_price,
    compensation_price,
    cap_factor,
    idle_share,
    value_yuan,
    user_short_mwh,
    user_price,
    user_compensation_yuan < uncapped_yuan as is_capped,
    user_compensation_yuan,
    retailer_short_mwh,
    retailer_compensation_yuan,
    {{ r2('value_yuan + user_compensation_yuan - retailer_compensation_yuan') }} as total_yuan,
    source_file,
    source_line
from capped
