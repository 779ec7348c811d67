market: jjj_green

editions:
  "2018":
    valid_from: 1990-01
    text: 京津冀绿色电力市场化交易规则（试行）
    terms:
      in_force: green_years
      retail_party_article: JJJ Art. 15
      retail_columns: price spread over_tolerance under_tolerance u1 u2
      retail_energy_article: JJJ Art. 15
      retail_deviation_article: JJJ Art. 15
      bill_price_article: JJJ Art. 29
      bill_period_article: JJJ Art. 31
      bill_terms_article: JJJ Art. 65

gives:
  labels: [green_labels]
  lines:
    - int_green_generator_lines
    - int_transfer_lines
    - int_green_refund_lines
    - int_green_buyer_lines
    - int_green_package_lines
  findings:
    - int_guarantee_findings
    - int_green_blockers
    - int_green_findings
    - int_opening_findings
    - int_transfer_findings
    - int_heating_findings
    - int_green_refund_findings
    - int_green_buyer_findings
    - int_green_package_findings
    - int_quota_findings
    - int_plan_revision_findings
  compliance: [int_green_admission_checks, int_green_party_checks, int_green_compliance, int_plan_revision_checks]
  links: [int_green_links, int_green_buyer_links]
  pools: [int_green_refund_members]
  sources: [int_green_sources]
  exchange_only: [int_green_exchange_only]
  retail_months: [int_green_retail_months]
  flat_prices: [int_green_flat_prices]
