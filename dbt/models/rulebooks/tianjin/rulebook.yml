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
      stray_terms_check: applies
      retail_party_article: Tianjin 二
      missing_package_article: Tianjin 二(一)
      retail_energy_article: Tianjin 二(一)
      retail_deviation_article: Tianjin 二(二)
      # Nor does it cover the bill, whose lines cite the tariff that the user supplied.
      bill_price_article: Tianjin tariff
      bill_period_article: Tianjin tariff
      bill_terms_article: Tianjin tariff

gives:
  labels: [tianjin_labels]
  lines: [int_tianjin_retail_lines]
  compliance: [int_tianjin_compliance]
  retail_months: [int_tianjin_retail]
  alternatives: [int_tianjin_alternatives]
