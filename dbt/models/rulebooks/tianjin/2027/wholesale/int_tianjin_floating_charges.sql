-- Tianjin 2027 Art. 41(二), 41(四), 41(五): a direct user's bill floats each contract and deviation price.
select
    lines.participant_id,
    lines.month,
    trim(lines.line_type || ' ' || lines.reference) as reference,
    lines.mwh,
    lines.price_yuan_per_mwh
from {{ ref('int_tianjin_wholesale_lines') }} as lines
inner join {{ ref('int_tianjin_parties') }} as parties
    on lines.participant_id = parties.participant_id and lines.month = parties.month
where parties.role = 'direct_user'
