-- JJJ Art. 60, 61: a lot that is carried in has all that its place in the queue and its payment need.
with judged as (
    select
        *,
        case
            when origin_month >= month or year(origin_month) <> year(month)
                then 'A lot is carried in from an earlier month of the same year (JJJ Art. 61).'
            when delivered_mwh > 0 and tier is null then 'delivered_mwh needs a tier (JJJ Art. 67).'
            when open_mwh = 0 then null
            when tier = 'excess' then 'Excess energy does not roll over; give it as delivered_mwh (JJJ Art. 62).'
            when tier is null or origin_month is null or price is null
                then 'An open lot needs a tier, an origin_month and a price (JJJ Art. 61).'
            when (tier = 'guaranteed') <> (contract_id is null)
                then 'An open lot has a contract_id, unless its tier is guaranteed (JJJ Art. 60).'
        end as message
    from opening_lots
)

select
    'error' as severity,
    'invalid_opening_lot' as code,
    message,
    source_file as file,
    source_line as line,
    participant_id,
    month
from judged
where message is not null
