-- Tianjin 2027 Art. 41: the charges that a market has the bill float one by one.
{{ from_rulebooks('floating_charges') }}
