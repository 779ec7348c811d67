-- Jibei 五3, 五4: a share of the fund that is worked out here rests on all its members, and a refund of a retailer's
-- margin on their whole year. Retail users count too: one without a package may be missing from a retailer's energy.
with members as (
    select
        settled.participant_id,
        settled.month,
        settled.role,
        months.whole_market
    from {{ ref('int_participant_months') }} as settled
    inner join {{ ref('int_jibei_months') }} as months on settled.month = months.month
    where settled.market = 'jibei'
)

select
    kinds.line_type,
    members.month as line_month,
    members.participant_id as member_id,
    members.month as member_month,
    members.role <> 'retail_user' as has_share
from members
cross join (values ('jibei_fund'), ('jibei_assessment_refund')) as kinds (line_type)
where members.whole_market
union all
select
    kinds.line_type,
    make_date(cast(year(members.month) as integer), 12, 1) as line_month,
    members.participant_id as member_id,
    members.month as member_month,
    month(members.month) = 12 and members.role in ('retailer', 'retail_user') and members.whole_market as has_share
from members
cross join (values ('jibei_margin_refund'), ('jibei_margin_refund_income')) as kinds (line_type)
where members.whole_market or members.role = 'retailer'
