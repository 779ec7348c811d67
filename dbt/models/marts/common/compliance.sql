{{ from_rulebooks('compliance') }}
