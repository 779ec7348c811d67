-- Jibei 五4: what each wholesale participant pays into the market's pool and into its own group's, and its energy.
-- Its group's pool gets the assessment, which is what the factors add; the market's gets the rest, and contract cover.
with members as (
    select
        settled.*,
        if(settled.role = 'generator', -1, 1) as paying_sign,
        if(cover.month is null, 0, cover.charge_yuan) as cover_yuan
    from {{ ref('int_jibei_settlements') }} as settled
    left join {{ ref('int_jibei_cover') }} as cover
        on settled.participant_id = cover.participant_id and settled.month = cover.month
    where not settled.is_on_agency
)

select
    participant_id,
    month,
    role,
    'market' as pool,
    inside_mwh as mwh,
    paying_sign * unassessed_yuan + cover_yuan as paid_in_yuan
from members
union all
select
    participant_id,
    month,
    role,
    fund_group as pool,
    inside_mwh as mwh,
    paying_sign * (deviation_yuan - unassessed_yuan) as paid_in_yuan
from members
