sources:
  - name: inputs
    schema: inputs
    tables:
      - name: published_green_totals
        description: The exchange's year-end refund totals.
      - name: published_heating_totals
        description: The exchange's monthly heating figures.
      - name: published_transfer_deliveries
        description: What takers outside the workspace delivered.
      - name: government_prices
        description: Government prices for heating and substitution users.
      - name: green_agents
        description: Who buys for a user.
      - name: subsidy_rates
        description: Generators' subsidies.
      - name: heating_listings
        description: Volumes listed for heating users.
      - name: listing_subscriptions
        description: Generators' subscriptions to listings.
      - name: declaration_caps
        description: The most that a phase may subscribe.
      - name: trade_declarations
        description: Trades that go to the security check.
      - name: security_limits
        description: The security check's limits.
      - name: dispatch_limits
        description: Section and peak-regulation limits.
      - name: dispatch_needs
        description: The phases under each dispatch limit.
      - name: market_exits
        description: Who left the market, and when.
      - name: plan_revisions
        description: Revised monthly plans.
