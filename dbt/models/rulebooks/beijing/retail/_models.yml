models:
  - name: int_service_fee_findings
    description: One row for each user and month whose empty terms give a negative service fee.
  - name: int_beijing_packages
    description: One row for each settled month of each Beijing retail user with a package, with its terms and green energy.
  - name: int_beijing_retail
    description: One row for each settled month of each user whose package agrees a service fee.
  - name: int_beijing_retail_months
    description: One row for each settled month of each Beijing retail user with a package, certificates included.
  - name: int_package_charges
    description: One row for each settled month of each Beijing retail user with a package, with its energy charge.
  - name: int_package_findings
    description: The findings about the terms of packages.
  - name: int_price_package_lines
    description: The statement lines for energy and deviation of users whose package agrees a price.
  - name: int_price_packages
    description: One row for each settled month of each user whose package agrees a price.
  - name: int_retail_deviation_shares
    description: One row for each Beijing retail user that shares deviation cost, month and combination of settings.
  - name: int_retail_user_lines
    description: The statement lines for energy and deviation of users whose package agrees a service fee.
  - name: int_shared_margin_lines
    description: The statement lines of the shared margin, for users and their retailers.
  - name: int_shared_margins
    description: One row for each user that shares its retailer's margin, month and combination of settings.
