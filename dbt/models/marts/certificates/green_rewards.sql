select * from {{ ref('int_green_rewards') }}
