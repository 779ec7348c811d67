-- The terms of each edition whose wholesale_method is `bands`, side by side, for each period in which they hold.
with periods as (
    select
        market,
        valid_from,
        superseded_on,
        max(case when name = 'wholesale_method' then value end) as wholesale_method,
        max(case when name = 'deviation_bands' then value end) as deviation_bands,
        max(case when name = 'deviation_price' then value end) as deviation_price,
        bool_or(name = 'deviation_bands' and origin = 'edition') as are_bands_fixed,
        bool_or(name = 'deviation_price' and origin = 'edition') as is_price_fixed,
        bool_or(name = 'average_price' and value = 'all_contracts') as averages_all_contracts,
        max(case when name = 'bands_by_text' then value end) as bands_by_text,
        max(case when name = 'price_by_text' then value end) as price_by_text,
        max(case when name = 'exemption_interpretation' then value end) as exemption_interpretation,
        max(case when name = 'generator_interpretation' then value end) as generator_interpretation,
        max(case when name = 'contract_article' then value end) as contract_article,
        max(case when name = 'transfer_article' then value end) as transfer_article,
        max(case when name = 'green_contract_article' then value end) as green_contract_article,
        max(case when name = 'exemption_article' then value end) as exemption_article,
        max(case when name = 'deviation_article' then value end) as deviation_article,
        max(case when name = 'agency_deviation_article' then value end) as agency_deviation_article,
        max(case when name = 'generator_article' then value end) as generator_article,
        max(case when name = 'renewables_article' then value end) as renewables_article,
        max(case when name = 'earlier_year_article' then value end) as earlier_year_article
    from {{ ref('stg_rule_terms') }}
    group by market, valid_from, superseded_on
)

select * from periods
where wholesale_method = 'bands'
