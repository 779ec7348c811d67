-- Tianjin 2027 Art. 30: only a generator that this edition settles has its volume grossed up.
select
    'warning' as severity,
    'column_not_used' as code,
    format(
        'loss_rate of contract {} is left out: only a generator under Tianjin''s edition 2027 has one.', contract_id
    ) as message,
    source_file as file,
    source_line as line,
    seller_id as participant_id,
    month
from contract_parties
asof left join (from rule_terms where market = 'tianjin' and name = 'wholesale_method') as methods
    on month >= methods.valid_from
where
    loss_rate > 0 and seller_role = 'generator' and seller_market <> 'external'
    and not ('tianjin' in (seller_market, if(kind = 'transfer', buyer_market, '')) and methods.value = 'books')
qualify row_number() over (partition by contract_id order by month) = 1
