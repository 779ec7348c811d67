-- Beijing 五(二)2.
with pools as (
    select
        month,
        fund_sign,
        max(basis) as basis,
        max(base_sum) as base_sum,
        {{ strict_sum('share_yuan') }} as shared_yuan
    from {{ ref('int_fund_shares') }}
    where is_chosen_charge and is_chosen_sign
    group by month, fund_sign
)

select
    funds.month,
    funds.status,
    cast(funds.grid_payment_yuan as decimal(18, 2)) as grid_payment_yuan,
    funds.users_yuan,
    funds.fund_yuan,
    pools.fund_sign,
    pools.basis,
    pools.base_sum,
    cast(funds.substitute_rate as decimal(18, 6)) as substitute_rate,
    cast(pools.shared_yuan as decimal(18, 2)) as shared_yuan,
    cast(case
        when funds.is_standing then if(funds.is_allocated, 0, funds.fund_yuan)
        when pools.base_sum = 0 then funds.fund_yuan
        when pools.base_sum > 0 then 0
    end as decimal(18, 2)) as unallocated_yuan,
    funds.corrections_yuan
from {{ ref('int_fund_months') }} as funds
inner join pools on funds.month = pools.month
where funds.is_chosen
