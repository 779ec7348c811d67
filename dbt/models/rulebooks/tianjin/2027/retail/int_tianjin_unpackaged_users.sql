-- Tianjin 2027 retail Art. 16; Art. 45(二)4: a retail user without a package pays the over-use price on all its
-- energy, and what that is above the base price is the fund's gain.
select
    users.participant_id,
    users.month,
    {{ r3('users.metered_mwh') }} as metered_mwh,
    users.base_price,
    users.over_use_factor,
    users.over_use_price as flat_price_yuan_per_mwh,
    {{ priced_if_any('users.metered_mwh', 'users.over_use_price') }} as energy_yuan,
    {{ priced_if_any('users.metered_mwh', 'users.over_use_price - users.base_price') }} as gain_yuan
from {{ ref('int_tianjin_parties') }} as users
left join {{ ref('stg_retail_contracts') }} as packages
    on users.participant_id = packages.participant_id and users.month = packages.month
where users.role = 'retail_user' and not users.is_on_agency and packages.month is null
