sources:
  - name: inputs
    schema: inputs
    tables:
      - name: frozen_months
        description: "Each closed month: when, by which release, and over which blockers it was closed."
      - name: frozen_basis
        description: "The input hashes, settings and rule parameters that each month was closed on."
      - name: frozen_statements
        description: "Who had a statement in each closed month."
      - name: frozen_lines
        description: "The lines of the closed months."
      - name: frozen_adjustments
        description: "The adjustments that were frozen with each closed month."
      - name: frozen_sources
        description: "The input files and lines behind the closed statements."
      - name: frozen_changes
        description: "The input files, settings and release that changed after each closing."
