models:
  - name: certificate_ledger
    config: {meta: {audience: participant_and_retailer}}
    description: >-
      One row for each party to each move of certificates, from generator to buyer and from retailer to user. Each
      contract's month sums to 0, and so do a retailer's own entries.
    data_tests:
      - unique_key: {arguments: {columns: [contract_id, month, participant_id, counterparty_id]}}
      - totals_match:
          name: retailers_pass_on_every_certificate
          arguments:
            by: [contract_id, month]
            total: certificates
            to: ref('int_certificate_counts')
            to_total: certificates
            only: stage = 'retail' and coalesce(certificates > 0, true)
            to_only: buyer_role = 'retailer' and buyer_basis = 'metered'
    columns:
      - {name: contract_id, data_type: string, description: "The green contract that the certificates come from."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: participant_id, data_type: string, description: "Whose account the entry is in."}
      - {name: counterparty_id, data_type: string, description: "The other party."}
      - {name: stage, data_type: string, description: "`wholesale` from the generator, `retail` from a retailer."}
      - {name: certificates, data_type: "decimal(18,0)", description: "Positive is received, negative given. NULL is withheld."}
      - {name: amount_yuan, data_type: "decimal(18,2)", description: "Their environmental value. Positive is paid, negative received."}
