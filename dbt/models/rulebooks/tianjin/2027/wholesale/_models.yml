models:
  - name: int_tianjin_legs
    description: One row for each party to each contract's month.
  - name: int_tianjin_generators
    description: One row for each settled month of each generator.
  - name: int_tianjin_positions
    description: One row for each settled month, and each projected day, of each wholesale user.
  - name: int_tianjin_retailer_green_use
    description: One row for each month and green book of each retailer that allots green volume.
  - name: int_tianjin_book_use
    description: One row for each book of each position, with its contracts and its use.
  - name: int_tianjin_books
    description: The same rows, with their deviations and prices.
  - name: int_tianjin_book_totals
    description: One row for each position.
  - name: int_tianjin_wholesale_months
    description: One row for each settled month of each wholesale user.
  - name: int_tianjin_projections
    description: One row for each projected day of each wholesale user.
  - name: int_tianjin_wholesale_lines
    description: The lines of contracts, exempt volume and deviation.
  - name: int_tianjin_floating_charges
    description: The lines that a direct user's bill floats.
  - name: int_tianjin_wholesale_findings
    description: Missing prices and rates, and retailers without users.
  - name: int_tianjin_trade_compliance
    description: The checks of contract prices and of transfers given.
