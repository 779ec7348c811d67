{{ from_rulebooks('alternatives') }}
