{{ from_rulebooks('projections') }}
