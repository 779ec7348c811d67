models:
  - name: int_banded_projections
    description: One row for each day with interval data of each wholesale user that is settled by bands.
  - name: int_projected_deviations
    description: One row for each wholesale user and day with interval data, in a market that is in force.
  - name: int_projected_energy
    description: One row for each wholesale user and day with interval data.
  - name: int_wholesale_meters
    description: One row for each meter that counts for a wholesale user, in each month with interval data.
