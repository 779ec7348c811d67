-- Each edition lists the optional columns of retail_contracts that it uses, or reports on itself. A figure in any other
-- would be dropped in silence. One warning for each user and column, at its first such row.
with cells as (
    unpivot (
        select
            source_file, source_line, participant_id, month, market,
            columns(* exclude (
                source_file, source_line, participant_id, month, market, retailer_id, contract_mwh, package, role,
                region, edition
            ))::varchar
        from retail_packages
    ) on columns(* exclude (source_file, source_line, participant_id, month, market)) into name term value cell
)

select
    'warning' as severity,
    'column_not_used' as code,
    format('{} is left out: the rules of market {} have no such term in {}.', term, cells.market, strftime(month, '%Y-%m'))
        as message,
    source_file as file,
    source_line as line,
    participant_id,
    month
from cells
inner join rule_terms as used
    on used.name = 'retail_columns' and cells.market = used.market and month >= valid_from and month < superseded_on
where try_cast(cell as decimal(38, 6)) <> 0 and not list_contains(string_split(used.value, ' '), term)
qualify row_number() over (partition by participant_id, term order by month) = 1
