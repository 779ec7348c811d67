-- JJJ Art. 57: rows behind a closed statement that have gone from the inputs, where a loss is likelier than a
-- correction: their file has gone too, they were all of a participant's contracts, or they were readings.
with closings as (
    select
        month,
        lag(month) over (order by month) as previous_month
    from {{ ref('stg_frozen_months') }}
),

-- A closing with no adjustment left in doubt has settled whatever went before it.
settled_through as (
    select coalesce(max(month), date '1900-01-01') as month
    from closings
    where
        month = {{ plus_months('previous_month', 1) }}
        and month not in (
            select basis.month from {{ ref('stg_frozen_basis') }} as basis
            where basis.kind = 'blocker' and basis.value like 'Adjustments for %'
        )
),

changed_months as (
    select
        closings.month,
        bool_or(changes.change = 'removed') as has_lost_file
    from closings
    inner join {{ ref('stg_frozen_changes') }} as changes
        on closings.month < changes.booked_month and coalesce(closings.month >= changes.first_month, true)
    inner join settled_through on changes.booked_month > settled_through.month
    where changes.kind = 'input_file'
    group by closings.month
),

-- Readings are judged below, and a lost parameter leaves the shipped one.
billed as (
    select
        sources.*,
        changed_months.has_lost_file,
        coalesce(participants.market, 'external') as market
    from {{ ref('stg_frozen_sources') }} as sources
    inner join changed_months on sources.month = changed_months.month
    left join {{ ref('stg_participant_periods') }} as participants
        on sources.participant_id = participants.participant_id and {{ in_force('participants', 'sources.month') }}
    where sources.input not in ('meter_readings', 'monthly_readings', 'rule_parameters')
),

remaining as (
    select distinct
        sources.participant_id,
        sources.month,
        sources.input,
        sources.reference
    from {{ ref('int_statement_sources') }} as sources
    inner join changed_months on sources.month = changed_months.month
),

-- Rows that have only been given other references are as many as before.
counts as (
    select
        billed.participant_id,
        billed.month,
        billed.input,
        count(distinct billed.reference) as billed_count
    from billed
    group by billed.participant_id, billed.month, billed.input
),

fewer as (
    select
        counts.participant_id,
        counts.month,
        counts.input,
        count(remaining.reference) = 0 as has_none
    from counts
    left join remaining
        on
            counts.participant_id = remaining.participant_id and counts.month = remaining.month
            and counts.input = remaining.input
    group by counts.participant_id, counts.month, counts.input, counts.billed_count
    having count(remaining.reference) < counts.billed_count
),

billed_files as (
    select distinct source_file from billed
    where has_lost_file
),

-- A later sheet's rows have its name after the file's.
lost_files as (
    select billed_files.source_file
    from billed_files
    left join {{ ref('stg_input_files') }} as files
        on substr(billed_files.source_file || ' [', 1, length(files.file) + 2) = files.file || ' ['
    where files.file is null
),

gone as (
    select
        billed.*,
        fewer.has_none,
        billed.has_lost_file and lost_files.source_file is not null as is_file_lost
    from billed
    inner join fewer
        on billed.participant_id = fewer.participant_id and billed.month = fewer.month and billed.input = fewer.input
    inner join {{ ref('int_market_months') }} as months
        on billed.market = months.market and billed.month = months.month and months.is_settled
    left join remaining
        on
            billed.participant_id = remaining.participant_id and billed.month = remaining.month
            and billed.input = remaining.input and billed.reference = remaining.reference
    left join lost_files on billed.source_file = lost_files.source_file
    where remaining.month is null
),

-- A contract's lines have its id as their reference, or as its first word.
taken_back as (
    select distinct
        split_part(lines.reference, ' ', 1) as contract_id,
        lines.month
    from {{ ref('stg_frozen_lines') }} as lines
    inner join {{ ref('stg_frozen_adjustments') }} as adjustments
        on
            lines.participant_id = adjustments.participant_id and lines.month = adjustments.month
            and lines.line_type = adjustments.line_type
    where adjustments.restated_yuan = 0 and (lines.line_type like '%contract' or lines.line_type like '%purchase')
),

-- One that has passed to another party is corrected. One that had no volume, or has been taken back, is not missed.
lost_contracts as (
    select distinct
        gone.reference,
        gone.month
    from gone
    left join {{ ref('stg_contracts') }} as contracts
        on gone.reference = contracts.contract_id and gone.month = contracts.month
    left join taken_back on gone.reference = taken_back.contract_id and gone.month = taken_back.month
    where
        gone.input = 'contracts' and (gone.has_none or gone.is_file_lost)
        and contracts.month is null and taken_back.month is null and gone.figures not like '%, 0 MWh %'
),

parties as (
    select
        billed.*,
        -- A participant that leaves the inputs takes its contracts along.
        bool_or(billed.market = 'external') over (partition by billed.reference, billed.month) as has_party_left
    from billed
    inner join lost_contracts on billed.reference = lost_contracts.reference and billed.month = lost_contracts.month
    where billed.input = 'contracts'
),

without_contracts as (
    select
        participant_id,
        month,
        min(reference) as contract_id,
        min_by(source_file, reference) as source_file,
        count(*) as contract_count
    from parties
    where not has_party_left
    group by participant_id, month
),

without_file as (
    select
        participant_id,
        month,
        {{ listed('source_file') }} as source_files
    from gone
    where input <> 'contracts' and is_file_lost
    group by participant_id, month
),

readings as (
    select
        *,
        true as is_billed
    from {{ ref('stg_frozen_sources') }}
    union all
    select
        *,
        false as is_billed
    from {{ ref('int_statement_sources') }}
),

with_fewer_readings as (
    select
        readings.participant_id,
        readings.month,
        readings.input,
        readings.reference as meter_id,
        max(case when readings.is_billed then readings.figures end) as billed_energy
    from readings
    inner join changed_months on readings.month = changed_months.month
    where readings.input in ('meter_readings', 'monthly_readings') and readings.reference <> ''
    group by readings.participant_id, readings.month, readings.input, readings.reference
    having sum(if(readings.is_billed, readings.row_count, -readings.row_count)) > 0
),

-- In an open month a period can count as 0, and intervals or estimates can stand in. They do not undo what was read.
without_readings as (
    select distinct
        meters.participant_id,
        meters.month,
        meters.meter_id
    from with_fewer_readings as billed
    inner join {{ ref('int_meter_months') }} as meters
        on
            billed.participant_id = meters.participant_id and billed.month = meters.month
            and billed.meter_id = meters.meter_id
    where
        meters.kwh is not null and billed.billed_energy <> {{ say('{meters.kwh:trim} kWh') }}
        and case
            when billed.input = 'meter_readings' then meters.estimated_minutes > 0
            when meters.is_read_monthly then meters.has_period_registers
            else not meters.has_shared_monthly_reading
        end
)

select
    {{ finding('blocker', 'closed_contracts_missing', say(
        'Contracts that {participant_id} was billed on for {month:month} have gone from the inputs: {contract_count}, '
        'such as {contract_id} of {source_file}. What was billed stands. Put the rows back, with 0 MWh for one that '
        'is cancelled.'
    ), participant_id='participant_id', month='month') }}
from without_contracts
union all
select
    {{ finding('blocker', 'closed_file_missing', say(
        '{participant_id} was billed for {month:month} on rows of {source_files}, which have gone with their file. '
        'What was billed stands. Put the file back, with only its header if its rows no longer hold.'
    ), participant_id='participant_id', month='month') }}
from without_file
union all
select
    {{ finding('blocker', 'closed_readings_missing', say(
        'Readings of meter {meter_id} that {participant_id} was billed on for {month:month} have gone from the '
        'inputs. What was billed stands. Put them back, or supply the right ones, even of 0.'
    ), participant_id='participant_id', meter_id='meter_id', month='month') }}
from without_readings
