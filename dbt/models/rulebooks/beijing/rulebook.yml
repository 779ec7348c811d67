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
      stray_terms_check: applies
      retail_party_article: Beijing 六(一)
      missing_package_article: Beijing 六(一)
      retail_energy_article: Beijing 六(二)
      retail_deviation_article: Beijing 六(三)
      retail_certificate_article: Beijing green 七
      bill_price_article: Beijing 四(二)
      bill_period_article: Beijing 四(三)
      bill_terms_article: Beijing 四(二)

gives:
  labels: [beijing_labels]
  lines: [int_fund_lines, int_certificate_lines, int_retail_user_lines]
  findings: [int_fund_findings, int_certificate_findings, int_beijing_skipped_checks]
  compliance: [int_volume_compliance, int_contract_compliance, int_standing_compliance]
  pools: [int_fund_members]
  sources: [int_fund_sources]
  retail_months: [int_beijing_retail_months]
  alternatives: [int_beijing_alternatives]
