-- JJJ Art. 57, 58: what the rulebooks charge and credit, each from the model of its own rule.
{{ from_rulebooks('lines') }}
union all
{{ from_rulebooks('bill_lines') }}
