models:
  - name: dispatch_allocations
    config: {meta: {audience: participant}}
    description: >-
      One row for each dispatch limit and phase, or region, that shares it (JJJ Art. 52–54).
    data_tests:
      - unique_key: {arguments: {columns: [limit_id, participant_id, phase_id, region], nullable: [participant_id, phase_id, region]}}
      - holds:
          name: allocations_stay_within_claims
          arguments:
            condition: allocated_mw between 0 and claim_mw
    columns:
      - {name: limit_id, data_type: string, description: The limit.}
      - {name: participant_id, data_type: string, description: The generator. NULL for a region's share.}
      - {name: phase_id, data_type: string, description: Its phase. NULL for a region's share.}
      - {name: region, data_type: string, description: "The generator's region, or the region served."}
      - {name: kind, data_type: string, description: "`section` or `peak_regulation`."}
      - {name: interval_start, data_type: timestamp, description: When the limit starts.}
      - {name: served_as, data_type: string, description: "In order of service: `priority`, `trading`, then `other` or `region`."}
      - {name: limit_mw, data_type: "decimal(18,3)", description: The whole limit.}
      - {name: claim_mw, data_type: "decimal(18,3)", description: "Its need or, for `other` and `region`, its capacity."}
      - {name: allocated_mw, data_type: "decimal(18,3)", description: What it may generate.}
