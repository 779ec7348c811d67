{# The contract volume that puts a use on the edge of a band: the use over `edge_ratio`, which is 1 ± the band's rate,
   rounded to the side that ends within the band. #}
{% macro contract_at_edge(use_mwh, edge_ratio) -%}
    {%- set nearest_mwh = divide(use_mwh, edge_ratio, 3) -%}
    case
        when {{ edge_ratio }} > 1 and {{ times(nearest_mwh, edge_ratio) }} < {{ use_mwh }} then {{ nearest_mwh }} + 0.001
        when {{ edge_ratio }} < 1 and {{ times(nearest_mwh, edge_ratio) }} > {{ use_mwh }} then {{ nearest_mwh }} - 0.001
        else {{ nearest_mwh }}
    end
{%- endmacro %}
