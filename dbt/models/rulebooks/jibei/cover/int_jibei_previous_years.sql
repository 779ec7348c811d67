-- Jibei 五2(1): last year's energy of each wholesale user that is settled in January: as stated, or its twelve settled
-- months. A retailer's is that of its users in January, unless it is stated.
with stated as (
    select * from {{ ref('stg_user_years') }}
),

settled as (
    select * from {{ ref('int_participant_months') }}
),

whole_years as (
    select
        participant_id,
        year(month) as year,
        {{ strict_sum('metered_mwh') }} as mwh
    from settled
    where role <> 'retailer'
    group by participant_id, year(month)
    having count(*) = 12
),

-- A charge of a closed month is withheld, not dropped, when last year's energy has gone from the inputs.
closed as (
    select distinct
        participant_id,
        month
    from {{ ref('stg_frozen_lines') }}
    where line_type = 'jibei_contract_cover'
),

own as (
    select
        settled.participant_id,
        settled.month,
        settled.role,
        settled.is_on_agency,
        stated.previous_year_mwh is not null as is_stated,
        stated.previous_year_mwh is not null or whole_years.year is not null or closed.month is not null as is_given,
        coalesce(stated.previous_year_mwh, whole_years.mwh) as mwh,
        stated.annual_contract_mwh,
        stated.source_file,
        stated.source_line
    from settled
    left join stated on settled.participant_id = stated.participant_id and year(settled.month) = stated.year
    left join whole_years
        on settled.participant_id = whole_years.participant_id and year(settled.month) = whole_years.year + 1
    left join closed on settled.participant_id = closed.participant_id and settled.month = closed.month
    where settled.market = 'jibei' and month(settled.month) = 1
),

of_users as (
    select
        bound.retailer_id,
        bound.month,
        bool_and(own.is_given) as is_given,
        {{ strict_sum('own.mwh') }} as mwh
    from own
    inner join {{ ref('stg_retail_contracts') }} as bound
        on own.participant_id = bound.participant_id and own.month = bound.month
    group by bound.retailer_id, bound.month
)

select
    own.participant_id,
    own.month,
    own.is_stated,
    own.is_given or coalesce(of_users.is_given, false) as is_given,
    coalesce(own.mwh, of_users.mwh) as mwh,
    own.annual_contract_mwh,
    own.source_file,
    own.source_line
from own
left join of_users on own.participant_id = of_users.retailer_id and own.month = of_users.month
where own.role in ('direct_user', 'retailer') and not own.is_on_agency
