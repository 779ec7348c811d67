"""A Beijing retailer with two customers at fixed prices, small enough to settle on paper. Both months are alike.

It buys 1,000 MWh at 387.59 and 200 of green power at 400, and its customers use 1,230: 2.5% over, so
30 × max(410, 400) = 12,300. The grid paid 1,500 less than the 479,890 that this makes, so the fund returns 1,500.
Green value is 200 × 30 in January and 200 × 25 in February, passed on to A.
"""

from tests.support.scenario import write_tables

NAME = "示例售电有限公司"
CUSTOMERS = {"A": "示例食品有限公司", "B": "示例印刷有限公司"}


def write_retailer(folder):
    def each_month(header, *rows):
        months = {"2024-01": 30, "2024-02": 25}
        return "\n".join([header, *(row.format(month, green) for month, green in months.items() for row in rows)])

    return write_tables(
        folder,
        participants=f"""
            participant_id,name,role,market,region,user_class,account_number
            R,{NAME},retailer,beijing,beijing,,
            A,{CUSTOMERS["A"]},retail_user,beijing,beijing,general,0110023000010
            B,{CUSTOMERS["B"]},retail_user,beijing,beijing,general,
            X,示例电厂,generator,external,,,
        """,
        meters="meter_id,participant_id\nMA,A\nMB,B",
        monthly_readings=each_month("meter_id,month,kwh", "MA,{},700000", "MB,{},530000"),
        contracts=each_month(
            "contract_id,month,kind,seller_id,buyer_id,mwh,price,signed_at,environmental_price",
            "ND-1,{},bilateral,X,R,1000,387.59,2023-12-15 10:00,",
            "LD-1,{},green,X,R,200,400,2023-12-15 10:00,{}",
        ),
        retail_contracts=each_month(
            "participant_id,month,retailer_id,contract_mwh,package,service_fee,green_mwh,green_fee",
            "A,{},R,700,fixed_fee,10,200,5",
            "B,{},R,530,fixed_fee,20,,",
        ),
        auction_results=each_month("market,month,zone,mwh,price", "beijing,{},inside,5000,410"),
        grid_payments=each_month("month,amount_yuan", "{},478390"),
        benchmark_prices="region,valid_from,price\nbeijing,2017-07,359.8",
    )
