-- Beijing green 二, 七: a retailer passes its certificates on to its users, whole, by their green energy.
-- Each user's count is fixed over all contracts first, so that roundings cannot pile up on one user. It is then drawn
-- from each contract in proportion, rounded down, and what is left of the contracts fills what is left of the counts.
with contracts as (
    select * from {{ ref('int_green_certificates') }}
    where coalesce(certificates > 0, true)
),

holdings as (
    select
        buyer_id,
        month,
        {{ strict_sum('certificates') }} as held_certificates
    from contracts
    group by buyer_id, month
),

users as (
    select
        packages.participant_id,
        packages.month,
        packages.retailer_id,
        packages.green_mwh,
        packages.source_file,
        packages.source_line,
        holdings.held_certificates,
        sum(packages.green_mwh) over (partition by packages.retailer_id, packages.month) as users_green_mwh
    from {{ ref('int_beijing_packages') }} as packages
    inner join holdings on packages.retailer_id = holdings.buyer_id and packages.month = holdings.month
    where coalesce(packages.green_mwh > 0, true)
),

-- Carried fractions can take the certificates past the month's green energy.
claims as (
    select
        *,
        if(held_certificates > users_green_mwh, ceil(green_mwh), green_mwh) as weight
    from users
),

counts as (
    {{ allocate(
        'claims', 'held_certificates', 'weight', per='retailer_id, month', tie='participant_id', scale=0,
        into='user_certificates'
    ) }}
),

drawn as (
    select
        contracts.contract_id,
        contracts.month,
        contracts.certificates as contract_certificates,
        contracts.environmental_price_yuan_per_mwh as environmental_price,
        counts.participant_id,
        counts.retailer_id,
        counts.green_mwh,
        counts.users_green_mwh,
        counts.held_certificates,
        counts.user_certificates,
        counts.source_file,
        counts.source_line,
        {{ floor_quotient(times('contracts.certificates', 'counts.user_certificates'), 'counts.held_certificates') }}
            as drawn_certificates
    from contracts
    inner join counts on contracts.buyer_id = counts.retailer_id and contracts.month = counts.month
),

remaining as (
    select
        *,
        contract_certificates - sum(drawn_certificates) over (partition by contract_id, month) as contract_left,
        user_certificates - sum(drawn_certificates) over (partition by participant_id, month) as user_left
    from drawn
),

-- With what is left of both laid end to end, a user gets of a contract the stretch in which the two overlap.
lined_up as (
    select
        *,
        sum(contract_left) over (partition by participant_id, month order by contract_id) as contract_end,
        sum(user_left) over (partition by contract_id, month order by participant_id) as user_end
    from remaining
),

passed_on as (
    select
        *,
        cast(drawn_certificates + greatest(
            least(contract_end, user_end) - greatest(contract_end - contract_left, user_end - user_left), 0
        ) as decimal(18, 0)) as certificates
    from lined_up
)

select
    contract_id,
    month,
    participant_id,
    retailer_id,
    green_mwh,
    users_green_mwh,
    held_certificates,
    user_certificates,
    contract_certificates,
    certificates,
    environmental_price,
    {{ priced_if_any('certificates', 'environmental_price') }} as amount_yuan,
    source_file,
    source_line
from passed_on
