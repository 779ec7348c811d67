-- Jibei 三(三), 五1: each contract by period, paid in full whatever was metered. One without period volumes has a single
-- row without a period: at the flat price, or withheld where a party to it settles by period.
with contracts as (
    select * from {{ ref('int_jibei_contracts') }}
),

party_periods as (
    select * from {{ ref('int_jibei_party_periods') }}
),

declared as (
    select
        contracts.*,
        own.period,
        own.counts_as,
        own.is_outside_calendar,
        {{ of_period('own.period', 'contracts', 'mwh') }} as declared_mwh,
        {{ of_period('own.period', 'contracts', 'price') }} as stated_price,
        coalesce(buyers.at_voltage, own.period) as priced_as
    from contracts
    inner join party_periods as own on contracts.participant_id = own.participant_id and contracts.month = own.month
    left join party_periods as buyers
        on contracts.buyer_id = buyers.participant_id and contracts.month = buyers.month and own.period = buyers.period
    where contracts.has_periods
),

with_ratios as (
    select
        declared.*,
        {{ of_period('declared.priced_as', 'months', 'ratio') }} as ratio
    from declared
    inner join {{ ref('int_jibei_months') }} as months on declared.month = months.month
    where declared.declared_mwh > 0
),

-- This signs the volumes of a transfer that is given, and scales those of an export to what was delivered.
allocated as (
    {{ allocate('with_ratios', 'mwh', 'declared_mwh', 'participant_id, month, contract_id', 'period', 3, 'part_mwh') }}
),

parts as (
    select
        participant_id,
        month,
        contract_id,
        period,
        counts_as,
        is_outside_calendar,
        part_mwh as mwh,
        ratio,
        stated_price is null as is_price_by_ratio,
        coalesce(stated_price, {{ r3(times('flat_price', 'ratio')) }}) as price
    from allocated
    union all
    select
        participant_id,
        month,
        contract_id,
        null as period,
        'flat' as counts_as,
        false as is_outside_calendar,
        mwh,
        1 as ratio,
        false as is_price_by_ratio,
        if(lacks_periods, null, flat_price) as price
    from contracts
    where not has_periods
)

select
    parts.*,
    contracts.role,
    contracts.kind,
    contracts.is_buyer,
    contracts.is_export,
    contracts.is_delivery_assumed,
    contracts.is_annual,
    contracts.lacks_periods,
    contracts.flat_price,
    {{ times('parts.mwh', 'parts.price') }} as value_yuan,
    {{ priced('parts.mwh', 'parts.price') }} as amount_yuan,
    contracts.source_file,
    contracts.source_line
from parts
inner join contracts
    on
        parts.participant_id = contracts.participant_id and parts.month = contracts.month
        and parts.contract_id = contracts.contract_id
