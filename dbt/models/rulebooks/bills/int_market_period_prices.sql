-- Jibei 五1, 五3: the price of each period, for users whose market charges their energy by period.
{{ from_rulebooks('period_prices') }}
