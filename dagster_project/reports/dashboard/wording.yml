# key: [English, Chinese]. A column's heading is keyed by its name, and a code by column.code.

# The frame
app: [Jing-Jin-Ji settlement, 京津冀电力结算]
published: ["Published {at:%F %R}, Beijing time", "发布于北京时间 {at:%F %R}"]
other_pages: [Other pages, 其他页面]
comma: [", ", 、]
choose: [Choose…, 请选择…]
page.month: [The month's work, 月度结算]
page.overview: [Market overview, 市场总览]
page.generator: [Generator, 发电企业]
page.quotas: [Regional quotas, 区域交易规模]
page.buyer: [Buyer, 购电主体]
page.retailer: [Retailer margin, 售电公司毛利]
page.statement: [Statement, 结算单]
page.quality: [Data quality, 数据质量]
tick.month: ["{on:%b}", "{on.month}月"]
tick.day: ["{on.day}", "{on.day}"]
download: [Download workbook, 下载结算单]

# Titles
title.consumption: [End users' energy (MWh), 终端用户用电量（兆瓦时）]
title.prices: ["Generators' receipts per MWh of output (yuan)", 发电企业单位上网电量收入（元/兆瓦时）]
title.receipts: ["What generators were paid for: the largest lines (yuan)", 发电企业主要结算科目（元）]
title.extra_costs: [What deviating cost wholesale users (yuan), 批发用户偏差额外成本（元）]
title.by_role: [By market and role, 分市场、分主体类别]
title.by_month: [Month by month, 分月明细]
title.tiers: ["Output by tier, against the guarantee (MWh)", 上网电量分层结算与保障性电量（兆瓦时）]
title.rollover: [Rollover and excess (MWh), 滚动电量与超发电量（兆瓦时）]
title.tier_totals: [The year by tier (JJJ Art. 60–63), 全年分层汇总（JJJ Art. 60–63）]
title.refund: ["Refund of excess gains (JJJ Art. 66, 67)", "超发电量差额收益返还（JJJ Art. 66, 67）"]
title.positions: ["Month by month, before the year-end clearing", 分月明细（年终清算前）]
title.against_contracts: [Energy against contracts (MWh), 实际电量与合同电量（兆瓦时）]
title.generator_deviation: ["Deviation, received or paid back (yuan)", 超发少发电费（元）]
title.quota_use: [Quota and use (MWh), 交易规模与已用电量（兆瓦时）]
title.off_peak: ["Off-peak load, which splits the quota (MW)", 分配依据：低谷平均负荷（兆瓦）]
title.quotas: ["Quotas (JJJ Art. 36, 37)", "各区域交易规模（JJJ Art. 36, 37）"]
title.hours: [Guaranteed hours (JJJ Art. 34), 保障性收购小时数（JJJ Art. 34）]
title.bands: [Deviation rate against the bands, 偏差率与考核区间]
title.buyer_deviation: [Deviation charge (yuan), 偏差电费（元）]
title.fund: [Fund share under both interpretations (Beijing 五(二)), 两种解读下的差额资金分摊（Beijing 五(二)）]
title.fund_lines: ["Its shares of the market's funds, with the sign of its statement", 市场资金分摊与返还（正负同结算单）]
title.funds: [The markets' funds, 各市场资金]
title.by_period: [Period by period, 分时段结算]
title.by_book: [Book by book, 分品种结算]
title.deviation_by_period: [Deviation by period (MWh), 分时段偏差电量（兆瓦时）]
title.deviation_by_book: [Deviation by book (MWh), 分品种偏差电量（兆瓦时）]
title.retail_periods: [Retail energy by period, 零售分时段结算]
title.green_value: [Green value, 绿电环境价值]
title.retail_green: [Green value under its package, 零售套餐绿电环境价值]
title.reward: ["Green reward, which is not in the statement's total", 绿电奖励（不计入结算单合计）]
title.mechanism: ["Mechanism price: positive is received", 机制电价差价结算（正数为应收）]
title.mechanism_prices: [Mechanism price against the market's average (yuan/MWh), 机制电价与市场均价（元/兆瓦时）]
title.present: [What is there, 已有数据]
title.preview: ["Preview: what settling would publish", 预览：结算后将发布的金额]
title.month_to_date: [Month to date, 月内进度]
title.projection: ["Month-end deviation rate, as projected each day", 逐日预计的月末偏差率]
title.daily: [Daily energy (kWh), 每日电量（千瓦时）]
title.to_date: [Its users' interval energy so far (MWh), 代理用户累计分时电量（兆瓦时）]
title.margin: [Margin by month (yuan), 分月毛利（元）]
title.weakest: ["Margin by customer, lowest first (yuan)", 用户毛利，由低到高（元）]
title.customers: [Customers, 零售用户]
title.lines_received: ["Lines: positive is received", 结算明细（正数为应收）]
title.lines_paid: ["Lines: positive is paid", 结算明细（正数为应付）]
title.adjustments: ["Adjustments for earlier months, booked in this one", 本月入账的追退补]
title.later_adjustments: ["Changed since the close, and booked in later months", 关账后的变动（计入以后月份）]
title.readings: [Readings of the regulations that the lines rest on, 所依据的规则解读]
title.sources: [Inputs behind these figures, 数据来源]
title.findings: [Blockers and warnings, 阻断与提示]
title.kinds: ["Findings by kind, all years", 问题分类（全部年份）]
title.estimates: [Estimated share of metered energy, 估算电量占比]
title.meters: [Meters with estimates or gaps, 有估算或缺数的计量点]
title.rejected: [Rejected readings, 被拒收的读数]
title.compliance: [Failed compliance checks, 未通过的合规检查]
title.runs: [Latest runs, 最近运行记录]

# The month's work
step.upload: [Upload files, 上传文件]
step.to_do: [To do, 待办事项]
step.settle: [Settle, 结算]
step.reconcile: [Check the statement received, 核对结算单]
step.customers: [Customers' statements, 客户结算单]
step.close: [Close the month, 关账]
stage.starting: [Starting…, 正在启动…]
stage.reading: [Reading the files…, 正在读取文件…]
stage.validating: [Validating the readings…, 正在校验电量…]
stage.compiling: [Preparing the rules…, 正在准备结算规则…]
stage.building: [Working out the months…, 正在计算…]
stage.checking: [Checking the results…, 正在检查结果…]
stage.publishing: [Publishing…, 正在发布…]
crashed:
  - It stopped before its end. The window in which the dashboard was started says why.
  - 操作中途停止。原因见启动看板的命令行窗口。
outdated:
  - These figures are of the last settlement. Settle again to take in the files as they are today.
  - 以上为上次结算的结果。请重新结算，以采用当前的文件。
settle_first: [Settle first., 请先完成结算。]
upload.folder: [Folder, 存入文件夹]
upload.files: ["Ledgers, readings or statements", 台账、电量或结算单]
upload.browse: [Choose files, 选择文件]
upload.drop: ["or drop them here: Excel, CSV, PDF or ZIP", 或拖放到此处：Excel、CSV、PDF 或 ZIP]
upload.hint:
  - "Files go to inputs/{folder}. A statement belongs in 结算单, and a correction in 更正. Type a name to make a folder."
  - "文件将存入 inputs/{folder}。交易中心的结算单应存入“结算单”，更正数据应存入“更正”；输入名称可新建文件夹。"
upload.adds: [It is added., 新增文件。]
upload.replaces: ["It replaces the file of this name, which is kept.", 将替换同名文件，原文件另行保留。]
upload.namesake:
  - "It is added beside {files}, and both are read. To replace that file, choose its folder."
  - "已有同名文件 {files}，两者都会被读取。如需替换，请选择其所在的文件夹。"
upload.save: [Save, 保存文件]
upload.saved: ["Saved {file}.", "已保存 {file}。"]
upload.replaced: ["Replaced {file}. The earlier one is kept as inputs/{kept}.", "已替换 {file}。原文件保留在 inputs/{kept}。"]
not_saved.kind:
  - "It cannot be saved: only workbooks and CSV, Parquet, PDF and ZIP files are read."
  - 无法保存：只能读取工作簿及 CSV、Parquet、PDF、ZIP 文件。
not_saved.name:
  - "It cannot be saved: its name or its folder's is too long, is taken by a folder, or is that of a temporary file."
  - 无法保存：文件名或文件夹名过长、与已有文件夹重名，或属于临时文件。
not_saved.outside: ["Nothing is changed: that folder leads out of inputs/.", 未作改动：该文件夹指向 inputs/ 之外。]
not_saved.system: ["Nothing is changed: {cause}.", "未作改动：{cause}。"]
aside.title: [Take a file out, 撤下文件]
aside.button: [Take it out, 撤下]
aside.done: ["{file} is no longer read. It is kept as inputs/{kept}.", "{file} 不再读取，保留在 inputs/{kept}。"]
to_do.no_files: [There are no files yet. Upload the ledgers and the month's readings., 还没有文件。请上传台账和当月电量。]
to_do.again: [Check again, 重新检查]
to_do.errors: [Nothing can be settled until these errors are mended., 以下错误改正后才能结算。]
to_do.nothing_settles: [Nothing could be settled yet., 目前还没有可以结算的内容。]
to_do.more: ["And {count:,} more.", "另有 {count:,} 条。"]
to_do.where: ["Where to get it: {where}", "获取途径：{where}"]
to_do.holds_closing: [It holds up closing., 影响：不能关账。]
to_do.holds_lines:
  - "It holds up closing, and these lines of {count:,} participant(s): {lines}."
  - "影响：不能关账；{count:,} 个市场主体的以下科目未定：{lines}。"
to_do.as_billed: ["Taken as billed, and not checked: {lines}.", "按结算单列示、未经核对：{lines}。"]
to_do.files: ["What each file was taken for ({count:,})", "各文件的识别结果（{count:,}）"]
to_do.warnings: ["Warnings ({count:,})", "提示事项（{count:,}）"]
to_do.unread: ["Not read: {files}. The warnings say why.", "未读取：{files}。原因见提示事项。"]
state.closed: ["{month:%Y-%m} is closed.", "{month.year}年{month.month}月已关账。"]
state.complete: ["{month:%Y-%m}: nothing is missing.", "{month.year}年{month.month}月：数据齐全。"]
state.held_up: ["{month:%Y-%m} is held up.", "{month.year}年{month.month}月：有待办事项。"]
state.not_settled: ["{month:%Y-%m} cannot be settled yet.", "{month.year}年{month.month}月：尚不能结算。"]
preview.same: [Settling would change no amount., 结算不会改变任何金额。]
preview.gains:
  - "Amounts that change: {count:,}. Each has the sign of its statement; {withheld} is withheld. Nothing is published yet."
  - "共 {count:,} 项金额变动，正负同结算单，{withheld} 表示暂缓。以上尚未发布。"
preview.closed:
  - "Months up to {month:%Y-%m} are closed: their changes would be booked as adjustments."
  - "{month.year}年{month.month}月及以前已关账，其变动将作为追退补入账。"
preview.blockers: ["Blockers that it would add: {count:,}. The to-do list has them.", "将新增 {count:,} 项阻断事项，见待办事项。"]
settle.button: [Settle, 开始结算]
settle.current: [The published figures are those of the files as they are., 已按当前文件完成结算。]
received_statement: [Statement received, 收到的结算单]
reconcile.none:
  - "There is no statement for {month:%Y-%m}. Upload the exchange's to the folder 结算单."
  - "还没有 {month.year}年{month.month}月的结算单。请将交易中心的结算单上传到“结算单”文件夹。"
reconcile.rule: ["Article: {rules}", "依据：{rules}"]
reconcile.objection: [Download the objection sheet, 下载异议单]
reconcile.objection_file: ["objection-{name}.xlsx", "异议单-{name}.xlsx"]
result.agrees: [Agrees, 一致]
result.differs: [✗ Differs, ✗ 不一致]
result.not_billed: [✗ Not billed, ✗ 结算单未列]
result.not_computed: [✗ Not computed, ✗ 我方无此项]
result.wrong_sum: [✗ Wrong sum, ✗ 合计有误]
result.as_billed: ["As billed, not checked", 按结算单列示（未核对）]
result.unknown_name: ["? Unknown subject", "? 科目无法识别"]
result.withheld: ["? Withheld", "? 暂缓，无法核对"]
customers.none: ["No retail customer has a statement for {month:%Y-%m}.", "{month.year}年{month.month}月没有零售用户的结算单。"]
customers.hint:
  - "Customers in {month:%Y-%m}: {count:,}. Each has a workbook to send, without the retailer's costs or other customers."
  - "{month.year}年{month.month}月共 {count:,} 位客户，每户一份，可直接发送；不含购电成本和其他客户的信息。"
customers.unsure: ["Provisional or withheld among them: {count:,}.", "其中 {count:,} 份为暂定或暂缓。"]
customers.download: [Download all customers' statements, 下载全部客户结算单]
customers.file: ["customer-statements-{month:%Y-%m}.zip", "客户结算单-{month:%Y-%m}.zip"]
close.hint:
  - "Closing freezes the statements of {month:%Y-%m} for good. Corrections are then adjustments in {next:%Y-%m}."
  - "关账后，{month.year}年{month.month}月的结算单不再改变；此后的更正作为追退补计入 {next.year}年{next.month}月。"
close.blocked:
  - This month has blockers. Mend them, or give a reason to close it as it stands; a withheld line then bills nothing.
  - 本月有阻断事项。请先处理；如需按现状关账，须填写原因，暂缓的科目不计金额。
close.reason: [Reason for closing over the blockers, 带阻断事项关账的原因]
close.confirm:
  - "I have checked {month:%Y-%m}, and know that it cannot be reopened"
  - "我已核对 {month.year}年{month.month}月的结算结果，并知悉关账后不能撤销"
close.button: ["Close {month:%Y-%m}", "确认关账：{month.year}年{month.month}月"]
close.done:
  - "{month:%Y-%m} was closed on {at:%F %R}. Back up the folder closed/: it cannot be rebuilt."
  - "{month.year}年{month.month}月已于 {at:%F %R} 关账。请备份 closed/ 文件夹，它无法重新生成。"
close.in_order: ["Months close in order. The next is {month:%Y-%m}.", "须按月份顺序关账，下一个是 {month.year}年{month.month}月。"]
close.none_open: [No settled month is open., 没有待关账的已结算月份。]
close.changed:
  - The files changed after you confirmed, so nothing was closed. Settle, and confirm again.
  - 确认之后文件有变动，因此未关账。请重新结算后再确认。

# Notices
unpublished:
  - Nothing is published yet. Settle on the page “The month's work”, or run “settle run”.
  - 尚未发布结算结果。请在“月度结算”页面结算，或运行 settle run。
edition: ["Rules: edition {edition}, {text}.", "适用规则：{edition} 年版，{text}。"]
as_billed:
  - "Taken as billed from the exchange's statement, and not checked: {lines}."
  - "按交易中心结算单列示、未经核对：{lines}。"
line_yuan: ["{line} {yuan} yuan", "{line} {yuan} 元"]
other_release:
  - Another release published this warehouse, and it lacks a table or column of this page. Run “settle run”.
  - 该数据仓库由其他版本发布，缺少本页所需的表或列。请运行 settle run。
unsure:
  - "Provisional or withheld statements: {count:,}. Withheld figures are left out of these sums; Data quality says why."
  - "{count:,} 份结算单为暂定或暂缓，暂缓的数值未计入汇总。原因见“数据质量”。"
blocked:
  - A blocker marks the figures that it touches as provisional or withheld, and keeps its month from being closed.
  - 阻断事项涉及的数值标记为暂定或暂缓，所在月份不能关账。
first_rows:
  - The first {count} rows are shown; “settle query” and “settle export” give them all.
  - 仅显示前 {count} 行，全部数据可用 settle query 或 settle export 获取。
over_quota: ["{region} is {mwh} MWh over its quota (JJJ Art. 37).", "{region}超出交易规模 {mwh} 兆瓦时（JJJ Art. 37）。"]
band_factors:
  - Above zero is over-use. Each band shows its factor on the price.
  - 零线以上为超用，以下为少用；右侧为各区间的价格系数。
fund_readings:
  - "The text's formula and its sentence give the fund opposite signs. This workspace settles by: {reading}."
  - 原文的公式与文字表述符号相反。本工作区采用：{reading}。
unpriced:
  - The green power market has no deviation bands. A buyer pays for its contracts, and its deviation is only reported.
  - 绿色电力市场不设偏差区间：购电方按合同结算，偏差电量仅作列示。
no_own_contracts:
  - It has no contracts of its own. Where an agent buys for it, the agent's page shows the position.
  - 该用户没有自己的交易合同。由代理方购电的，合同与偏差见代理方页面。
cost_split:
  - A customer's cost is its certificates plus its part, by energy, of the retailer's other costs. No rule sets this split.
  - 用户成本为其绿证费用，加上按电量分摊的售电公司其他成本。此分摊方式并非规则规定。
receipts_include:
  - Generators' receipts include subsidies and environmental value and, in December, the year-end clearing and refunds.
  - 发电企业收入含补贴和环境价值；12 月另含年终清算和返还资金。
nothing_to_draw: [There is nothing to show here., 暂无可显示的数据。]
empty.overview:
  - Nothing is settled in this year. A month is settled once it has ended and has readings; add them and run “settle run”.
  - 本年度尚无结算结果。月份结束且有电量数据后才会结算，请补充数据后运行 settle run。
empty.generator:
  - No generator is settled in this year. One needs a meter with readings and, for green power, installed_capacity and green_years.
  - 本年度没有已结算的发电企业。需要计量点及电量数据；绿电市场还需 installed_capacity 和 green_years。
empty.output: [No month of this year is settled for it yet., 本年度尚无该企业已结算的月份。]
empty.refund:
  - "No refund: it comes once December is settled, for heating and bilateral volume delivered (JJJ Art. 67)."
  - 暂无返还：12 月结算后，按已完成的电采暖和双边交易电量返还（JJJ Art. 67）。
empty.quotas:
  - There are no quotas for this year. They need its row in green_years, and regional_load for the winter before last.
  - 本年度没有区域交易规模。需要 green_years 中该年的数据，以及上上个采暖季的 regional_load。
empty.buyer:
  - No user or retailer is settled in this year. One needs readings and contracts.
  - 本年度没有已结算的用户或售电公司。需要电量数据和交易合同。
empty.retailer:
  - No retailer is settled in this year. One needs retail_contracts and its users' readings.
  - 本年度没有已结算的售电公司。需要 retail_contracts 及其用户的电量数据。
empty.findings: [The checks found nothing., 检查未发现问题。]
empty.meters: [No interval of this year is estimated or missing., 本年度没有估算或缺失的时段。]
empty.rejected: [No reading was rejected., 没有被拒收的读数。]
empty.compliance: [No compliance check failed., 没有未通过的合规检查。]

# Codes that marts.labels does not word
tier.green: [Green contracts, 绿电合同]
tier.guaranteed: [Guaranteed, 保障性收购]
tier.heating: [Heating, 电采暖]
tier.olympic: [Olympic, 冬奥场馆]
tier.bilateral: [Bilateral, 双边交易]
tier.excess: [Excess, 超发]
book.conventional: [Conventional, 常规电量]
book.inside_green: [Green from Tianjin, 区内绿电]
book.outside_green: [Green from outside, 区外绿电]
fund.deviation: [Deviation fund, 偏差结算差额资金]
fund.deviation_generators: [Generators' deviation fund, 发电侧偏差结算损益]
fund.deviation_users: [Users' deviation fund, 用电侧偏差结算损益]
fund.market: [The market's balance, 市场差额资金]
fund.users: [Users' assessment charges, 用户侧考核费用]
fund.coal: [Coal plants' assessment charges, 燃煤机组考核费用]
fund.renewables: [Renewables' assessment charges, 新能源考核费用]
fund_sign.formula: [the formula, 按公式]
fund_sign.prose: [the sentence, 按文字表述]
outcome.published: [Published, 已发布]
outcome.unchanged: [Unchanged, 无变化]
outcome.finished: [Finished, 已完成]
outcome.failed: [Failed, 失败]
outcome.interrupted: [Interrupted, 中断]
energy_basis.intervals: [Projected from interval readings., 按分时电量推算。]
energy_basis.with_monthly: [Meters without intervals count with their monthly reading., 无分时数据的计量点按其月度电量计。]
energy_basis.with_last_month: [Meters without intervals count with last month's energy., 无分时数据的计量点按上月电量计。]
energy_basis.incomplete: ["Some meters have no data, so there is no projection.", 部分计量点无数据，无法推算。]
price_basis.auction: [Priced at this month's auction., 按本月集中竞价价格计价。]
price_basis.earlier_auction: [Priced at the latest earlier auction., 按最近一次集中竞价价格计价。]
price_basis.contracts: [Priced at its contracts' average., 按其合同均价计价。]
price_basis.reference: [Priced at this month's reference prices., 按本月参考价格计价。]
price_basis.earlier_reference: [Priced at the latest earlier reference prices., 按最近一次参考价格计价。]
price_basis.base: [Priced at this month's base price., 按本月基准价格计价。]
price_basis.earlier_base: [Priced at the latest earlier base price., 按最近一次基准价格计价。]
price_basis.none: [There is no price yet., 暂无可用价格。]

# Who, when and where
year: [Year, 年份]
month: [Month, 月份]
booked_month: [Booked in, 入账月份]
day: [Data through, 数据截至]
period_start: [From, 起始日]
started_at: [Started, 开始时间]
participant_id: [Participant, 市场主体]
name: [Name, 名称]
agent_id: [Agent, 代理方]
retailer_id: [Retailer, 售电公司]
contract_id: [Contract, 合同]
period: [Period, 时段]
book: [Book, 品种]
fund: [Fund, 资金]
plan: [What saving does, 保存后]
files: [Files, 文件]
taken_for: [Taken for, 识别为]
subject: [Subject, 结算科目]
result: [Result, 核对结果]
role: [Role, 主体类别]
market: [Market, 市场]
region: [Region, 区域]
meter_id: [Meter, 计量点]
number: ["#", 序号]
line_type: [Line, 结算科目]
reference: [Reference, 合同或明细]
rule: [Article, 依据]
status: [Status, 状态]
tier: [Tier, 电量类别]
reading: [Reading, 解读]
detail: [What it decides, 处理方式]
fund_sign: [Settles by, 采用的解读]
input: [Input, 数据]
figures: [Figures, 数值]
file: [File, 文件]
source_file: [File, 文件]
line: [Line, 行号]
first_line: [First line, 起始行]
last_line: [Last line, 结束行]
place: [Where, 位置]
changed_inputs: [Changed with, 变动来源]
severity: [Severity, 级别]
code: [Kind, 类型]
check_code: [Check, 检查项]
message: [Message, 说明]
text: [Text, 原文]
reason: [Reason, 原因]
job: [Job, 作业]
outcome: [Outcome, 结果]
unit: [Unit, 单位]
limit_value: [Limit, 限值]
actual_value: [Actual, 实际值]

# Counts and rates
participants: [Participants, 市场主体数]
customer_count: [Customers, 用户数]
closed_months: [Months closed, 已关账月份]
withheld_lines: [Lines withheld, 暂缓项数]
blockers: [Blockers, 阻断事项]
warnings: [Warnings, 提示事项]
rejected_readings: [Rejected readings, 拒收读数]
input_files: [Input files, 输入文件]
checks_passed: [Data tests passed, 通过的数据检查]
rows_read: [Rows, 总行数]
rows_accepted: [Accepted, 接受]
rows_rejected: [Rejected, 拒收]
rows_left_out: [Left out, 略过]
missing_minutes: [Missing (minutes), 缺数（分钟）]
certificates: [Certificates, 绿证（个）]
mechanism_share: [Agreed share, 机制电量比例]
alpha: [α, α]
used_share: [Used, 使用率]
estimated_share: [Estimated share, 估算占比]
estimated_interval_share: [Intervals estimated, 估算时段占比]
deviation_rate: [Deviation rate, 偏差率]
projected_deviation_rate: [Projected deviation, 预计偏差率]

# Energy
mwh: [Energy (MWh), 电量（兆瓦时）]
kwh: [Energy (kWh), 电量（千瓦时）]
estimated_kwh: [Estimated (kWh), 估算（千瓦时）]
sharp_kwh: [Sharp, 尖峰]
peak_kwh: [Peak, 高峰]
flat_kwh: [Flat, 平段]
valley_kwh: [Valley, 低谷]
deep_valley_kwh: [Deep valley, 深谷]
eligible_mwh: [Eligible (MWh), 省内上网电量（兆瓦时）]
mechanism_mwh: [Mechanism energy (MWh), 机制电量（兆瓦时）]
generated_mwh: [Generated (MWh), 上网电量（兆瓦时）]
consumed_mwh: [Consumed (MWh), 用电量（兆瓦时）]
output_mwh: [Output (MWh), 上网电量（兆瓦时）]
metered_mwh: [Metered (MWh), 计量电量（兆瓦时）]
served_mwh: [Energy served (MWh), 实际电量（兆瓦时）]
energy_to_date_mwh: [So far (MWh), 累计电量（兆瓦时）]
contract_mwh: [Contracts (MWh), 合同电量（兆瓦时）]
exempt_mwh: [Exempt (MWh), 免责电量（兆瓦时）]
deviation_mwh: [Deviation (MWh), 偏差电量（兆瓦时）]
unpriced_mwh: [Unpriced (MWh), 未计价电量（兆瓦时）]
trade_to_first_band_mwh: ["Buy (+) or sell (−) to reach the first band (MWh)", 回到第一档需买入(+)或转出(−)（兆瓦时）]
guarantee: [Guarantee, 当月保障性电量]
guaranteed_mwh: [Guarantee (MWh), 保障性电量（兆瓦时）]
green_mwh: [Green contracts (MWh), 绿电合同（兆瓦时）]
heating_mwh: [Its heating (MWh), 电采暖电量（兆瓦时）]
bilateral_mwh: [Its bilateral (MWh), 双边电量（兆瓦时）]
market_heating_mwh: [All heating (MWh), 全市场电采暖（兆瓦时）]
market_bilateral_mwh: [All bilateral (MWh), 全市场双边（兆瓦时）]
brought_forward_mwh: [Rolled in (MWh), 上月滚入（兆瓦时）]
carried_forward_mwh: [Rolled over (MWh), 滚动至下月（兆瓦时）]
delivered_mwh: [Delivered (MWh), 已完成（兆瓦时）]
excess_mwh: [Excess (MWh), 超发（兆瓦时）]
lapsed_mwh: [Lapsed at year end (MWh), 年末作废（兆瓦时）]
monthly_mwh: [Monthly settlement (MWh), 月度结算（兆瓦时）]
year_end_mwh: [Year-end clearing (MWh), 年终清算（兆瓦时）]
market_scale_mwh: [Market scale (MWh), 市场交易总规模（兆瓦时）]
shared_mwh: [Shared among regions (MWh), 各区域可分配（兆瓦时）]
quota_mwh: [Quota (MWh), 交易规模（兆瓦时）]
used_mwh: [Used (MWh), 已用（兆瓦时）]
remaining_mwh: [Remaining (MWh), 剩余（兆瓦时）]
off_peak_load_mw: [Off-peak load (MW), 低谷平均负荷（兆瓦）]

# Money
price_yuan_per_mwh: [Price (yuan/MWh), 电价（元/兆瓦时）]
auction_price_yuan_per_mwh: [Auction (yuan/MWh), 集中竞价（元/兆瓦时）]
average_price_yuan_per_mwh: [Contract average (yuan/MWh), 合同均价（元/兆瓦时）]
highest_price_yuan_per_mwh: [Highest reference (yuan/MWh), 最高参考价（元/兆瓦时）]
lowest_price_yuan_per_mwh: [Lowest reference (yuan/MWh), 最低参考价（元/兆瓦时）]
base_price_yuan_per_mwh: [Base price (yuan/MWh), 基准价格（元/兆瓦时）]
deviation_price_yuan_per_mwh: [Deviation price (yuan/MWh), 偏差电价（元/兆瓦时）]
environmental_price_yuan_per_mwh: [Green price (yuan/MWh), 环境价值单价（元/兆瓦时）]
mechanism_price_yuan_per_mwh: [Mechanism price (yuan/MWh), 机制电价（元/兆瓦时）]
market_price_yuan_per_mwh: [Market average (yuan/MWh), 市场均价（元/兆瓦时）]
energy_yuan: [Energy (yuan), 电能量电费（元）]
reward_yuan: [Reward (yuan), 奖励（元）]
seller_compensation_yuan: [Seller compensates (yuan), 售方补偿（元）]
buyer_compensation_yuan: [Buyer compensates (yuan), 购方补偿（元）]
paid_out_yuan: ["Paid out (+) or charged (−) (yuan)", 返还(+)或分摊(−)（元）]
as_billed_yuan: ["As billed, not checked (yuan)", 其中按结算单列示（元）]
other_income_yuan: [Other income (yuan), 其他收入（元）]
before_yuan: [Published (yuan), 已发布（元）]
after_yuan: [After settling (yuan), 结算后（元）]
gain_yuan: ["Better (+) or worse (−) off (yuan)", 增收或减支(+)（元）]
theirs_yuan: [Billed (yuan), 结算单（元）]
ours_yuan: [Computed (yuan), 我方计算（元）]
difference_yuan: [Difference (yuan), 差额（元）]
amount_yuan: [Amount (yuan), 金额（元）]
total_yuan: [Total (yuan), 合计（元）]
lines_yuan: [This month's lines (yuan), 本月小计（元）]
adjustments_yuan: [Adjustments (yuan), 追退补（元）]
billed_yuan: [Billed (yuan), 已结算（元）]
restated_yuan: [Restated (yuan), 重算（元）]
pays_yuan: [Pays (yuan), 应付（元）]
receives_yuan: [Receives (yuan), 应收（元）]
received_yuan: [Received (yuan), 结算收入（元）]
generators_yuan: [Received by generators (yuan), 发电企业收入（元）]
net_received_yuan: ["Received (+) or paid (−) (yuan)", 应收(+)或应付(−)（元）]
pool_yuan: [The market's pool (yuan), 全市场返还资金（元）]
refund_yuan: [Refund (yuan), 返还金额（元）]
contract_yuan: [Contracts (yuan), 合同电费（元）]
deviation_yuan: [Deviation (yuan), 偏差电费（元）]
extra_cost_yuan: [Extra cost of deviating (yuan), 偏差额外成本（元）]
projected_deviation_yuan: [Projected charge (yuan), 预计偏差电费（元）]
projected_extra_cost_yuan: [Projected extra cost (yuan), 预计额外成本（元）]
fund_yuan: [The market's fund (yuan), 全市场差额资金（元）]
share_yuan: [Its share (yuan), 实际分摊（元）]
formula_share_yuan: [By the formula (yuan), 按公式（元）]
prose_share_yuan: [By the sentence (yuan), 按文字表述（元）]
income_yuan: [Retail income (yuan), 零售收入（元）]
cost_yuan: [Cost (yuan), 成本（元）]
margin_yuan: [Margin (yuan), 毛利（元）]
energy_income_yuan: [Energy income (yuan), 电费收入（元）]
deviation_income_yuan: [Deviation income (yuan), 偏差收入（元）]
certificate_income_yuan: [Certificate income (yuan), 绿证收入（元）]
energy_cost_yuan: [Energy cost (yuan), 购电成本（元）]
fund_cost_yuan: [Fund share (yuan), 差额资金分摊（元）]
certificate_cost_yuan: [Certificate cost (yuan), 绿证成本（元）]

# A meter's curve
page.meter: [Meter curve, 计量点曲线]
title.month_curve: ["The month, interval by interval (kW)", 全月功率曲线（千瓦）]
title.day_curve: ["The day, interval by interval (kW)", 当日功率曲线（千瓦）]
title.meter_days: [Energy by day (kWh), 分日电量（千瓦时）]
title.gaps: [The month's gaps, 本月缺数时段]
title.peaks: [The month's highest intervals, 本月功率最高的时段]
title.intervals: [The day's intervals, 当日各时段明细]
empty.meter: ["This year has no interval, daily or register readings.", 本年度没有分时、日电量或表码读数。]
empty.gaps: [No interval of this month is estimated or missing., 本月没有估算或缺失的时段。]
settled_by_monthly_reading:
  - This month is settled from the meter's monthly reading, not from these intervals.
  - 本月按该计量点的月度抄表电量结算，而非以下分时数据。
curve_day: [Day, 日期]
interval_start: [From, 起始时刻]
interval_minutes: [Minutes, 时长（分钟）]
mean_kw: [Mean power (kW), 平均功率（千瓦）]
measured_kwh: [Measured (kWh), 实测（千瓦时）]
estimated_minutes: [Estimated (minutes), 估算（分钟）]
gap_start: [From, 起始时刻]
gap_end: [To, 结束时刻]
quality: [Basis, 数据来源]
quality.measured: [Measured, 实测]
quality.estimated: [Estimated, 估算]
quality.missing: [Missing, 缺数]
