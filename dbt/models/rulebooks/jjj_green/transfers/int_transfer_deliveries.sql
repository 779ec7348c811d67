-- JJJ Art. 28: the giver keeps its terms. As the taker delivers, the giver is paid the original price and pays the
-- transfer price on that volume (interpretation).
with months as (
    select month from {{ ref('int_market_months') }}
    where market = 'jjj_green' and is_settled
),

takers as (
    select
        participant_id,
        year(month) as year,
        bool_or(has_meter) as has_meter
    from {{ ref('int_participant_months') }}
    where market = 'jjj_green'
    group by participant_id, year(month)
),

transfers as (
    select
        transfers.contract_id,
        transfers.month as origin_month,
        transfers.seller_id as giver_id,
        transfers.buyer_id as taker_id,
        transfers.original_contract_id,
        transfers.mwh,
        transfers.price,
        originals.price as original_price,
        transfers.month in (select months.month from months) as is_settled,
        case
            when transfers.buyer_market = 'jjj_green' and (settings.whole_market or takers.has_meter) then 'tiers'
            -- A wholesale market pays a generator its contract volume whatever it delivers.
            when settings.whole_market or wholesale_method.value is not null then 'in_full'
            else 'published'
        end as basis
    from {{ ref('int_contracts') }} as transfers
    cross join {{ ref('stg_run_settings') }} as settings
    left join takers on transfers.buyer_id = takers.participant_id and year(transfers.month) = takers.year
    left join {{ ref('int_contracts') }} as originals
        on transfers.original_contract_id = originals.contract_id and transfers.month = originals.month
    {{ join_term('wholesale_method', 'transfers.buyer_market', 'transfers.month') }}
    where
        transfers.kind = 'transfer' and transfers.mwh > 0
        and transfers.seller_market = 'jjj_green' and transfers.seller_role = 'generator'
),

published as (
    select * from {{ ref('stg_published_transfer_deliveries') }}
),

reported as (
    select
        'tiers' as basis,
        contract_id,
        origin_month,
        month,
        stage,
        mwh
    from {{ ref('int_green_tiers') }}
    union all
    -- A lot left open may be delivered in any later month that is withheld.
    select
        'tiers' as basis,
        lots.contract_id,
        lots.origin_month,
        later.month,
        'monthly' as stage,
        null as mwh
    from {{ ref('int_green_lot_balances') }} as lots
    inner join {{ ref('int_green_waterfall') }} as later
        on lots.participant_id = later.participant_id and lots.year = later.year and lots.due_month < later.month
    where lots.monthly_mwh is null and later.excess_mwh is null
    union all
    select
        'published' as basis,
        published.contract_id,
        published.origin_month,
        published.month,
        published.stage,
        published.mwh
    from published
    inner join months on published.month = months.month
    union all
    -- So may one of which nothing is published.
    select
        'published' as basis,
        transfers.contract_id,
        transfers.origin_month,
        months.month,
        'monthly' as stage,
        null as mwh
    from transfers
    inner join months on transfers.origin_month <= months.month and year(transfers.origin_month) = year(months.month)
    left join published
        on transfers.contract_id = published.contract_id and transfers.origin_month = published.origin_month
    where transfers.is_settled and published.month is null
),

deliveries as (
    select
        transfers.contract_id,
        transfers.origin_month,
        coalesce(reported.month, transfers.origin_month) as month,
        coalesce(reported.stage, 'monthly') as stage,
        transfers.giver_id,
        transfers.taker_id,
        transfers.original_contract_id,
        transfers.basis,
        transfers.original_price,
        transfers.price,
        case
            when transfers.basis = 'in_full' then transfers.mwh
            when reported.month is null then 0
            else reported.mwh
        end as mwh
    from transfers
    left join reported
        on
            transfers.contract_id = reported.contract_id and transfers.origin_month = reported.origin_month
            and transfers.basis = reported.basis
    -- One from before the books opened counts where its taker carried it in.
    where transfers.is_settled or reported.month is not null
)

select
    contract_id,
    origin_month,
    month,
    stage,
    {{ r3('mwh') }} as mwh,
    giver_id,
    taker_id,
    original_contract_id,
    basis,
    {{ r3('original_price') }} as original_price_yuan_per_mwh,
    {{ r3('price') }} as transfer_price_yuan_per_mwh,
    {{ priced('mwh', 'original_price') }} as original_yuan,
    {{ priced('mwh', 'price') }} as transfer_yuan
from deliveries
