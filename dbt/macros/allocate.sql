{# A query: the rows of `relation`, plus `into`, their parts of `total` in proportion to `weight`.

   Within each `per` group the parts sum to the total exactly. Each row gets the floor of its share in units of
   10^-scale; the units left go to the largest remainders, ties to the smaller `tie`.
   Weights are at least 0, with at most 9 decimals. The parts are NULL where the total or any weight is NULL,
   or where the weights sum to 0. Working columns start with `allocation_`: select by name from the result. #}
{% macro allocate(relation, total, weight, per, tie, scale, into) -%}
    {%- set group = 'partition by ' ~ per -%}
    {%- set units = 'cast(abs(cast(' ~ total ~ ' as decimal(24, ' ~ scale ~ '))) * ' ~ 10 ** scale ~ ' as decimal(16, 0))' -%}
    {%- set extra_unit -%}
        case
            when row_number() over ({{ group }} order by allocation_remainder desc, {{ tie }})
                <= cast(allocation_units as bigint) - sum(allocation_floor) over ({{ group }}) then 1
            else 0
        end
    {%- endset -%}
    select
        *,
        {{ from_units(signum(total) ~ ' * (allocation_floor + ' ~ extra_unit ~ ')', scale) }} as {{ into }}
    from (
        select
            *,
            {{ floor_quotient('allocation_claim', 'allocation_weights') }} as allocation_floor,
            allocation_claim % nullif(allocation_weights, 0) as allocation_remainder
        from (
            select
                *,
                {{ units }} as allocation_units,
                cast({{ units }} * cast({{ weight }} as decimal(21, 9)) as decimal(38, 9)) as allocation_claim,
                case
                    when count({{ weight }}) over ({{ group }}) = count(*) over ({{ group }})
                        then cast(sum(cast({{ weight }} as decimal(21, 9))) over ({{ group }}) as decimal(38, 9))
                end as allocation_weights
            from {{ relation }}
        ) as allocation_claims
    ) as allocation_floors
{%- endmacro %}
