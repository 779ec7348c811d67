-- Beijing 六(二), Tianjin 二(一): a term that its package does not name is probably in the wrong row or column.
-- One warning for each user, at its first such row.
with judged as (
    select
        *,
        nullif(concat_ws(
            ', ',
            if(package <> 'fixed_price' and price <> 0, 'price', null),
            if(package <> 'fixed_spread' and spread <> 0, 'spread', null),
            if(package not in ('fixed_fee', 'fee_and_share') and service_fee <> 0, 'service_fee', null),
            if(package not in ('spread_share', 'fee_and_share') and share_ratio <> 0, 'share_ratio', null),
            if(package in ('fixed_price', 'fixed_spread') and deviation_share <> 0, 'deviation_share', null),
            if(package in ('fixed_price', 'fixed_spread') and green_mwh <> 0, 'green_mwh', null),
            if(package not in ('fixed_price', 'fixed_spread') and (u1 <> 1 or u2 <> 1), 'u1 or u2', null)
        ), '') as terms
    from retail_packages
    asof join (from rule_terms where name = 'stray_terms_check') as checked
        on retail_packages.market = checked.market and month >= checked.valid_from
    where month < checked.superseded_on
)

select distinct on (participant_id)
    'warning' as severity,
    'retail_term_outside_package' as code,
    format(
        'Package {} does not name {}. In Beijing service_fee and share_ratio count as given; any other is ignored.',
        package, terms
    ) as message,
    source_file as file,
    source_line as line,
    participant_id,
    month
from judged
where terms is not null
order by participant_id, month
