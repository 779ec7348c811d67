-- Beijing 四, 七(一): the band of coal prices, under each edition that cites one, and no generator as a retail customer.
with coal as (
    select
        contracts.*,
        settled.is_high_energy,
        coal_price_article.value as article,
        {{ r3(times('settled.benchmark_price', '1 - price_band.value')) }} as floor_price,
        {{ r3(times('settled.benchmark_price', '1 + price_band.value')) }} as ceiling_price
    from {{ ref('int_contracts') }} as contracts
    inner join {{ ref('int_participant_months') }} as settled
        on contracts.buyer_id = settled.participant_id and contracts.month = settled.month
    {{ join_parameter('price_band', 'settled.market', 'settled.month') }}
    {{ join_term('coal_price_article', 'settled.market', 'settled.month') }}
    where
        coal_price_article.value is not null and contracts.fuel = 'coal' and contracts.kind <> 'transfer'
        and contracts.mwh > 0
),

bounds as (
    select
        coal.*,
        sides.bound,
        if(sides.bound = 'floor', coal.floor_price, coal.ceiling_price) as limit_price
    from coal
    cross join (values ('floor'), ('ceiling')) as sides (bound)
    where sides.bound = 'floor' or not coal.is_high_energy
),

customers as (
    select
        bound.retailer_id,
        make_date(cast(year(bound.month) as integer), 1, 1) as year_start,
        max(coalesce(generator_customer_article.value, retail_party_article.value)) as article,
        count(distinct case when participants.role = 'generator' then bound.participant_id end) as generator_count
    from {{ ref('stg_retail_contracts') }} as bound
    inner join {{ ref('stg_participant_periods') }} as participants
        on bound.participant_id = participants.participant_id and {{ in_force('participants', 'bound.month') }}
    inner join {{ ref('int_participant_months') }} as retailers
        on bound.retailer_id = retailers.participant_id and bound.month = retailers.month
    {{ join_term('generator_customer_article', 'retailers.market', 'retailers.month') }}
    {{ join_term('retail_party_article', 'retailers.market', 'retailers.month') }}
    where retailers.wholesale_method is not null
    group by bound.retailer_id, year(bound.month)
)

select
    'coal_price_' || bound as check_code,
    buyer_id as participant_id,
    contract_id as reference,
    'month' as period,
    month as period_start,
    limit_price as limit_value,
    price as actual_value,
    'yuan/MWh' as unit,
    if(bound = 'floor', price >= limit_price, price <= limit_price) as passed,
    article as rule,
    source_file,
    source_line
from bounds
union all
select
    'no_generator_customers' as check_code,
    retailer_id as participant_id,
    '' as reference,
    'year' as period,
    year_start as period_start,
    0 as limit_value,
    generator_count as actual_value,
    'generators' as unit,
    generator_count = 0 as passed,
    article as rule,
    null as source_file,
    null as source_line
from customers
