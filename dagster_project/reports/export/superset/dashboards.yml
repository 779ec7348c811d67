# A dashboard is rows of charts. A row that shows a sum also counts what is withheld from it.
# With `roles`, it shows one participant of those at a time, from among those that its first chart's dataset has.
market:
  title: [Market overview, 市场总览]
  rows:
    - - {kind: number, dataset: statements, metrics: [generators_yuan]}
      - {kind: number, dataset: statements, metrics: [users_yuan]}
      - {kind: number, dataset: statements, metrics: [sum_withheld_lines]}
      - {kind: number, dataset: statements, metrics: [closed_months]}
    - - kind: bars
        title: [End users' energy by market (MWh), 各市场终端用户用电量（兆瓦时）]
        dataset: statements
        by: [month_name, market_name]
        metrics: [users_mwh]
      - kind: table
        title: [Month by month, 分月明细]
        dataset: statements
        by: [month_name, status_name]
        metrics: [generators_yuan, users_yuan, sum_withheld_lines]
    - - kind: table
        title:
          - "By market and role: a generator receives a positive amount, anyone else pays it"
          - 分市场、分主体类别：正数为发电企业应收、其他主体应付
        dataset: statements
        by: [market_name, role_name]
        metrics: [sum_total_yuan, sum_as_billed_yuan, sum_withheld_lines, sum_metered_mwh, participants, provisional_statements]
generator:
  title: [Generator, 发电企业]
  roles: [generator]
  rows:
    - &headline
      - {kind: number, dataset: statements, metrics: [sum_total_yuan]}
      - {kind: number, dataset: statements, metrics: [sum_metered_mwh]}
      - {kind: number, dataset: statements, metrics: [sum_withheld_lines]}
      - {kind: number, dataset: statements, metrics: [closed_months]}
    - &lines
      - kind: bars
        title: [Statements by line (yuan), 分科目结算金额（元）]
        dataset: lines
        by: [month_name, line_name]
        metrics: [sum_total_yuan]
      - kind: table
        title: [Lines and their adjustments, 结算科目及其追退补]
        dataset: lines
        by: [line_name]
        metrics: [sum_total_yuan, sum_adjustments_yuan, sum_withheld_lines]
    - &statements
      - kind: table
        title: [Statements, 结算单]
        dataset: statements
        by: [month_name, status_name]
        metrics: [sum_metered_mwh, sum_lines_yuan, sum_adjustments_yuan, sum_total_yuan, sum_as_billed_yuan, sum_withheld_lines]
buyer:
  title: [Buyer, 购电主体]
  roles: [direct_user, retail_user, retailer, grid_agent]
  rows:
    - *headline
    - *lines
    - *statements
    - - kind: table
        title: ["Wholesale deviation, as the inputs stand", 批发市场偏差（按当前输入数据）]
        dataset: deviations
        by: [month_name, status_name]
        metrics: [sum_contract_mwh, sum_metered_mwh, sum_deviation_mwh, sum_deviation_yuan, sum_extra_cost_yuan, sum_withheld_months]
retailer:
  title: [Retailer margin, 售电公司毛利]
  roles: [retailer]
  rows:
    - - {kind: number, dataset: margins, metrics: [sum_margin_yuan]}
      - {kind: number, dataset: margins, metrics: [sum_metered_mwh]}
      - {kind: number, dataset: margins, metrics: [sum_withheld_months]}
      - {kind: number, dataset: margins, metrics: [closed_months]}
    - - kind: bars
        title: [Margin by month (yuan), 分月毛利（元）]
        dataset: margins
        by: [month_name]
        metrics: [sum_margin_yuan]
      - kind: table
        title: [Margin by customer, 分用户毛利]
        dataset: customers
        by: [customer]
        metrics: [sum_margin_yuan, sum_metered_mwh, sum_withheld_months]
    - - kind: table
        title: ["Month by month, as the inputs stand", 分月明细（按当前输入数据）]
        dataset: margins
        by: [month_name, status_name]
        metrics: [sum_metered_mwh, sum_income_yuan, sum_cost_yuan, sum_margin_yuan, sum_as_billed_yuan, sum_withheld_months]
