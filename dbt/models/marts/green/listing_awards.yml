models:
  - name: listing_awards
    config: {meta: {audience: participant}}
    description: >-
      One row for each subscription to a heating listing, and what it won before the security check (JJJ Art. 41,
      46).
    data_tests:
      - unique_key: {arguments: {columns: [subscription_id]}}
      - holds:
          name: awards_stay_within_caps
          arguments:
            condition: awarded_mwh between 0 and within_cap_mwh and within_cap_mwh <= subscribed_mwh
    columns:
      - {name: subscription_id, data_type: string, description: The subscription.}
      - {name: listing_id, data_type: string, description: The listing.}
      - {name: month, data_type: date, description: The month of delivery.}
      - {name: participant_id, data_type: string, description: The generator.}
      - {name: phase_id, data_type: string, description: The phase that bid.}
      - {name: buyer_id, data_type: string, description: The agent that listed.}
      - {name: submitted_at, data_type: timestamp, description: When it was submitted.}
      - {name: constraint_id, data_type: string, description: "The constraint that it is checked against, if any."}
      - {name: listed_mwh, data_type: "decimal(18,3)", description: The whole listing's volume.}
      - {name: subscribed_mwh, data_type: "decimal(18,3)", description: The volume subscribed.}
      - {name: within_cap_mwh, data_type: "decimal(18,3)", description: The part within the phase's cap.}
      - {name: awarded_mwh, data_type: "decimal(18,3)", description: The volume won.}
      - {name: price_yuan_per_mwh, data_type: "decimal(18,3)", description: The listing's price.}
