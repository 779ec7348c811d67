models:
  - name: int_dispatch_allocations
    description: The rows of the mart `dispatch_allocations`.
    config: {materialized: ephemeral}
  - name: int_limited_phases
    description: One row for each dispatch limit, and phase and technology in service.
    config: {materialized: ephemeral}
  - name: int_listing_awards
    description: The rows of the mart `listing_awards`.
  - name: int_phase_allocations
    description: One row for each dispatch limit and phase that is served in its own right.
  - name: int_security_check_cuts
    description: The rows of the mart `security_check_cuts`.
    config: {materialized: ephemeral}
