market: jibei
aliases: [冀北市场, 冀北电网]

editions:
  "2026":
    valid_from: 2026-01
    text: 冀发改运行〔2025〕1343号
    terms:
      wholesale_method: periods
      coal_price_article: Jibei 三(三)
      retail_party_article: Jibei 五3
      retail_columns: >-
        price spread over_tolerance under_tolerance u1 u2 service_fee sharp_mwh peak_mwh flat_mwh valley_mwh
        deep_valley_mwh
      missing_package_article: Jibei 五3
      retail_energy_article: Jibei 五3
      retail_deviation_article: Jibei 五3
      # The plan does not cover the bill, whose lines cite the tariff that the user supplied.
      bill_price_article: Jibei tariff
      bill_period_article: Jibei tariff
      bill_terms_article: Jibei tariff

gives:
  labels: [jibei_labels]
  lines:
    - int_jibei_contract_lines
    - int_jibei_deviation_lines
    - int_jibei_cover_lines
    - int_jibei_fund_lines
    - int_jibei_retail_lines
    - int_jibei_refund_lines
  findings:
    - int_jibei_contract_findings
    - int_jibei_deviation_findings
    - int_jibei_cover_findings
    - int_jibei_fund_findings
    - int_jibei_retail_findings
  compliance: [int_jibei_compliance]
  wholesale_months: [int_jibei_wholesale_months]
  generator_months: [int_jibei_generator_months]
  retail_months: [int_jibei_retail_months]
  projections: [int_jibei_projections]
  period_prices: [int_jibei_period_prices]
  exported_energy: [int_jibei_exported_energy]
  links: [int_jibei_links]
  pools: [int_jibei_pools]
  exchange_only: [int_jibei_exchange_only]
  sources: [int_jibei_sources]
