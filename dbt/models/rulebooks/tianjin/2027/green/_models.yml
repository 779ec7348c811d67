models:
  - name: int_tianjin_allotments
    description: One row for each green contract of a retailer, month, and user that gets some of it.
  - name: int_tianjin_green_contracts
    description: One row for each green contract and month, with its seller's side.
  - name: int_tianjin_green_deliveries
    description: One row for each settled allotment, with the output and use that fall to it.
  - name: int_tianjin_green_values
    description: One row for each green contract and month, with its value and compensation.
  - name: int_tianjin_retail_green
    description: One row for each settled month of each package with green volume.
  - name: int_tianjin_green_lines
    description: The lines of green value and compensation.
  - name: int_tianjin_green_findings
    description: Green value that is withheld or assumed.
