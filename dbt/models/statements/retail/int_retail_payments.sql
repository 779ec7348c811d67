-- All that each retail user pays its retailer in a month, at the flat price.
{{ from_rulebooks('retail_months') }}
