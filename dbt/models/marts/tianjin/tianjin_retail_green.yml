models:
  - name: tianjin_retail_green
    config: {meta: {audience: participant_and_retailer}}
    description: >-
      One row for each settled month of each Tianjin retail user whose package has green volume, from the edition 2027.
      NULL is withheld.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id, month]}}
    columns:
      - {name: participant_id, data_type: string, description: "The retail user."}
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: retailer_id, data_type: string, description: "Its retailer."}
      - {name: green_mwh, data_type: "decimal(18,3)", description: "The green volume agreed."}
      - {name: supplied_mwh, data_type: "decimal(18,3)", description: "What generators delivered of the volume allotted to it."}
      - {name: metered_mwh, data_type: "decimal(18,3)", description: "Its metered energy."}
      - {name: certificates, data_type: "decimal(18,0)", description: "The whole MWh that earn green value."}
      - {name: value_yuan, data_type: "decimal(18,2)", description: "What it pays for them."}
      - {name: user_compensation_yuan, data_type: "decimal(18,2)", description: "What it pays for green volume that it did not use, within the cap."}
      - {name: retailer_compensation_yuan, data_type: "decimal(18,2)", description: "What its retailer pays it for volume that was not supplied."}
      - {name: total_yuan, data_type: "decimal(18,2)", description: "value_yuan + user_compensation_yuan − retailer_compensation_yuan."}
