-- Mechanism 四(十一): energy that earns the mechanism price earns no green value.
select
    participant_id,
    month,
    mechanism_mwh as mwh
from {{ ref('int_mechanism_settlements') }}
