-- Tianjin 2027 Art. 46(四): each late correction. A user with a package settles it with its retailer.
with corrections as (
    select * from {{ ref('int_tianjin_late_corrections') }}
),

incomes as (
    select
        packages.retailer_id,
        packages.month,
        count(*) as customer_count,
        -{{ r2(strict_sum('corrections.amount_yuan')) }} as amount_yuan
    from corrections
    inner join {{ ref('stg_retail_contracts') }} as packages
        on corrections.participant_id = packages.participant_id and corrections.month = packages.month
    inner join {{ ref('int_tianjin_parties') }} as retailers
        on packages.retailer_id = retailers.participant_id and packages.month = retailers.month
    group by packages.retailer_id, packages.month
)

select
    participant_id,
    month,
    'late_correction' as line_type,
    '' as reference,
    cast(null as decimal(18, 3)) as mwh,
    cast(null as decimal(18, 3)) as price_yuan_per_mwh,
    amount_yuan,
    'Tianjin 2027 Art. 46(四)' as rule,
    case
        when change_mwh <> 0
            then {{ say('{billed_yuan} + {change_mwh} MWh × {agency_price} − ({change_yuan}) = {amount_yuan}') }}
        else {{ say('{amount_yuan}, as billed') }}
    end as formula,
    'late_correction_by_volume' as interpretations,
    source_file,
    source_line
from corrections
union all
select
    retailer_id as participant_id,
    month,
    'late_correction_income' as line_type,
    '' as reference,
    null as mwh,
    null as price_yuan_per_mwh,
    amount_yuan,
    'Tianjin 2027 Art. 46(四)' as rule,
    {{ say('−Σ (n = {customer_count}) = {amount_yuan}') }} as formula,
    'late_correction_by_volume' as interpretations,
    null as source_file,
    null as source_line
from incomes
