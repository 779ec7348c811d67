-- Whether a workspace can be the whole of a market, whatever its settings say. It is not without a generator or a
-- buyer, nor where it deals with an external party of the market's own region, or has a user of an external retailer.
with settled as (
    select * from {{ ref('int_participant_months') }}
),

partners as (
    select
        participant_id,
        month,
        counterparty_id as partner_id
    from {{ ref('int_contract_legs') }}
    where mwh <> 0
    union
    select
        participant_id,
        month,
        retailer_id as partner_id
    from {{ ref('stg_retail_contracts') }}
),

absent as (
    select distinct
        settled.market,
        settled.month
    from settled
    inner join partners on settled.participant_id = partners.participant_id and settled.month = partners.month
    inner join {{ ref('stg_participant_periods') }} as others
        on partners.partner_id = others.participant_id and {{ in_force('others', 'partners.month') }}
    where others.market = 'external' and (others.region = settled.market or settled.role = 'retail_user')
)

select
    settled.market,
    settled.month,
    absent.month is null and bool_or(settled.role = 'generator')
    and bool_or(settled.role in ('direct_user', 'retailer', 'grid_agent')) as can_be_whole
from settled
left join absent on settled.market = absent.market and settled.month = absent.month
group by settled.market, settled.month, absent.month
