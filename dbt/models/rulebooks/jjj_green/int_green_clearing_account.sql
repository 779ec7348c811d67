-- JJJ Art. 12, 58, 61, 66: the grid collects from buyers and pays generators. What it is left with, by cause.
-- Subsidies pass through, and are no part of it. Positive is held by the grid.
{% set entries = [
    'buyers_paid', 'generators_received', 'guaranteed', 'excess', 'undelivered', 'lapsed', 'refunded',
    'heating_above_contract', 'government_price', 'other_markets',
] %}

with tiers as (
    select * from {{ ref('int_green_tiers') }}
),

transfers as (
    select * from {{ ref('int_transfer_deliveries') }}
),

-- What generators would be paid for each contract if they delivered it in full.
sales as (
    select
        contracts.month,
        contracts.kind <> 'transfer' and contracts.buyer_market = 'jjj_green' and contracts.buyer_role <> 'generator'
            as is_within_market,
        {{ priced(
            "case when contracts.kind = 'heating_listing' then cuts.settled_mwh else contracts.mwh end",
            'contracts.price'
        ) }}
        * case
            when contracts.kind <> 'transfer' then 1
            when contracts.seller_market = contracts.buyer_market then 0
            when contracts.buyer_market = 'jjj_green' then 1
            else -1
        end as amount_yuan
    from {{ ref('int_contracts') }} as contracts
    left join {{ ref('int_heating_cuts') }} as cuts
        on contracts.contract_id = cuts.contract_id and contracts.month = cuts.month
    where
        contracts.kind <> 'green' and contracts.seller_role = 'generator'
        and (
            contracts.seller_market = 'jjj_green'
            or (contracts.kind = 'transfer' and contracts.buyer_market = 'jjj_green')
        )
),

-- A lapsed transfer was paid for by the original's buyer, at the original's price.
lapsed as (
    select
        lots.december as month,
        {{ priced('lots.lapsed_mwh', 'coalesce(originals.price, lots.price)') }} as amount_yuan
    from {{ ref('int_green_lot_balances') }} as lots
    left join {{ ref('int_contracts') }} as taken
        on lots.contract_id = taken.contract_id and lots.origin_month = taken.month
    left join {{ ref('int_contracts') }} as originals
        on
            taken.kind = 'transfer' and taken.seller_market = 'jjj_green'
            and taken.original_contract_id = originals.contract_id and taken.month = originals.month
    where lots.tier not in ('guaranteed', 'green')
),

refunds as (
    select
        make_date(year, 12, 1) as month,
        refund_yuan
    from {{ ref('int_green_refunds') }}
),

{% set postings = [
    ("'buyers_paid'", 'total_yuan', ref('int_green_buyer_settlements'), 'true'),
    ("'generators_received'", 'amount_yuan', 'tiers', 'true'),
    ("'generators_received'", 'original_yuan - transfer_yuan', 'transfers', 'true'),
    ("'generators_received'", 'refund_yuan', 'refunds', 'true'),
    ('tier', '-amount_yuan', 'tiers', "tier in ('guaranteed', 'excess')"),
    ("'undelivered'", 'amount_yuan', 'sales', 'true'),
    ("'undelivered'", '-amount_yuan', 'tiers', "tier in ('heating', 'olympic', 'bilateral')"),
    ("'undelivered'", 'transfer_yuan - original_yuan', 'transfers', 'true'),
    ("'undelivered'", '-amount_yuan', 'lapsed', 'true'),
    ("'lapsed'", 'amount_yuan', 'lapsed', 'true'),
    ("'refunded'", '-refund_yuan', 'refunds', 'true'),
    ("'heating_above_contract'", 'heating_above_contract_yuan', ref('int_green_buyer_settlements'), 'true'),
    ("'government_price'", 'metered_yuan + recovered_yuan', ref('int_green_buyer_settlements'), 'true'),
    ("'other_markets'", 'amount_yuan', ref('int_green_purchases'), 'not is_within_market'),
    ("'other_markets'", '-amount_yuan', 'sales', 'not is_within_market'),
    ("'other_markets'", '-amount_yuan', 'tiers', "tier = 'green'"),
] %}
postings as (
    {% for entry, amount, relation, condition in postings %}
        select
            month,
            {{ entry }} as entry,
            {{ r2(amount) }} as amount_yuan
        from {{ relation }}
        where {{ condition }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

months as (
    select
        {% for entry in entries %}
            {{ r2(strict_sum("case when postings.entry = '" ~ entry ~ "' then postings.amount_yuan else 0 end")) }}
                as {{ entry }}_yuan,
        {% endfor %}
        markets.month
    from {{ ref('int_market_months') }} as markets
    cross join {{ ref('stg_run_settings') }} as settings
    left join postings on markets.month = postings.month
    where markets.market = 'jjj_green' and markets.is_settled and settings.whole_market
    group by markets.month
)

select
    month,
    {% for entry in entries %}
        {{ entry }}_yuan,
    {% endfor %}
    {{ r2('buyers_paid_yuan - generators_received_yuan') }} as balance_yuan
from months
