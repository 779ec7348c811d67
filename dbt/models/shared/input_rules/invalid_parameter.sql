-- A misspelt parameter would leave the shipped value in force unnoticed, and a thirteenth month makes no date.
with known as (
    select market, list(distinct name order by name) as names
    from known_parameters
    group by market
),

ranges (suffix, lowest, highest) as (
    values ('_hour', 0, 24), ('_day', 1, 31), ('_month', 1, 12)
),

judged as (
    select
        parameters.*,
        case
            when not list_contains(known.names, name)
                then format(
                    'Market {} has no parameter {}. It has: {}.', parameters.market, name, array_to_string(known.names, ', ')
                )
            when ranges.suffix is not null and (value not between lowest and highest or value <> floor(value))
                then format('{} must be a whole number from {} to {}.', name, lowest, highest)
        end as message
    from rule_parameters as parameters
    inner join known on parameters.market = known.market
    left join ranges on ends_with(parameters.name, ranges.suffix)
)

select
    'error' as severity,
    'invalid_parameter' as code,
    message,
    source_file as file,
    source_line as line
from judged
where message is not null
