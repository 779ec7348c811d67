market: jjj_green

editions:
  "2018":
    valid_from: 1990-01
    text: 京津冀绿色电力市场化交易规则（试行）
    terms:
      in_force: green_years
      retail_party_article: JJJ Art. 15
      bill_price_article: JJJ Art. 29
      bill_period_article: JJJ Art. 31
      bill_terms_article: JJJ Art. 65

gives:
  labels: [green_labels]
  lines: [int_green_lines]
  findings: [int_green_findings]
  compliance: [int_green_compliance]
  links: [int_green_links]
  pools: [int_green_refund_members]
  sources: [int_green_sources]
  flat_prices: [int_green_flat_prices]
