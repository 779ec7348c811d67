market: beijing

settings:
  deviation_bands: {choices: [whole, marginal], default: whole}
  deviation_price: {choices: [extreme, average], default: extreme}
  fund_sign: {choices: [formula, prose], default: formula}

editions:
  "2024":
    valid_from: 2024-01
    text: 京管发〔2023〕16号
    terms:
      wholesale_method: bands
      contract_article: Beijing 五
      transfer_article: Beijing 三(二)
      green_contract_article: Beijing green 六
      exemption_article: Beijing 五(三)
      exemption_interpretation: beijing_exemptions
      deviation_article: Beijing 五(一)
      generator_article: Beijing 五
      generator_interpretation: beijing_generators
      coal_price_article: Beijing 四
      generator_customer_article: Beijing 七(一)
      fund_article: Beijing 五(二)
      stray_terms_check: applies
      retail_party_article: Beijing 六(一)
      retail_columns: >-
        price spread u1 u2 service_fee share_ratio fee_floor fee_cap deviation_share green_mwh green_fee user_share
        deviation_price margin_share green_price
      missing_package_article: Beijing 六(一)
      retail_energy_article: Beijing 六(二)
      retail_deviation_article: Beijing 六(三)
      retail_certificate_article: Beijing green 七
      bill_price_article: Beijing 四(二)
      bill_period_article: Beijing 四(三)
      bill_terms_article: Beijing 四(二)
      citation: Beijing
      duties_citation: Beijing 七
      agency_exit: even_months

  "2026":
    valid_from: 2026-01
    text: 京管发〔2025〕4号
    terms:
      wholesale_method: bands
      average_price: all_contracts
      deviation_price: average
      price_by_text: average
      fund_sign: prose
      contract_article: Beijing 2026 五
      transfer_article: Beijing 2026 三(二)
      green_contract_article: Beijing 2026 green 六
      exemption_article: Beijing 2026 五(三)
      exemption_interpretation: beijing_exemptions
      deviation_article: Beijing 2026 五(一)
      agency_deviation_article: Beijing 2026 五(一)
      generator_article: Beijing 2026 五
      generator_interpretation: beijing_generators
      renewables_article: Beijing 2026 annex Art. 21
      earlier_year_article: Beijing 2026 八(八)
      coal_price_article: Beijing 2026 四
      generator_customer_article: Beijing 2026 八(一)
      fund_article: Beijing 2026 五(二)
      closed_funds: stand
      green_fraction: carried
      green_output: net_of_mechanism
      retail_pricing: by_price
      retail_party_article: Beijing 2026 六(一)
      retail_columns: >-
        price spread over_tolerance under_tolerance u1 u2 service_fee share_ratio fee_floor fee_cap deviation_share
        green_mwh green_fee user_share deviation_price margin_share green_price
      missing_package_article: Beijing 2026 六(一)
      retail_energy_article: Beijing 2026 六(三)
      retail_deviation_article: Beijing 2026 六(三)
      retail_certificate_article: Beijing 2026 green 七
      bill_price_article: Beijing 2026 四(二)
      bill_period_article: Beijing 2026 四(三)
      bill_terms_article: Beijing 2026 四(二)
      citation: Beijing 2026
      duties_citation: Beijing 2026 八
      agency_exit: any_month

parameters_without_default: [average_spread]

gives:
  labels: [beijing_labels]
  lines:
    - int_local_renewable_lines
    - int_fund_lines
    - int_certificate_lines
    - int_retail_user_lines
    - int_price_package_lines
    - int_shared_margin_lines
    - int_earlier_year_lines
  findings:
    - int_local_renewable_findings
    - int_fund_findings
    - int_fund_notices
    - int_certificate_findings
    - int_green_input_findings
    - int_package_findings
    - int_service_fee_findings
    - int_beijing_skipped_checks
  compliance: [int_cover_compliance, int_volume_compliance, int_contract_compliance, int_standing_compliance]
  links: [int_carried_fraction_links]
  pools: [int_fund_members]
  exchange_only: [int_fund_exchange_only]
  sources: [int_fund_sources, int_beijing_sources]
  generator_months: [int_local_renewables]
  retail_months: [int_beijing_retail_months]
  alternatives: [int_beijing_alternatives]
