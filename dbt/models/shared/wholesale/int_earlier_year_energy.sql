-- Beijing 2026 八(八): a user's energy that is corrected in a later year than it was used. The edition that decides is
-- the one in which the correction is booked. The month keeps the energy that was billed, and the rest is priced apart.
with booking as (
    select booked_month as month from {{ ref('int_closing_horizon') }}
),

-- These lines' volumes add up to a user's energy.
billed as (
    select
        participant_id,
        month,
        sum(mwh) as mwh,
        bool_or(is_adjusted) as is_adjusted
    from {{ ref('int_billed_lines') }}
    where
        line_type in (
            'wholesale_contract', 'wholesale_transfer', 'exempt_energy', 'deviation', 'retail_energy',
            'retail_green_energy'
        )
    group by participant_id, month
),

compared as (
    select
        settled.participant_id,
        settled.month,
        settled.market,
        terms.earlier_year_article,
        cast(settled.metered_mwh as decimal(18, 3)) as metered_mwh,
        cast(coalesce(billed.mwh, 0) as decimal(18, 3)) as billed_mwh
    from {{ ref('int_participant_months') }} as settled
    inner join booking on year(settled.month) < year(booking.month)
    inner join {{ ref('int_wholesale_terms') }} as terms
        on settled.market = terms.market and {{ in_force('terms', 'booking.month') }}
    inner join {{ ref('stg_frozen_statements') }} as statements
        on
            settled.participant_id = statements.participant_id and settled.month = statements.month
            and settled.role = statements.role and settled.market = statements.market
    left join billed on settled.participant_id = billed.participant_id and settled.month = billed.month
    where
        terms.earlier_year_article is not null and settled.role in ('direct_user', 'retail_user')
        and not settled.is_on_agency
        -- A month that was closed without a reading, or with energy and no line for it, has nothing to correct.
        and (billed.is_adjusted or statements.metered_mwh = coalesce(billed.mwh, 0))
)

select
    *,
    cast(metered_mwh - billed_mwh as decimal(18, 3)) as corrected_mwh
from compared
where metered_mwh <> billed_mwh
