-- Beijing 四(二): what its market charges each participant, which a bill starts from.
with lines as (
    {{ from_rulebooks('lines') }}
)

select
    participant_id,
    month,
    {{ strict_sum('amount_yuan') }} as market_yuan
from lines
group by participant_id, month
