{# A condition that no row makes false. It is NULL for a withheld figure, which passes. #}
{% test holds(model, condition) %}
select * from {{ model }} where not ({{ condition }})
{% endtest %}
