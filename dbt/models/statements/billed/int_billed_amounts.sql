-- What each received statement bills for the lines that only the exchange can compute.
with exchange_only as (
    select * from {{ ref('int_exchange_only_lines') }}
),

lines as (
    select
        participant_id,
        month,
        line_type,
        count(amount_yuan) = 0 as is_withheld
    from {{ ref('int_market_lines') }}
    group by participant_id, month, line_type
),

open_to_billing as (
    select distinct
        participant_id,
        month,
        line_type
    from exchange_only
),

-- A printed subject may mean several line types. Only those that the participant has that month count.
meant as (
    select
        billed.*,
        lines.is_withheld and open_to_billing.line_type is not null as is_wanted
    from {{ ref('stg_billed_lines') }} as billed
    inner join lines
        on
            billed.participant_id = lines.participant_id and billed.month = lines.month
            and billed.line_type = lines.line_type
    left join open_to_billing
        on
            billed.participant_id = open_to_billing.participant_id and billed.month = open_to_billing.month
            and billed.line_type = open_to_billing.line_type
),

placed as (
    select
        *,
        min(line_type) over printed_row as first_line_type,
        sum(if(is_wanted, 0, 1)) over printed_row as other_lines
    from meant
    window printed_row as (partition by statement_file, printed_number)
)

-- A row that stands for several such lines is counted once. One that may hold a computed line too is not taken.
select
    participant_id,
    month,
    line_type,
    statement_file,
    sum(if(line_type = first_line_type, amount_yuan, 0)) as amount_yuan,
    min_by(subject, printed_number) as subject,
    min_by(source_file, printed_number) as source_file,
    min_by(source_line, printed_number) as source_line
from placed
where other_lines = 0
group by participant_id, month, line_type, statement_file
