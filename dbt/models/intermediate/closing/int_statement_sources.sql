-- JJJ Art. 57: the input rows that a participant needs to check its month. A line names the row of its own terms;
-- these are the readings, prices and volumes behind them.
{% set one_row = 'source_file, source_line as first_line, source_line as last_line, 1 as row_count' %}

with settled as (
    select * from {{ ref('int_participant_months') }}
),

meter_months as (
    select * from {{ ref('int_meter_months') }}
    where is_settled
),

readings as (
    select
        meter_months.participant_id,
        meter_months.month,
        'meter_readings' as input,
        meter_months.meter_id as reference,
        {{ say('{} kWh', trimmed('meter_months.interval_kwh')) }} as figures,
        files.source_file,
        files.first_line,
        files.last_line,
        files.row_count
    from meter_months
    inner join {{ ref('reading_sources') }} as files
        on meter_months.meter_id = files.meter_id and meter_months.month = files.month
    union all
    select
        meter_months.participant_id,
        meter_months.month,
        'monthly_readings' as input,
        meter_months.meter_id as reference,
        {{ say('{} kWh', trimmed('meter_months.kwh')) }} as figures,
        monthly.source_file,
        min(monthly.source_line) as first_line,
        max(monthly.source_line) as last_line,
        count(*) as row_count
    from meter_months
    inner join {{ source('inputs', 'monthly_readings') }} as monthly
        on meter_months.meter_id = monthly.meter_id and meter_months.month = monthly.month
    group by
        meter_months.participant_id, meter_months.month, meter_months.meter_id, meter_months.kwh, monthly.source_file
),

retail as (
    select * from {{ source('inputs', 'retail_contracts') }}
),

exemptions as (
    select
        participant_id,
        month,
        'exemptions' as input,
        kind as reference,
        {{ say('{} MWh', trimmed('sum(abs(mwh))')) }} as figures,
        source_file,
        min(source_line) as first_line,
        max(source_line) as last_line,
        count(*) as row_count
    from {{ source('inputs', 'exemptions') }}
    group by participant_id, month, kind, source_file
),

own as (
    select * from readings
    union all
    select * from exemptions
    union all
    select
        participant_id,
        month,
        'retail_contracts' as input,
        retailer_id as reference,
        {{ say('{}, {} MWh', 'package', trimmed('contract_mwh')) }} as figures,
        {{ one_row }}
    from retail
),

-- A retailer's figures are its users', who may be thousands: one row for each file.
of_users as (
    select
        retail.retailer_id as participant_id,
        own.month,
        own.input,
        '' as reference,
        cast(null as string) as figures,
        own.source_file,
        min(own.first_line) as first_line,
        max(own.last_line) as last_line,
        sum(own.row_count) as row_count
    from own
    inner join retail on own.participant_id = retail.participant_id and own.month = retail.month
    group by retail.retailer_id, own.month, own.input, own.source_file
),

contracts as (
    {% for side in ['seller_id', 'buyer_id'] %}
        select
            {{ side }} as participant_id,
            month,
            'contracts' as input,
            contract_id as reference,
            {{ say('{}, {} MWh × {}', 'kind', trimmed('mwh'), trimmed('price')) }} as figures,
            {{ one_row }}
        from {{ source('inputs', 'contracts') }}
        {{ 'union' if not loop.last }}
    {% endfor %}
),

green_generators as (
    select * from settled
    where market = 'jjj_green' and role = 'generator'
),

guarantee as (
    select
        green_generators.participant_id,
        green_generators.month,
        'installed_capacity' as input,
        phases.phase_id as reference,
        {{ say('{}, {} MW', 'phases.technology', trimmed('phases.capacity_mw')) }} as figures,
        {{ one_row }}
    from green_generators
    inner join {{ source('inputs', 'installed_capacity') }} as phases
        on green_generators.participant_id = phases.participant_id
    where
        phases.commissioned_on <= green_generators.month and coalesce(phases.retired_on > green_generators.month, true)
    union all
    select
        green_generators.participant_id,
        green_generators.month,
        'green_years' as input,
        cast(years.year as string) as reference,
        cast(null as string) as figures,
        {{ one_row }}
    from green_generators
    inner join {{ source('inputs', 'green_years') }} as years on year(green_generators.month) = years.year
    union all
    select
        green_generators.participant_id,
        green_generators.month,
        'grid_generation' as input,
        cast(year(grid.month) as string) as reference,
        cast(null as string) as figures,
        grid.source_file,
        min(grid.source_line) as first_line,
        max(grid.source_line) as last_line,
        count(*) as row_count
    from green_generators
    inner join {{ source('inputs', 'grid_generation') }} as grid on year(green_generators.month) - 1 = year(grid.month)
    group by green_generators.participant_id, green_generators.month, year(grid.month), grid.source_file
),

prices as (
    select
        settled.participant_id,
        settled.month,
        'benchmark_prices' as input,
        settled.region as reference,
        {{ trimmed('benchmarks.price') }} as figures,
        {{ one_row }}
    from settled
    inner join {{ ref('stg_benchmark_prices') }} as benchmarks
        on settled.region = benchmarks.region and {{ in_force('benchmarks', 'settled.month') }}
    where settled.role = 'retail_user' or (settled.market = 'jjj_green' and settled.role = 'generator')
    union all
    select
        settled.participant_id,
        settled.month,
        'auction_results' as input,
        auctions.zone as reference,
        {{ say('{} MWh × {}', trimmed('auctions.mwh'), trimmed('auctions.price')) }} as figures,
        {{ one_row }}
    from settled
    inner join {{ source('inputs', 'auction_results') }} as auctions
        on settled.market = auctions.market and settled.month = auctions.month
    where settled.role in ('generator', 'direct_user', 'retailer')
    union all
    select
        settled.participant_id,
        settled.month,
        'grid_payments' as input,
        '' as reference,
        cast(payments.amount_yuan as string) as figures,
        {{ one_row }}
    from settled
    inner join {{ source('inputs', 'grid_payments') }} as payments on settled.month = payments.month
    where settled.market = 'beijing' and settled.role in ('direct_user', 'retailer')
),

gathered as (
    {% for part in ['own', 'of_users', 'contracts', 'guarantee', 'prices'] %}
        select * from {{ part }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    gathered.participant_id,
    gathered.month,
    gathered.input,
    coalesce(gathered.reference, '') as reference,
    gathered.figures,
    gathered.source_file,
    cast(gathered.first_line as bigint) as first_line,
    cast(gathered.last_line as bigint) as last_line,
    cast(gathered.row_count as bigint) as row_count
from gathered
inner join settled on gathered.participant_id = settled.participant_id and gathered.month = settled.month
