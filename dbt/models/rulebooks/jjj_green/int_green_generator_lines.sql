-- JJJ Art. 3, 28, 60–63, 67: a generator's statement lines. Certificates are paid under the Beijing green plan.
{% set at_source = {'source_file': 'source_file', 'source_line': 'source_line'} %}

with tiers as (
    select
        tiers.*,
        case
            when tiers.stage = 'year_end' and tiers.tier = 'excess' then 'year_end_excess'
            when tiers.stage = 'year_end' then 'year_end_delivery'
            else 'tier_' || tiers.tier
        end as line_type,
        case
            when tiers.stage = 'year_end' then 'JJJ Art. 60, 66'
            when tiers.tier = 'green' then 'Beijing green 六'
            when tiers.tier = 'excess' then 'JJJ Art. 62'
            when tiers.origin_month < tiers.month then 'JJJ Art. 61'
            when tiers.tier = 'heating' then 'JJJ Art. 60, 69'
            else 'JJJ Art. 60'
        end as rule,
        nullif(concat_ws(
            ',',
            case when tiers.stage = 'year_end' then 'year_end_clearing' end,
            case when tiers.stage = 'monthly' and tiers.origin_month < tiers.month then 'rollover_first' end,
            case tiers.tier
                when 'green' then 'green_served_first'
                when 'guaranteed' then 'capacity_on_first_day'
                when 'heating' then 'heating_contracts_stand'
            end,
            case when tiers.tier = 'excess' and years.is_price_estimated then 'excess_price_estimated' end
        ), '') as readings
    from {{ ref('int_green_tiers') }} as tiers
    inner join {{ ref('int_green_years') }} as years on year(tiers.month) = years.year
),

transfers as (
    select
        deliveries.*,
        concat_ws(
            ' ', deliveries.contract_id, {{ month_label('deliveries.origin_month') }},
            nullif(deliveries.stage, 'monthly')
        ) as reference,
        contracts.source_file,
        contracts.source_line
    from {{ ref('int_transfer_deliveries') }} as deliveries
    inner join {{ ref('int_contracts') }} as contracts
        on deliveries.contract_id = contracts.contract_id and deliveries.origin_month = contracts.month
    where coalesce(deliveries.mwh > 0, true)
),

refunds as (
    select
        refunds.*,
        pools.alpha,
        pools.pool_yuan,
        pools.heating_mwh as all_heating_mwh,
        pools.bilateral_mwh as all_bilateral_mwh
    from {{ ref('int_green_refunds') }} as refunds
    inner join {{ ref('int_green_refund_pools') }} as pools on refunds.year = pools.year
    where coalesce(refunds.refund_yuan > 0, true)
)

select
    {{ statement_line(
        'line_type', 'amount_yuan', 'rule',
        say('{} = {} MWh × {} = {}', 'volume_formula', 'mwh', 'price_yuan_per_mwh', 'amount_yuan'),
        reference="concat_ws(' ', contract_id, " ~ month_label('origin_month') ~ ')',
        mwh='mwh', price='price_yuan_per_mwh', readings='readings', **at_source
    ) }}
from tiers
{% for line_type, sign, part in [('transferred_contract', '', 'original'), ('transfer_payment', '-', 'transfer')] %}
    {% set mwh, price, amount = sign ~ 'mwh', part ~ '_price_yuan_per_mwh', sign ~ part ~ '_yuan' %}
    union all
    select
        {{ statement_line(
            "'" ~ line_type ~ "'", amount, "'JJJ Art. 28'",
            say('{} → {}: {} MWh × {} = {}', 'original_contract_id', 'taker_id', mwh, price, amount),
            participant_id='giver_id', reference='reference', mwh=mwh, price=price,
            readings="'giver_paid_on_delivery'", **at_source
        ) }}
    from transfers
{% endfor %}
union all
select
    {{ statement_line(
        "'green_refund'", 'refund_yuan', "'JJJ Art. 67'",
        say(
            '({} × {} + {}) ÷ ({} × {} + {}) × {} = {}', trimmed('alpha'), 'heating_mwh', 'bilateral_mwh',
            trimmed('alpha'), 'all_heating_mwh', 'all_bilateral_mwh', 'pool_yuan', 'refund_yuan'
        ),
        month='make_date(year, 12, 1)', readings="'refund_pool,refund_by_delivery'"
    ) }}
from refunds
union all
select
    {{ statement_line(
        "'subsidy'", 'amount_yuan', "'JJJ Art. 3'", say('{} MWh × {} = {}', 'mwh', 'price_yuan_per_mwh', 'amount_yuan'),
        reference='level', mwh='mwh', price='price_yuan_per_mwh', readings="'subsidy_on_all_energy'", **at_source
    ) }}
from {{ ref('int_generator_subsidies') }}
where coalesce(amount_yuan <> 0, true)
