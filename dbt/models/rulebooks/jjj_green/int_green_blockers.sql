-- Every figure of this market that is withheld, and what to supply for it.
{% set at = {'participant_id': 'participant_id', 'month': 'month'} %}

with tiers as (
    select * from {{ ref('int_green_tiers') }}
),

claims as (
    select * from {{ ref('int_green_refund_claims') }}
),

unguaranteed as (
    select guarantees.*
    from {{ ref('int_guaranteed_energy') }} as guarantees
    inner join {{ ref('int_participant_months') }} as settled
        on guarantees.participant_id = settled.participant_id and guarantees.month = settled.month
    where guarantees.on_grid_mwh is null
),

uncut as (
    {% for side in ['seller_id', 'buyer_id'] %}
        select
            cuts.{{ side }} as participant_id,
            cuts.month,
            cuts.whole_market
        from {{ ref('int_heating_cuts') }} as cuts
        inner join {{ ref('int_participant_months') }} as settled
            on cuts.{{ side }} = settled.participant_id and cuts.month = settled.month
        where cuts.settled_mwh is null and settled.market = 'jjj_green'
        {{ 'union' if not loop.last }}
    {% endfor %}
),

without_benchmark as (
    select
        participant_id,
        month,
        origin_month as price_month
    from tiers
    where tier = 'guaranteed' and price_yuan_per_mwh is null
    union
    select
        participant_id,
        december,
        december as price_month
    from claims
    where excess_mwh > 0 and december_benchmark_price is null
),

without_excess_price as (
    select distinct
        participant_id,
        month
    from tiers
    where tier = 'excess' and price_yuan_per_mwh is null
),

withheld as (
    select distinct
        participant_id,
        month
    from tiers
    where mwh is null
),

unrefunded as (
    select
        refunds.participant_id,
        make_date(refunds.year, 12, 1) as month,
        case
            when pools.alpha is null and pools.heating_mwh > 0 then 'alpha'
            when pools.is_published and refunds.heating_mwh + refunds.bilateral_mwh is not null then 'totals'
            else 'parts'
        end as lacking
    from {{ ref('int_green_refunds') }} as refunds
    inner join {{ ref('int_green_refund_pools') }} as pools on refunds.year = pools.year
    where refunds.refund_yuan is null
)

select
    {{ finding('blocker', 'grid_generation_missing', say(
        'The guaranteed {} energy of {} in {} is withheld. Supply grid_generation for all twelve months of {}.',
        'technology', 'participant_id', month_label('month'), 'year(month) - 1'
    ), **at) }}
from unguaranteed
union all
select
    {{ finding('blocker', 'guaranteed_price_missing', say(
        '{} needs the coal benchmark of its region for {}. Supply it in benchmark_prices.',
        'participant_id', listed(month_label('price_month'))
    ), **at) }}
from without_benchmark
group by participant_id, month
union all
select
    {{ finding('blocker', 'excess_price_missing', say(
        'The excess energy of {} in {} has no price. Supply excess_price in green_years.',
        'participant_id', month_label('month')
    ), **at) }}
from without_excess_price
union all
select
    {{ finding('blocker', 'heating_use_missing', say(
        'The heating listings of {} in {} are withheld until every heating user has a reading.',
        'participant_id', month_label('month')
    ), **at) }}
from uncut
where whole_market
union all
select
    {{ finding('blocker', 'heating_totals_missing', say(
        'The heating listings of {} in {} are withheld: whole_market is false. Supply published_heating_totals.',
        'participant_id', month_label('month')
    ), **at) }}
from uncut
where not whole_market
union all
select
    {{ finding('blocker', 'tiers_withheld', say(
        'Some tiers of {} in {} are withheld: a reading or a lot of this or an earlier month of the year is missing.',
        'participant_id', month_label('month')
    ), **at) }}
from withheld
union all
select
    {{ finding('blocker', 'transfer_delivery_missing', say(
        'What {} delivered of transfer {} of {} is not known. Supply {}.',
        'taker_id', 'contract_id', month_label('origin_month'),
        "case when basis = 'tiers' then 'what its own blockers ask for' else 'published_transfer_deliveries' end"
    ), participant_id='giver_id', month='month') }}
from {{ ref('int_transfer_deliveries') }}
where mwh is null
{% for lacking, code, remedy in [
    ('alpha', 'alpha_missing', 'Supply alpha in green_years.'),
    ('totals', 'refund_totals_missing', 'Supply published_green_totals, with volumes no lower than its own.'),
    ('parts', 'refund_withheld', 'It needs the volumes and prices of every generator: see the other blockers.'),
] %}
    union all
    select
        {{ finding('blocker', code, say(
            'The refund of {} for {} is withheld. ' ~ remedy, 'participant_id', 'year(month)'
        ), **at) }}
    from unrefunded
    where lacking = '{{ lacking }}'
{% endfor %}
