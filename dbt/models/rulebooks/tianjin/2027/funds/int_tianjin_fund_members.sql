-- Tianjin 2027 Art. 45: who shares each fund in a month, by what energy, and what each one's deviation gained it.
-- A user with a package shares through its retailer, and a generator only if it has a contract.
select
    'generators' as fund,
    participant_id,
    month,
    if(has_contracts, metered_mwh, 0) as mwh,
    gain_yuan
from {{ ref('int_tianjin_generators') }}
union all
select
    'users' as fund,
    participant_id,
    month,
    energy_mwh as mwh,
    {{ r2(strict_sum('gain_yuan')) }} as gain_yuan
from {{ ref('int_tianjin_books') }}
where day is null and not is_on_agency
group by participant_id, month, energy_mwh
union all
select
    'users' as fund,
    participant_id,
    month,
    metered_mwh as mwh,
    gain_yuan
from {{ ref('int_tianjin_unpackaged_users') }}
