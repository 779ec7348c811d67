models:
  - name: dim_participants
    config: {meta: {audience: participant_and_any_retailer}}
    description: One row for each participant, with English and Chinese labels.
    data_tests:
      - unique_key: {arguments: {columns: [participant_id]}}
    columns:
      - {name: participant_id, data_type: string, description: The participant.}
      - {name: name, data_type: string, description: Its name.}
      - {name: role, data_type: string, description: "`generator`, `direct_user`, `retailer`, `retail_user` or `grid_agent`."}
      - {name: role_en, data_type: string, description: The role in English.}
      - {name: role_zh, data_type: string, description: The role in Chinese.}
      - {name: market, data_type: string, description: "`jjj_green`, `beijing`, `tianjin` or `external`."}
      - {name: market_en, data_type: string, description: The market in English.}
      - {name: market_zh, data_type: string, description: The market in Chinese.}
      - {name: region, data_type: string, description: "`beijing`, `tianjin`, `jibei` or `jinan`."}
      - {name: region_en, data_type: string, description: The region in English.}
      - {name: region_zh, data_type: string, description: The region in Chinese.}
      - {name: user_class, data_type: string, description: "The kind of user, where given."}
      - {name: tariff_class, data_type: string, description: "The tariff class, where given."}
      - {name: income_sign, data_type: integer, description: "1 for a generator, otherwise -1: times a statement amount, it gives money received."}
      - {name: account_number, data_type: string, description: "Its accounts with the grid (户号), joined by 、, where given."}
