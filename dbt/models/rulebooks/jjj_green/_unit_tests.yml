unit_tests:
  - name: only_last_years_bilateral_sales_of_this_market_estimate_the_excess_price
    model: int_green_years
    given:
      - input: ref('stg_run_settings')
        rows: [{whole_market: true}]
      - input: ref('stg_published_green_totals')
        rows: [{year: 2024, excess_price: 1}]
      - input: ref('stg_green_years')
        rows: [{year: 2024}, {year: 2025, excess_price: 250}]
      - input: ref('int_market_months')
        rows: []
      - input: ref('int_contracts')
        format: csv
        rows: |
          month,kind,seller_market,seller_role,mwh,price
          2023-06-01,bilateral,jjj_green,generator,1,280
          2023-06-01,transfer,jjj_green,generator,1,200
          2023-06-01,bilateral,beijing,generator,1,200
          2024-06-01,bilateral,jjj_green,generator,1,200
    expect:
      format: csv
      rows: |
        year,excess_price,is_price_estimated
        2024,280,true
        2025,250,false
