-- Jibei 五4: each pool of each month, from the whole market or from the exchange's published totals.
with totals as (
    select
        month,
        pool,
        {{ strict_sum('paid_in_yuan') }} as surplus_yuan,
        {{ strict_sum('mwh') }} as mwh,
        sum(mwh) as known_mwh
    from {{ ref('int_jibei_fund_members') }}
    group by month, pool
),

-- One pool that the exchange gives more energy shows that members of the market are absent.
outsized as (
    select distinct totals.month
    from totals
    inner join {{ ref('stg_jibei_fund_totals') }} as published
        on totals.month = published.month and totals.pool = published.pool
    where published.mwh > totals.mwh
),

judged as (
    select
        totals.month,
        totals.pool,
        coalesce(coverage.sign_of_part, {{ say('the published energy is above that of its members here') }})
            as sign_of_part,
        case
            when not coverage.whole_market and published.month is null then 'no_totals'
            when not coverage.whole_market and totals.known_mwh > published.mwh then 'totals_too_small'
            when not coverage.whole_market then 'published'
            -- A group's own pool does not need the other side, but without it the group is not whole either.
            when not coverage.holds_market or outsized.month is not null then 'part_of_market'
            when totals.surplus_yuan is null or totals.mwh is null then 'members_withheld'
            else 'computed'
        end as status,
        if(coverage.whole_market, totals.surplus_yuan, published.surplus_yuan) as surplus_yuan,
        if(coverage.whole_market, totals.mwh, published.mwh) as mwh,
        published.source_file,
        published.source_line
    from totals
    inner join {{ ref('int_jibei_coverage') }} as coverage on totals.month = coverage.month
    left join outsized on totals.month = outsized.month
    left join {{ ref('stg_jibei_fund_totals') }} as published
        on totals.month = published.month and totals.pool = published.pool and not coverage.whole_market
)

select
    month,
    pool,
    status,
    sign_of_part,
    cast(if(status in ('computed', 'published'), surplus_yuan, null) as decimal(18, 2)) as surplus_yuan,
    cast(if(status in ('computed', 'published'), mwh, null) as decimal(18, 3)) as mwh,
    source_file,
    source_line
from judged
