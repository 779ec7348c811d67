-- JJJ Art. 28, 69: published figures that cannot be right, whatever the rest of the market did.
with deliveries as (
    select
        published.*,
        contracts.mwh as transferred_mwh,
        sum(published.mwh) over (partition by published.contract_id, published.origin_month) as delivered_mwh
    from published_transfer_deliveries as published
    inner join contracts on published.contract_id = contracts.contract_id and published.origin_month = contracts.month
),

faults as (
    select
        source_file,
        source_line,
        month,
        case
            when month < origin_month or year(month) <> year(origin_month)
                then 'A transfer is delivered in its own month or later in the same year (JJJ Art. 61).'
            when delivered_mwh > transferred_mwh
                then format(
                    '{} MWh are delivered on transfer {}, which has {} MWh (JJJ Art. 28).',
                    delivered_mwh::varchar, contract_id, transferred_mwh::varchar
                )
        end as message
    from deliveries
    union all
    select
        source_file,
        source_line,
        month,
        'metered_mwh needs listed_mwh beside it; or give heating_ratio alone (JJJ Art. 69).' as message
    from published_heating_totals
    where metered_mwh is not null and listed_mwh is null
)

select
    'error' as severity,
    'invalid_published_totals' as code,
    message,
    source_file as file,
    source_line as line,
    null::varchar as participant_id,
    month
from faults
where message is not null
