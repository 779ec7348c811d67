-- JJJ Art. 12, 58, 61, 66: the grid collects from buyers and pays generators. What it is left with, by cause.
-- Subsidies pass through, and are no part of it. Positive is held by the grid.
with months as (
    select markets.month
    from {{ ref('int_market_months') }} as markets
    cross join {{ ref('stg_run_settings') }} as settings
    where markets.market = 'jjj_green' and markets.is_settled and settings.whole_market
),

postings as (
    select
        months.month,
        if(postings.side = 'generators', -postings.amount_yuan, 0) as received_yuan,
        if(postings.cause = 'guaranteed', postings.amount_yuan, 0) as guaranteed_yuan,
        if(postings.cause = 'excess', postings.amount_yuan, 0) as excess_yuan,
        if(postings.cause = 'undelivered', postings.amount_yuan, 0) as undelivered_yuan,
        if(postings.cause = 'lapsed', postings.amount_yuan, 0) as lapsed_yuan,
        if(postings.cause = 'refunded', postings.amount_yuan, 0) as refunded_yuan,
        if(postings.cause = 'heating_above_contract', postings.amount_yuan, 0) as heating_above_contract_yuan,
        if(postings.cause = 'government_price', postings.amount_yuan, 0) as government_price_yuan,
        if(postings.cause = 'other_markets', postings.amount_yuan, 0) as other_markets_yuan
    from months
    left join {{ ref('int_green_postings') }} as postings on months.month = postings.month
),

causes as (
    select
        month,
        {{ r2(strict_sum('received_yuan')) }} as generators_received_yuan,
        {{ r2(strict_sum('guaranteed_yuan')) }} as guaranteed_yuan,
        {{ r2(strict_sum('excess_yuan')) }} as excess_yuan,
        {{ r2(strict_sum('undelivered_yuan')) }} as undelivered_yuan,
        {{ r2(strict_sum('lapsed_yuan')) }} as lapsed_yuan,
        {{ r2(strict_sum('refunded_yuan')) }} as refunded_yuan,
        {{ r2(strict_sum('heating_above_contract_yuan')) }} as heating_above_contract_yuan,
        {{ r2(strict_sum('government_price_yuan')) }} as government_price_yuan,
        {{ r2(strict_sum('other_markets_yuan')) }} as other_markets_yuan
    from postings
    group by month
),

payments as (
    select
        month,
        total_yuan as amount_yuan
    from {{ ref('int_green_buyer_settlements') }}
    union all
    select
        lines.month,
        lines.amount_yuan
    from {{ ref('int_buyback_lines') }} as lines
    inner join {{ ref('int_participant_months') }} as parties
        on lines.participant_id = parties.participant_id and lines.month = parties.month
    where parties.market = 'jjj_green' and parties.role <> 'generator'
),

buyers as (
    select
        month,
        {{ strict_sum('amount_yuan') }} as paid_yuan
    from payments
    group by month
),

account as (
    select
        causes.*,
        if(buyers.month is null, 0, buyers.paid_yuan) as buyers_paid_yuan
    from causes
    left join buyers on causes.month = buyers.month
)

select
    month,
    {{ r2('buyers_paid_yuan') }} as buyers_paid_yuan,
    generators_received_yuan,
    guaranteed_yuan,
    excess_yuan,
    undelivered_yuan,
    lapsed_yuan,
    refunded_yuan,
    heating_above_contract_yuan,
    government_price_yuan,
    other_markets_yuan,
    {{ r2('buyers_paid_yuan - generators_received_yuan') }} as balance_yuan
from account
