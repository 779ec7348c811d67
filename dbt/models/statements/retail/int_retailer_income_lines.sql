-- Beijing 六(二)3, Tianjin 二: the sums of retail users' lines, as their retailer's income.
with incomes as (
    select * from {{ ref('int_retailer_incomes') }}
),

by_type as (
    select
        incomes.*,
        'retail_energy_income' as line_type,
        'retail_energy_article' as term,
        -incomes.metered_mwh as mwh,
        -incomes.energy_yuan as amount_yuan
    from incomes
    union all
    select
        incomes.*,
        'retail_deviation_income' as line_type,
        'retail_deviation_article' as term,
        null as mwh,
        -incomes.deviation_yuan as amount_yuan
    from incomes
    union all
    select
        incomes.*,
        'environmental_value_income' as line_type,
        'retail_certificate_article' as term,
        -incomes.certificates as mwh,
        -incomes.certificate_yuan as amount_yuan
    from incomes
)

select
    by_type.retailer_id as participant_id,
    by_type.month,
    by_type.line_type,
    '' as reference,
    {{ r3('by_type.mwh') }} as mwh,
    cast(null as decimal(18, 3)) as price_yuan_per_mwh,
    {{ r2('by_type.amount_yuan') }} as amount_yuan,
    articles.value as rule,
    {{ say('−Σ (n = {by_type.customer_count}) = {by_type.amount_yuan}') }} as formula,
    cast(null as string) as interpretations,
    cast(null as string) as source_file,
    cast(null as integer) as source_line
from by_type
left join {{ ref('stg_rule_terms') }} as articles
    on by_type.market = articles.market and by_type.term = articles.name and {{ in_force('articles', 'by_type.month') }}
where coalesce(by_type.amount_yuan <> 0, true)
