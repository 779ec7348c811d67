select * from {{ source('inputs', 'tou_ratios') }}
