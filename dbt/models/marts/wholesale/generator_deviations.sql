{{ from_rulebooks('generator_months') }}
