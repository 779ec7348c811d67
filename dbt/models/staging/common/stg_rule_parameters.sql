{{ dated_rows(
    ref('default_rule_parameters'), source('inputs', 'rule_parameters'),
    scope=['market', 'name'], columns=['valid_to', 'value', 'article']
) }}
