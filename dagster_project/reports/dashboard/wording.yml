# key: English. The Chinese is in the catalogue.
# A column's heading is keyed by its name, and a code by column.code.

# The frame
app: Jing-Jin-Ji settlement
published: "Published {at:%F %R}, Beijing time"
other_pages: Other pages
comma: ", "
choose: Choose…
page.month: The month's work
page.overview: Market overview
page.generator: Generator
page.quotas: Regional quotas
page.buyer: Buyer
page.retailer: Retailer margin
page.statement: Statement
page.quality: Data quality
tick.month: "{on:%b}"
tick.day: "{on.day}"
download: Download workbook

# Titles
title.consumption: End users' energy (MWh)
title.prices: "Generators' receipts per MWh of output (yuan)"
title.receipts: "What generators were paid for: the largest lines (yuan)"
title.extra_costs: What deviating cost wholesale users (yuan)
title.by_role: By market and role
title.by_month: Month by month
title.tiers: "Output by tier, against the guarantee (MWh)"
title.rollover: Rollover and excess (MWh)
title.tier_totals: The year by tier (JJJ Art. 60–63)
title.refund: "Refund of excess gains (JJJ Art. 66, 67)"
title.positions: "Month by month, before the year-end clearing"
title.against_contracts: Energy against contracts (MWh)
title.generator_deviation: "Deviation, received or paid back (yuan)"
title.quota_use: Quota and use (MWh)
title.off_peak: "Off-peak load, which splits the quota (MW)"
title.quotas: "Quotas (JJJ Art. 36, 37)"
title.hours: Guaranteed hours (JJJ Art. 34)
title.bands: Deviation rate against the bands
title.buyer_deviation: Deviation charge (yuan)
title.fund: Fund share under both interpretations (Beijing 五(二))
title.fund_lines: "Its shares of the market's funds, with the sign of its statement"
title.funds: The markets' funds
title.by_period: Period by period
title.by_book: Book by book
title.deviation_by_period: Deviation by period (MWh)
title.deviation_by_book: Deviation by book (MWh)
title.retail_periods: Retail energy by period
title.green_value: Green value
title.retail_green: Green value under its package
title.reward: "Green reward, which is not in the statement's total"
title.mechanism: "Mechanism price: positive is received"
title.mechanism_prices: Mechanism price against the market's average (yuan/MWh)
title.present: What is there
title.preview: "Preview: what settling would publish"
title.month_to_date: Month to date
title.projection: "Month-end deviation rate, as projected each day"
title.daily: Daily energy (kWh)
title.to_date: Its users' interval energy so far (MWh)
title.margin: Margin by month (yuan)
title.weakest: "Margin by customer, lowest first (yuan)"
title.customers: Customers
title.lines_received: "Lines: positive is received"
title.lines_paid: "Lines: positive is paid"
title.adjustments: "Adjustments for earlier months, booked in this one"
title.later_adjustments: "Changed since the close, and booked in later months"
title.interpretations: Interpretations of the regulations that the lines rest on
title.sources: Inputs behind these figures
title.findings: Blockers and warnings
title.kinds: "Findings by kind, all years"
title.estimates: Estimated share of metered energy
title.meters: Meters with estimates or gaps
title.rejected: Rejected readings
title.compliance: Failed compliance checks
title.runs: Latest runs

# The month's work
step.upload: Upload files
step.to_do: To do
step.settle: Settle
step.reconcile: Check the statement received
step.customers: Customers' statements
step.close: Close the month
stage.starting: Starting…
stage.reading: Reading the files…
stage.validating: Validating the readings…
stage.compiling: Preparing the rules…
stage.building: Working out the months…
stage.checking: Checking the results…
stage.publishing: Publishing…
crashed: It stopped before its end. The window in which the dashboard was started says why.
outdated: These figures are of the last settlement. Settle again to take in the files as they are today.
settle_first: Settle first.
upload.folder: Folder
upload.files: "Ledgers, readings or statements"
upload.browse: Choose files
upload.drop: "or drop them here: Excel, CSV, PDF or ZIP"
upload.hint: "Files go to inputs/{folder}. A statement belongs in 结算单, and a correction in 更正. Type a name to make a folder."
upload.adds: It is added.
upload.replaces: "It replaces the file of this name, which is kept."
upload.namesake: "It is added beside {files}, and both are read. To replace that file, choose its folder."
upload.save: Save
upload.saved: "Saved {file}."
upload.replaced: "Replaced {file}. The earlier one is kept as inputs/{kept}."
not_saved.kind: "It cannot be saved: only workbooks and CSV, Parquet, PDF and ZIP files are read."
not_saved.name: "It cannot be saved: its name or its folder's is too long, is taken by a folder, or is that of a temporary file."
not_saved.outside: "Nothing is changed: that folder leads out of inputs/."
not_saved.system: "Nothing is changed: {cause}."
aside.title: Take a file out
aside.button: Take it out
aside.done: "{file} is no longer read. It is kept as inputs/{kept}."
to_do.no_files: There are no files yet. Upload the ledgers and the month's readings.
to_do.again: Check again
to_do.errors: Nothing can be settled until these errors are mended.
to_do.nothing_settles: Nothing could be settled yet.
to_do.more: "And {count:,} more."
to_do.where: "Where to get it: {where}"
to_do.holds_closing: It holds up closing.
to_do.holds_lines: "It holds up closing, and these lines of {count:,} participant(s): {lines}."
to_do.as_billed: "Taken as billed, and not checked: {lines}."
to_do.files: "What each file was taken for ({count:,})"
to_do.warnings: "Warnings ({count:,})"
to_do.unread: "Not read: {files}. The warnings say why."
state.closed: "{month:%Y-%m} is closed."
state.complete: "{month:%Y-%m}: nothing is missing."
state.held_up: "{month:%Y-%m} is held up."
state.not_settled: "{month:%Y-%m} cannot be settled yet."
preview.same: Settling would change no amount.
preview.gains: "Amounts that change: {count:,}. Each has the sign of its statement; {withheld} is withheld. Nothing is published yet."
preview.closed: "Months up to {month:%Y-%m} are closed: their changes would be booked as adjustments."
preview.blockers: "Blockers that it would add: {count:,}. The to-do list has them."
settle.button: Settle
settle.current: The published figures are those of the files as they are.
received_statement: Statement received
reconcile.none: "There is no statement for {month:%Y-%m}. Upload the exchange's to the folder 结算单."
reconcile.rule: "Article: {rules}"
reconcile.objection: Download the objection sheet
reconcile.objection_file: "objection-{name}.xlsx"
result.agrees: Agrees
result.differs: ✗ Differs
result.not_billed: ✗ Not billed
result.not_computed: ✗ Not computed
result.wrong_sum: ✗ Wrong sum
result.as_billed: "As billed, not checked"
result.unknown_name: "? Unknown subject"
result.withheld: "? Withheld"
customers.none: "No retail customer has a statement for {month:%Y-%m}."
customers.hint: "Customers in {month:%Y-%m}: {count:,}. Each has a workbook to send, without the retailer's costs or other customers."
customers.unsure: "Provisional or withheld among them: {count:,}."
customers.download: Download all customers' statements
customers.file: "customer-statements-{month:%Y-%m}.zip"
close.hint: "Closing freezes the statements of {month:%Y-%m} for good. Corrections are then adjustments in {next:%Y-%m}."
close.blocked: This month has blockers. Mend them, or give a reason to close it as it stands; a withheld line then bills nothing.
close.reason: Reason for closing over the blockers
close.confirm: "I have checked {month:%Y-%m}, and know that it cannot be reopened"
close.button: "Close {month:%Y-%m}"
close.done: "{month:%Y-%m} was closed on {at:%F %R}. Back up the folder closed/: it cannot be rebuilt."
close.in_order: "Months close in order. The next is {month:%Y-%m}."
close.none_open: No settled month is open.
close.changed: The files changed after you confirmed, so nothing was closed. Settle, and confirm again.

# Notices
unpublished: Nothing is published yet. Settle on the page “The month's work”, or run “settle run”.
edition: "Rules: edition {edition}, {text}."
as_billed: "Taken as billed from the exchange's statement, and not checked: {lines}."
line_yuan: "{line} {yuan} yuan"
other_release: Another release published this warehouse, and it lacks a table or column of this page. Run “settle run”.
files_missing: A file of this warehouse cannot be read. Copy warehouse-data/ along with it, or run “settle run --force”.
unsure: "Provisional or withheld statements: {count:,}. Withheld figures are left out of these sums; Data quality says why."
blocked: A blocker marks the figures that it touches as provisional or withheld, and keeps its month from being closed.
first_rows: The first {count} rows are shown; “settle query” and “settle export” give them all.
over_quota: "{region} is {mwh} MWh over its quota (JJJ Art. 37)."
band_factors: Above zero is over-use. Each band shows its factor on the price.
fund_interpretation: "The text's formula and its sentence give the fund opposite signs. This workspace settles by: {interpretation}."
unpriced: The green power market has no deviation bands. A buyer pays for its contracts, and its deviation is only reported.
no_own_contracts: It has no contracts of its own. Where an agent buys for it, the agent's page shows the position.
cost_split: A customer's cost is its certificates plus its part, by energy, of the retailer's other costs. No rule sets this split.
receipts_include: Generators' receipts include subsidies and environmental value and, in December, the year-end clearing and refunds.
nothing_to_draw: There is nothing to show here.
empty.overview: Nothing is settled in this year. A month is settled once it has ended and has readings; add them and run “settle run”.
empty.generator: No generator is settled in this year. One needs a meter with readings and, for green power, installed_capacity and green_years.
empty.output: No month of this year is settled for it yet.
empty.refund: "No refund: it comes once December is settled, for heating and bilateral volume delivered (JJJ Art. 67)."
empty.quotas: There are no quotas for this year. They need its row in green_years, and regional_load for the winter before last.
empty.buyer: No user or retailer is settled in this year. One needs readings and contracts.
empty.retailer: No retailer is settled in this year. One needs retail_contracts and its users' readings.
empty.findings: The checks found nothing.
empty.meters: No interval of this year is estimated or missing.
empty.rejected: No reading was rejected.
empty.compliance: No compliance check failed.

# Codes that marts.labels does not word
tier.green: Green contracts
tier.guaranteed: Guaranteed
tier.heating: Heating
tier.olympic: Olympic
tier.bilateral: Bilateral
tier.excess: Excess
book.conventional: Conventional
book.inside_green: Green from Tianjin
book.outside_green: Green from outside
fund.deviation: Deviation fund
fund.deviation_generators: Generators' deviation fund
fund.deviation_users: Users' deviation fund
fund.market: The market's balance
fund.users: Users' assessment charges
fund.coal: Coal plants' assessment charges
fund.renewables: Renewables' assessment charges
fund_sign.formula: the formula
fund_sign.prose: the sentence
outcome.published: Published
outcome.unchanged: Unchanged
outcome.finished: Finished
outcome.failed: Failed
outcome.interrupted: Interrupted
energy_basis.intervals: Projected from interval readings.
energy_basis.with_monthly: Meters without intervals count with their monthly reading.
energy_basis.with_last_month: Meters without intervals count with last month's energy.
energy_basis.incomplete: "Some meters have no data, so there is no projection."
price_basis.auction: Priced at this month's auction.
price_basis.earlier_auction: Priced at the latest earlier auction.
price_basis.contracts: Priced at its contracts' average.
price_basis.reference: Priced at this month's reference prices.
price_basis.earlier_reference: Priced at the latest earlier reference prices.
price_basis.base: Priced at this month's base price.
price_basis.earlier_base: Priced at the latest earlier base price.
price_basis.none: There is no price yet.

# Who, when and where
year: Year
month: Month
booked_month: Booked in
day: Data through
period_start: From
started_at: Started
participant_id: Participant
name: Name
agent_id: Agent
retailer_id: Retailer
contract_id: Contract
period: Period
book: Book
fund: Fund
plan: What saving does
files: Files
taken_for: Taken for
subject: Subject
result: Result
role: Role
market: Market
region: Region
meter_id: Meter
number: "#"
line_type: Line
reference: Reference
rule: Article
status: Status
tier: Tier
interpretation: Interpretation
detail: What it decides
fund_sign: Settles by
input: Input
figures: Figures
file: File
source_file: File
line: Line
first_line: First line
last_line: Last line
place: Where
changed_inputs: Changed with
severity: Severity
code: Kind
check_code: Check
message: Message
text: Text
reason: Reason
job: Job
outcome: Outcome
unit: Unit
limit_value: Limit
actual_value: Actual

# Counts and rates
participants: Participants
customer_count: Customers
closed_months: Months closed
withheld_lines: Lines withheld
blockers: Blockers
warnings: Warnings
rejected_readings: Rejected readings
input_files: Input files
checks_passed: Data tests passed
rows_read: Rows
rows_accepted: Accepted
rows_rejected: Rejected
rows_left_out: Left out
missing_minutes: Missing (minutes)
certificates: Certificates
mechanism_share: Agreed share
alpha: α
used_share: Used
estimated_share: Estimated share
estimated_interval_share: Intervals estimated
deviation_rate: Deviation rate
projected_deviation_rate: Projected deviation

# Energy
mwh: Energy (MWh)
kwh: Energy (kWh)
estimated_kwh: Estimated (kWh)
sharp_kwh: Sharp
peak_kwh: Peak
flat_kwh: Flat
valley_kwh: Valley
deep_valley_kwh: Deep valley
eligible_mwh: Eligible (MWh)
mechanism_mwh: Mechanism energy (MWh)
generated_mwh: Generated (MWh)
consumed_mwh: Consumed (MWh)
output_mwh: Output (MWh)
metered_mwh: Metered (MWh)
served_mwh: Energy served (MWh)
energy_to_date_mwh: So far (MWh)
contract_mwh: Contracts (MWh)
exempt_mwh: Exempt (MWh)
deviation_mwh: Deviation (MWh)
unpriced_mwh: Unpriced (MWh)
trade_to_first_band_mwh: "Buy (+) or sell (−) to reach the first band (MWh)"
guarantee: Guarantee
guaranteed_mwh: Guarantee (MWh)
green_mwh: Green contracts (MWh)
heating_mwh: Its heating (MWh)
bilateral_mwh: Its bilateral (MWh)
market_heating_mwh: All heating (MWh)
market_bilateral_mwh: All bilateral (MWh)
brought_forward_mwh: Rolled in (MWh)
carried_forward_mwh: Rolled over (MWh)
delivered_mwh: Delivered (MWh)
excess_mwh: Excess (MWh)
lapsed_mwh: Lapsed at year end (MWh)
monthly_mwh: Monthly settlement (MWh)
year_end_mwh: Year-end clearing (MWh)
market_scale_mwh: Market scale (MWh)
shared_mwh: Shared among regions (MWh)
quota_mwh: Quota (MWh)
used_mwh: Used (MWh)
remaining_mwh: Remaining (MWh)
off_peak_load_mw: Off-peak load (MW)

# Money
price_yuan_per_mwh: Price (yuan/MWh)
auction_price_yuan_per_mwh: Auction (yuan/MWh)
average_price_yuan_per_mwh: Contract average (yuan/MWh)
highest_price_yuan_per_mwh: Highest reference (yuan/MWh)
lowest_price_yuan_per_mwh: Lowest reference (yuan/MWh)
base_price_yuan_per_mwh: Base price (yuan/MWh)
deviation_price_yuan_per_mwh: Deviation price (yuan/MWh)
environmental_price_yuan_per_mwh: Green price (yuan/MWh)
mechanism_price_yuan_per_mwh: Mechanism price (yuan/MWh)
market_price_yuan_per_mwh: Market average (yuan/MWh)
energy_yuan: Energy (yuan)
reward_yuan: Reward (yuan)
seller_compensation_yuan: Seller compensates (yuan)
buyer_compensation_yuan: Buyer compensates (yuan)
paid_out_yuan: "Paid out (+) or charged (−) (yuan)"
as_billed_yuan: "As billed, not checked (yuan)"
other_income_yuan: Other income (yuan)
before_yuan: Published (yuan)
after_yuan: After settling (yuan)
gain_yuan: "Better (+) or worse (−) off (yuan)"
theirs_yuan: Billed (yuan)
ours_yuan: Computed (yuan)
difference_yuan: Difference (yuan)
amount_yuan: Amount (yuan)
total_yuan: Total (yuan)
lines_yuan: This month's lines (yuan)
adjustments_yuan: Adjustments (yuan)
billed_yuan: Billed (yuan)
restated_yuan: Restated (yuan)
pays_yuan: Pays (yuan)
receives_yuan: Receives (yuan)
received_yuan: Received (yuan)
generators_yuan: Received by generators (yuan)
net_received_yuan: "Received (+) or paid (−) (yuan)"
pool_yuan: The market's pool (yuan)
refund_yuan: Refund (yuan)
contract_yuan: Contracts (yuan)
deviation_yuan: Deviation (yuan)
extra_cost_yuan: Extra cost of deviating (yuan)
projected_deviation_yuan: Projected charge (yuan)
projected_extra_cost_yuan: Projected extra cost (yuan)
fund_yuan: The market's fund (yuan)
share_yuan: Its share (yuan)
formula_share_yuan: By the formula (yuan)
prose_share_yuan: By the sentence (yuan)
income_yuan: Retail income (yuan)
cost_yuan: Cost (yuan)
margin_yuan: Margin (yuan)
energy_income_yuan: Energy income (yuan)
deviation_income_yuan: Deviation income (yuan)
certificate_income_yuan: Certificate income (yuan)
energy_cost_yuan: Energy cost (yuan)
fund_cost_yuan: Fund share (yuan)
certificate_cost_yuan: Certificate cost (yuan)

# A meter's curve
page.meter: Meter curve
title.month_curve: "The month, interval by interval (kW)"
title.day_curve: "The day, interval by interval (kW)"
title.meter_days: Energy by day (kWh)
title.gaps: The month's gaps
title.peaks: The month's highest intervals
title.intervals: The day's intervals
empty.meter: "This year has no interval, daily or register readings."
empty.gaps: No interval of this month is estimated or missing.
settled_by_monthly_reading: This month is settled from the meter's monthly reading, not from these intervals.
curve_day: Day
interval_start: From
interval_minutes: Minutes
mean_kw: Mean power (kW)
measured_kwh: Measured (kWh)
estimated_minutes: Estimated (minutes)
gap_start: From
gap_end: To
quality: Basis
quality.measured: Measured
quality.estimated: Estimated
quality.missing: Missing
