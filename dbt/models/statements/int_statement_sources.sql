-- JJJ Art. 57: the input rows that a participant needs to check its month. A line names the row of its own terms;
-- these are the readings, prices and volumes behind them.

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
        {{ say('{meter_months.interval_kwh:trim} kWh') }} as figures,
        files.source_file,
        files.first_line,
        files.last_line,
        files.row_count
    from meter_months
    inner join {{ ref('stg_reading_sources') }} as files
        on meter_months.meter_id = files.meter_id and meter_months.month = files.month
    union all
    select
        meter_months.participant_id,
        meter_months.month,
        'monthly_readings' as input,
        meter_months.meter_id as reference,
        {{ say('{meter_months.kwh:trim} kWh') }} as figures,
        monthly.source_file,
        min(monthly.source_line) as first_line,
        max(monthly.source_line) as last_line,
        count(*) as row_count
    from meter_months
    inner join {{ ref('stg_monthly_readings') }} as monthly
        on meter_months.meter_id = monthly.meter_id and meter_months.month = monthly.month
    group by
        meter_months.participant_id, meter_months.month, meter_months.meter_id, meter_months.kwh, monthly.source_file
),

retail as (
    select * from {{ ref('stg_retail_contracts') }}
),

exemptions as (
    select
        participant_id,
        month,
        'exemptions' as input,
        kind as reference,
        {{ trimmed('sum(abs(mwh))') }} || ' MWh' as figures,
        source_file,
        min(source_line) as first_line,
        max(source_line) as last_line,
        count(*) as row_count
    from {{ ref('stg_exemptions') }}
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
        {{ say('{package}, {contract_mwh:trim} MWh') }} as figures,
        source_file,
        source_line as first_line,
        source_line as last_line,
        1 as row_count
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
    select
        if(sides.is_buyer, contracts.buyer_id, contracts.seller_id) as participant_id,
        contracts.month,
        'contracts' as input,
        contracts.contract_id as reference,
        {{ say('{contracts.kind}, {contracts.mwh:trim} MWh × {contracts.price:trim}') }} as figures,
        contracts.source_file,
        contracts.source_line as first_line,
        contracts.source_line as last_line,
        1 as row_count
    from {{ ref('stg_contracts') }} as contracts
    cross join (values (true), (false)) as sides (is_buyer)
    union all
    select
        if(sides.is_buyer, contracts.buyer_id, contracts.seller_id) as participant_id,
        contracts.month,
        'contract_reductions' as input,
        concat_ws(' ', contracts.contract_id, reductions.period, reductions.reference) as reference,
        {{ say('−{reductions.mwh:trim} MWh') }} as figures,
        reductions.source_file,
        reductions.source_line as first_line,
        reductions.source_line as last_line,
        1 as row_count
    from {{ ref('stg_contract_reductions') }} as reductions
    inner join {{ ref('stg_contracts') }} as contracts
        on reductions.contract_id = contracts.contract_id and reductions.month = contracts.month
    cross join (values (true), (false)) as sides (is_buyer)
),

prices as (
    select
        settled.participant_id,
        settled.month,
        'benchmark_prices' as input,
        settled.region as reference,
        {{ trimmed('benchmarks.price') }} as figures,
        benchmarks.source_file,
        benchmarks.source_line as first_line,
        benchmarks.source_line as last_line,
        1 as row_count
    from settled
    inner join {{ ref('stg_benchmark_prices') }} as benchmarks
        on settled.region = benchmarks.region and {{ in_force('benchmarks', 'settled.month') }}
    where settled.role = 'retail_user'
    union all
    select
        settled.participant_id,
        settled.month,
        'auction_results' as input,
        coalesce(auctions.zone, '') as reference,
        case
            when auctions.mwh is null then {{ say('{auctions.price:trim} yuan/MWh') }}
            else {{ say('{auctions.mwh:trim} MWh × {auctions.price:trim}') }}
        end as figures,
        auctions.source_file,
        auctions.source_line as first_line,
        auctions.source_line as last_line,
        1 as row_count
    from settled
    inner join {{ ref('stg_auction_results') }} as auctions
        on settled.market = auctions.market and settled.month = auctions.month
    where settled.role in ('generator', 'direct_user', 'retailer')
),

dated_facts as (
    select
        settled.participant_id,
        settled.month,
        'agency_purchases' as input,
        {{ month_label('periods.valid_from') }} as reference,
        cast(null as string) as figures,
        periods.source_file,
        periods.source_line as first_line,
        periods.source_line as last_line,
        1 as row_count
    from settled
    inner join {{ ref('stg_agency_purchases') }} as periods
        on
            settled.participant_id = periods.participant_id
            and {{ valid_during('periods', 'settled.month', 'settled.month') }}
    union all
    select
        settled.participant_id,
        settled.month,
        'participant_changes' as input,
        {{ month_label('changes.valid_from') }} as reference,
        cast(null as string) as figures,
        changes.source_file,
        changes.source_line as first_line,
        changes.source_line as last_line,
        1 as row_count
    from settled
    inner join {{ ref('stg_participant_changes') }} as changes
        on settled.participant_id = changes.participant_id and settled.month >= changes.valid_from
),

of_rulebooks as (
    {{ from_rulebooks('sources') }}
),

gathered as (
    select * from own
    union all
    select * from of_users
    union all
    select * from contracts
    union all
    select * from prices
    union all
    select * from dated_facts
    union all
    select * from of_rulebooks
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
