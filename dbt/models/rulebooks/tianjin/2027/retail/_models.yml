models:
  - name: int_tianjin_package_terms
    description: One row for each settled month of each user with a package of this edition.
  - name: int_tianjin_packages
    description: The same rows, with their prices and charges.
  - name: int_tianjin_unpackaged_users
    description: One row for each settled month of each retail user without a package.
  - name: int_tianjin_package_lines
    description: Retail users' lines of energy and deviation.
  - name: int_tianjin_package_findings
    description: Missing terms, packages of 2022, and users without a package.
