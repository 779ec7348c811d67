-- Beijing 七(二), 七(四), 七(五); Tianjin 一(四): each buyer's year so far, as the yearly checks need it.
-- Contracts count for the whole year as signed; use and renewable energy for the months settled.
with used as (
    select
        participant_id,
        year(month) as year,
        market,
        role,
        min(month) as first_month,
        count(*) as month_count,
        {{ strict_sum('metered_mwh') }} as used_mwh
    from {{ ref('int_participant_months') }}
    where wholesale_method is not null and role <> 'generator'
    group by participant_id, year(month), market, role
),

ended as (
    select
        market,
        year(month) as year
    from {{ ref('int_market_months') }}
    where is_settled and month(month) = 12
),

volumes as (
    select
        participant_id,
        month,
        mwh as contract_mwh,
        case when is_buyer then mwh else 0 end as bought_mwh,
        case when is_buyer and kind <> 'transfer' then mwh else 0 end as traded_mwh
    from {{ ref('int_contract_legs') }}
    where is_settleable
    union all
    select
        participant_id,
        month,
        contract_mwh,
        0 as bought_mwh,
        0 as traded_mwh
    from {{ ref('stg_retail_contracts') }}
),

contracted as (
    select
        participant_id,
        year(month) as year,
        sum(contract_mwh) as contract_mwh,
        sum(bought_mwh) as bought_mwh,
        sum(traded_mwh) as traded_mwh
    from volumes
    group by participant_id, year(month)
)

select
    used.participant_id,
    used.year,
    make_date(cast(used.year as integer), 1, 1) as year_start,
    used.first_month,
    used.market,
    used.role,
    ended.year is not null as has_ended,
    used.used_mwh,
    coalesce(stated.previous_year_mwh, previous.used_mwh) as previous_year_mwh,
    coalesce(contracted.contract_mwh, 0) as contract_mwh,
    coalesce(contracted.bought_mwh, 0) as bought_mwh,
    coalesce(contracted.traded_mwh, 0) as traded_mwh,
    coalesce(stated.other_non_hydro_mwh, 0) as other_non_hydro_mwh,
    coalesce(stated.other_hydro_mwh, 0) as other_hydro_mwh,
    stated.source_file,
    stated.source_line
from used
left join ended on used.market = ended.market and used.year = ended.year
left join contracted on used.participant_id = contracted.participant_id and used.year = contracted.year
left join used as previous
    on used.participant_id = previous.participant_id and used.year = previous.year + 1 and previous.month_count = 12
left join {{ ref('stg_user_years') }} as stated
    on used.participant_id = stated.participant_id and used.year = stated.year
