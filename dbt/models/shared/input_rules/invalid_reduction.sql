-- Only what a contract still holds can be bought back or cancelled.
with transferred as (
    select original_contract_id as contract_id, month, sum(transfers.mwh - coalesce(reduced.mwh, 0)) as mwh
    from contracts as transfers
    left join (select contract_id, month, sum(mwh) as mwh from contract_reductions group by all) as reduced
        using (contract_id, month)
    where kind = 'transfer'
    group by original_contract_id, month
),

described as (
    select
        reductions.*,
        contracts.contract_id is not null as has_contract,
        contracts.mwh - coalesce(transferred.mwh, 0) as held_mwh,
        coalesce(sharp_mwh, peak_mwh, flat_mwh, valley_mwh, deep_valley_mwh) is not null as is_by_period,
        coalesce(case reductions.period
            when 'sharp' then sharp_mwh when 'peak' then peak_mwh when 'flat' then flat_mwh
            when 'valley' then valley_mwh when 'deep_valley' then deep_valley_mwh
        end, 0) as period_mwh,
        sum(reductions.mwh) over (partition by reductions.contract_id, reductions.month) as reduced_mwh,
        sum(reductions.mwh) over (partition by reductions.contract_id, reductions.month, period) as period_reduced_mwh
    from contract_reductions as reductions
    left join contracts on reductions.contract_id = contracts.contract_id and reductions.month = contracts.month
    left join transferred on reductions.contract_id = transferred.contract_id and reductions.month = transferred.month
    where reductions.contract_id in (select contract_id from contracts)
),

judged as (
    select
        *,
        case
            when not has_contract then format('Contract {} has no row for {}.', contract_id, strftime(month, '%Y-%m'))
            when reduced_mwh > held_mwh
                then format(
                    '{} MWh in all are taken out of contract {}, which holds {} MWh that month.',
                    reduced_mwh::varchar, contract_id, held_mwh::varchar
                )
            when is_by_period and period is null
                then format('Contract {} has volumes by period, so each reduction needs its period.', contract_id)
            when period is not null and period_reduced_mwh > period_mwh
                then format(
                    '{} MWh are taken out of the period {} of contract {}, which has {} MWh.',
                    period_reduced_mwh::varchar, period, contract_id, period_mwh::varchar
                )
            when price is not null and period <> 'flat' and original_price is null
                then format('A buy-back in the period {} needs original_price.', period)
        end as message
    from described
)

select
    'error' as severity,
    'invalid_reduction' as code,
    message,
    source_file as file,
    source_line as line,
    month
from judged
where message is not null
