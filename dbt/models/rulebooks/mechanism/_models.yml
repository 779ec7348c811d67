models:
  - name: int_mechanism_claims
    description: One row for each month of each agreement's year, settled or not.
  - name: int_mechanism_settlements
    description: One row for each settled month of each generator with an agreement for the year.
  - name: int_mechanism_lines
    description: The statement line of each difference.
  - name: int_mechanism_reserved_energy
    description: The energy that earns no green value.
  - name: int_mechanism_links
    description: Each month under an annual cap, with each earlier month of its year.
  - name: int_mechanism_sources
    description: The row of the average behind each month.
  - name: int_mechanism_findings
    description: Missing averages and months, and energy that is also sold as green.
