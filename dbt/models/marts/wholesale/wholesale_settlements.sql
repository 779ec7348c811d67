{{ from_rulebooks('wholesale_months') }}
