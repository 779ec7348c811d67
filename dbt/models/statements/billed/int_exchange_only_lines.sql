{{ from_rulebooks('exchange_only') }}
