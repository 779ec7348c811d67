-- Beijing 六(二)3: a retailer's margin is its retail income at the flat price, less all that it pays wholesale.
with retailers as (
    select * from {{ ref('int_participant_months') }}
    where role = 'retailer' and wholesale_method is not null
),

grouped_lines as (
    select
        retailers.participant_id,
        retailers.month,
        if(lines.month is not null and labels.line_group is null, lines.amount_yuan, 0) as energy_yuan,
        if(labels.line_group = 'fund', lines.amount_yuan, 0) as fund_yuan,
        if(lines.status = 'as_billed', lines.amount_yuan, 0) as as_billed_yuan,
        if(labels.line_group = 'certificates', lines.amount_yuan, 0) as certificate_yuan
    from retailers
    left join {{ ref('int_statement_lines') }} as lines
        on retailers.participant_id = lines.participant_id and retailers.month = lines.month
    left join {{ ref('int_labels') }} as labels on labels.kind = 'line_type' and lines.line_type = labels.code
),

costs as (
    select
        participant_id,
        month,
        {{ r2(strict_sum('energy_yuan')) }} as energy_cost_yuan,
        {{ r2(strict_sum('fund_yuan')) }} as fund_cost_yuan,
        {{ r2('sum(as_billed_yuan)') }} as as_billed_yuan,
        {{ r2(strict_sum('certificate_yuan')) }} as certificate_cost_yuan
    from grouped_lines
    group by participant_id, month
),

-- No row of incomes means no users; NULL in a row is withheld.
parts as (
    select
        retailers.participant_id as retailer_id,
        retailers.month,
        retailers.market,
        cast(coalesce(incomes.customer_count, 0) as integer) as customer_count,
        {{ r3('retailers.metered_mwh') }} as metered_mwh,
        if(incomes.month is null, 0, incomes.certificates) as certificates,
        if(incomes.month is null, 0, incomes.energy_yuan) as energy_income_yuan,
        if(incomes.month is null, 0, incomes.deviation_yuan) as deviation_income_yuan,
        if(incomes.month is null, 0, incomes.certificate_yuan) as certificate_income_yuan,
        if(incomes.month is null, 0, incomes.other_yuan) as other_income_yuan,
        costs.as_billed_yuan,
        costs.fund_cost_yuan,
        costs.certificate_cost_yuan,
        costs.energy_cost_yuan
    from retailers
    inner join costs on retailers.participant_id = costs.participant_id and retailers.month = costs.month
    left join {{ ref('int_retailer_incomes') }} as incomes
        on retailers.participant_id = incomes.retailer_id and retailers.month = incomes.month
),

totals as (
    select
        *,
        {{ r2('energy_income_yuan + deviation_income_yuan + certificate_income_yuan + other_income_yuan') }}
            as income_yuan,
        {{ r2('energy_cost_yuan + fund_cost_yuan + certificate_cost_yuan') }} as cost_yuan
    from parts
)

select
    *,
    cast(income_yuan - cost_yuan as decimal(18, 2)) as margin_yuan
from totals
