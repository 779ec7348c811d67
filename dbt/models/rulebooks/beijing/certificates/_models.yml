models:
  - name: int_carried_fraction_links
    description: One row for each party's month that a doubtful reading reaches through a carried fraction.
  - name: int_certificate_counts
    description: One row for each row of int_certificate_sides, with its carried fraction and certificates.
  - name: int_certificate_findings
    description: One finding for each count of certificates that is withheld, assumed or not settled.
  - name: int_certificate_ledger
    description: The rows of the mart `certificate_ledger`.
    config: {materialized: ephemeral}
  - name: int_certificate_lines
    description: The statement lines of environmental value and of shortfall compensation.
    data_tests:
      - totals_match:
          name: certificate_lines_sum_to_contracts
          arguments:
            by: [reference, month]
            total: amount_yuan
            to: ref('int_user_certificates')
            to_total: amount_yuan
            to_by: [contract_id, month]
            only: rule like '% green 七'
  - name: int_certificate_sides
    description: One row for each settled month of each green contract that a Beijing buyer holds.
  - name: int_green_certificates
    description: The rows of the mart `green_certificates`.
  - name: int_green_input_findings
    description: One warning for each green input that does not count as it was given.
  - name: int_green_outputs
    description: One row for each settled month of each green contract whose seller is settled here.
  - name: int_green_rewards
    description: The rows of the mart `green_rewards`.
  - name: int_user_certificates
    description: One row for each green contract of a retailer, month and user with green energy.
