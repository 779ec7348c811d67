-- Mechanism 三(八)3, 三(八)4: a month's claim within what is left of the annual cap, at the mechanism price less the
-- market's average. Once the known months alone have reached the cap, a missing one no longer matters.
with claims as (
    select
        *,
        opening_mwh + coalesce(sum(claim_mwh) over earlier, 0) as known_before_mwh,
        min(case when claim_mwh is null then month end) over earlier as first_missing_month,
        max(if(is_taken_as_none, 1, 0)) over earlier = 1 as opens_late
    from {{ ref('int_mechanism_claims') }}
    window earlier as (
        partition by participant_id, year order by month rows between unbounded preceding and 1 preceding
    )
),

averages as (
    select * from {{ ref('stg_reference_prices') }}
),

capped as (
    select
        claims.*,
        averages.price as average_price,
        averages.source_file as average_file,
        averages.source_line as average_line,
        claims.mechanism_price - averages.price as difference_price,
        case
            when claims.annual_mwh is null or claims.claim_mwh = 0 then claims.claim_mwh
            when claims.known_before_mwh >= claims.annual_mwh then 0
            when claims.first_missing_month is null
                then {{ smaller('claims.claim_mwh', 'claims.annual_mwh - claims.known_before_mwh') }}
        end as capped_mwh
    from claims
    left join averages
        on
            claims.market = averages.market and claims.month = averages.month
            and averages.kind = claims.technology || '_average'
    where claims.is_settled
)

select
    participant_id,
    year,
    month,
    market,
    technology,
    eligible_mwh,
    ratio,
    claim_mwh,
    annual_mwh,
    case
        when known_before_mwh >= annual_mwh then {{ r3('0') }}
        when first_missing_month is null then {{ r3('annual_mwh - known_before_mwh') }}
    end as cap_left_mwh,
    {{ r3('capped_mwh') }} as mechanism_mwh,
    mechanism_price,
    average_price,
    {{ r3('difference_price') }} as difference_price,
    {{ priced_if_any('capped_mwh', 'difference_price') }} as amount_yuan,
    first_missing_month,
    coalesce(opens_late, false) and annual_mwh is not null as opens_late,
    average_file,
    average_line,
    source_file,
    source_line
from capped
