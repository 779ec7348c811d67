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
      missing_package_article: Jibei 五3
      retail_energy_article: Jibei 五3
      retail_deviation_article: Jibei 五3
      # The plan does not cover the bill, whose lines cite the tariff that the user supplied.
      bill_price_article: Jibei tariff
      bill_period_article: Jibei tariff
      bill_terms_article: Jibei tariff

gives:
  labels: [jibei_labels]
