-- JJJ Art. 8, 15–17, 21, 25–27: who may be in this market, and who may trade with whom.
-- A condition with no quantity counts breaches, against a limit of 0.
{% set at_source = {'source_file': 'source_file', 'source_line': 'source_line'} %}
{% set user = "role in ('direct_user', 'retail_user')" %}

with members as (
    select
        *,
        coalesce(lower(city) like '%zhangjiakou%' or city like '%张家口%', true) as may_be_zhangjiakou,
        coalesce(
            lower(city) like '%xiong%' or lower(city) like '%baoding%' or city like '%雄安%' or city like '%保定%', true
        ) as may_be_xiongan
    from {{ ref('stg_participants') }}
    where market = 'jjj_green'
),

contracts as (
    select * from {{ ref('int_contracts') }}
    where mwh > 0
),

counterparties as (
    select
        contracts.buyer_id,
        contracts.contract_id,
        min(contracts.source_file) as source_file,
        min(contracts.source_line) as source_line,
        count(
            case
                when contracts.kind = 'transfer' then nullif(buyers.role, 'generator')
                when contracts.seller_role <> 'generator' or buyers.role = 'generator' then contracts.kind
                when buyers.role in ('retailer', 'grid_agent') then null
                when contracts.kind = 'olympic' and buyers.user_class = 'olympic' then null
                when contracts.kind in ('heating_listing', 'olympic') then contracts.kind
                when buyers.user_class in ('substitution', 'hightech') then null
                else contracts.kind
            end
        ) as breaches
    from contracts
    inner join members as buyers on contracts.buyer_id = buyers.participant_id
    group by contracts.buyer_id, contracts.contract_id
),

connected as (
    select
        participant_id,
        min(commissioned_on) as commissioned_on
    from {{ ref('stg_installed_capacity') }}
    group by participant_id
),

first_sales as (
    select
        contracts.seller_id,
        connected.commissioned_on,
        last_day(min(contracts.month)) as due_on
    from contracts
    inner join connected on contracts.seller_id = connected.participant_id
    where contracts.seller_market = 'jjj_green'
    group by contracts.seller_id, connected.commissioned_on
),

signings as (
    {% for side in ['seller_id', 'buyer_id'] %}
        select
            {{ side }} as participant_id,
            cast(signed_at as date) as signed_on
        from contracts
        {{ 'union' if not loop.last }}
    {% endfor %}
),

returns as (
    select
        exits.participant_id,
        exits.exited_on,
        exits.source_file,
        exits.source_line,
        {{ yyyymmdd('exits.exited_on') }} + 10000 * max(reentry_years.value) as allowed_from,
        min({{ yyyymmdd('signings.signed_on') }}) as returned
    from {{ ref('stg_market_exits') }} as exits
    left join signings on exits.participant_id = signings.participant_id and exits.exited_on < signings.signed_on
    {{ join_parameter('reentry_years', "'jjj_green'", 'exits.exited_on') }}
    group by exits.participant_id, exits.exited_on, exits.source_file, exits.source_line
)

{% for code, rule, who, passed in [
    ('generator_region', 'JJJ Art. 8', "role = 'generator'", "region <> 'jinan'"),
    ('jinan_user_in_xiongan', 'JJJ Art. 8', user ~ " and region = 'jinan' and city is not null", 'may_be_xiongan'),
    ('eligible_user_class', 'JJJ Art. 15, 16', user, "coalesce(user_class, 'general') <> 'general'"),
    ('heating_in_zhangjiakou', 'JJJ Art. 15', user ~ " and user_class = 'heating'", "region = 'jibei' and may_be_zhangjiakou"),
] %}
    select
        {{ compliance_check(
            code, 'once', 'null', 0, 'case when ' ~ passed ~ ' then 0 else 1 end', 'breaches', passed, "'" ~ rule ~ "'",
            **at_source
        ) }}
    from members
    where {{ who }}
    union all
{% endfor %}
select
    {{ compliance_check(
        'permitted_counterparty', 'once', 'null', 0, 'breaches', 'breaches', 'breaches = 0', "'JJJ Art. 25–27'",
        participant_id='buyer_id', reference='contract_id', **at_source
    ) }}
from counterparties
union all
select
    {{ compliance_check(
        'connected_before_delivery', 'once', 'null', yyyymmdd('due_on'), yyyymmdd('commissioned_on'), 'yyyymmdd',
        'commissioned_on <= due_on', "'JJJ Art. 17'", participant_id='seller_id'
    ) }}
from first_sales
union all
select
    {{ compliance_check(
        'reentry_wait', 'once', 'exited_on', 'allowed_from', 'returned', 'yyyymmdd',
        'coalesce(returned >= allowed_from, true)', "'JJJ Art. 21'", **at_source
    ) }}
from returns
