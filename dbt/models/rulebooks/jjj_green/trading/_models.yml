models:
  - name: int_dispatch_allocations
    description: The rows of the mart `dispatch_allocations`.
    config: {materialized: ephemeral}
  - name: int_listing_awards
    description: The rows of the mart `listing_awards`.
  - name: int_security_check_cuts
    description: The rows of the mart `security_check_cuts`.
    config: {materialized: ephemeral}
