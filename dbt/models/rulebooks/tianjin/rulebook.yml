market: tianjin

settings:
  deviation_bands: {choices: [whole, marginal], default: marginal}
  deviation_price: {choices: [extreme, average], default: extreme}

editions:
  "2022":
    valid_from: 2022-04
    text: 市工业和信息化局 2022-03-10
    terms:
      wholesale_method: bands
      bands_by_text: marginal
      price_by_text: extreme
      contract_article: Tianjin 一
      transfer_article: Tianjin 一
      green_contract_article: Tianjin 一
      exemption_article: Tianjin 三(一)
      deviation_article: Tianjin 一(一), 一(三)
      generator_article: Tianjin 一(二)
      # The notice sets no band for coal prices, so the national one is cited as Beijing's plan prints it.
      coal_price_article: Beijing 四
      generator_customer_article: Beijing 七(一)
      stray_terms_check: applies
      retail_party_article: Tianjin 二
      retail_columns: >-
        price spread over_tolerance under_tolerance u1 u2 service_fee share_ratio deviation_share green_mwh
      missing_package_article: Tianjin 二(一)
      retail_energy_article: Tianjin 二(一)
      retail_deviation_article: Tianjin 二(二)
      # Nor does it cover the bill, whose lines cite the tariff that the user supplied.
      bill_price_article: Tianjin tariff
      bill_period_article: Tianjin tariff
      bill_terms_article: Tianjin tariff
  "2027":
    valid_from: 2027-01
    text: 津工信电力〔2026〕19号
    terms:
      wholesale_method: books
      green_value_article: Tianjin 2027 green Art. 41
      exemption_article: Tianjin 三(一)
      retail_party_article: Tianjin 2027 retail Art. 7
      retail_columns: >-
        price spread over_tolerance under_tolerance u1 u2 service_fee share_ratio deviation_share green_mwh green_fee
        user_share penalty_rate environmental_price compensation_price retailer_average green_supplied_mwh
      retail_energy_article: Tianjin 2027 retail Art. 15
      retail_deviation_article: Tianjin 2027 retail Art. 15
      retail_certificate_article: Tianjin 2027 green Art. 19–22
      bill_price_article: Tianjin tariff
      bill_period_article: Tianjin 2027 Art. 38, 41
      bill_terms_article: Tianjin tariff

parameters_without_default: [grid_loss_rate, retail_environmental_cap]

gives:
  labels: [tianjin_labels]
  lines:
    - int_tianjin_retail_lines
    - int_tianjin_wholesale_lines
    - int_tianjin_package_lines
    - int_tianjin_green_lines
    - int_tianjin_fund_lines
    - int_tianjin_correction_lines
  findings:
    - int_tianjin_wholesale_findings
    - int_tianjin_package_findings
    - int_tianjin_green_findings
    - int_tianjin_fund_findings
    - int_tianjin_correction_findings
  compliance: [int_tianjin_compliance, int_tianjin_trade_compliance]
  wholesale_months: [int_tianjin_wholesale_months]
  generator_months: [int_tianjin_generators]
  retail_months: [int_tianjin_retail_months]
  flat_prices: [int_tianjin_unpackaged_users]
  floating_charges: [int_tianjin_floating_charges]
  projections: [int_tianjin_projections]
  pools: [int_tianjin_fund_pools]
  exchange_only: [int_tianjin_exchange_only]
  sources: [int_tianjin_sources]
  alternatives: [int_tianjin_alternatives]
