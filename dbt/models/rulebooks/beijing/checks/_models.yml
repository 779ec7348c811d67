models:
  - name: int_beijing_skipped_checks
    description: One warning for each check that lacks its input.
  - name: int_contract_compliance
    description: The checks of a month's contract volumes.
  - name: int_cover_compliance
    description: The checks of contract cover.
  - name: int_standing_compliance
    description: The checks of bonds and of agency purchase.
  - name: int_volume_compliance
    description: The checks of renewable share and the market's size.
