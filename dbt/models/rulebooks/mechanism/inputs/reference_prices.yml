columns:
  - name: kind
    choices:
      wind_average: [风电均价, 风电交易均价, 风电市场交易均价]
      solar_average: [光伏均价, 光伏交易均价, 光伏市场交易均价]
