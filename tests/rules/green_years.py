"""One green power workspace in which each year is another situation, with generators of its own."""

from tests.rules.green_market import YEARS, contract, grid_years, months, settle_market, table

# Generators with 1 MW from their first month to their last.
READINGS = {
    # 2008: the books open in November.
    "NEWLY_BUILT": months(2008, 90, 90, first=11),
    # 2009: a shortfall rolls over.
    "ROLLS": months(2009, 100, 50),
    # 2010: nobody has a weight in the refund.
    "LATE": months(2010, 150, 80, first=11),
    "GONE": months(2010, 130, 50, first=10),
    # 2012: no α.
    "NO_ALPHA": {"2012-12": 150},
    # 2013: no grid output.
    "NO_GRID": {"2013-01": 150, "2013-02": 150},
    "OWN_HOURS": {"2013-01": 150},
    "OWN_ENERGY": {"2013-01": 150, "2013-02": 150},
    "NO_RATE": {"2013-01": 150},
    # 2014: November's readings are missing.
    "UNREAD": months(2014, 90, None, 200, first=10),
    "LISTED": months(2014, 90, 60, 200, first=10),
    "GIVER": months(2014, 90, 90, 90, first=10),
    # 2016: the excess price is an estimate.
    "ESTIMATED": {"2016-12": 150},
    # 2018: no hours for the year.
    "OWN_ONLY": months(2018, 150, None),
    # 2019: a price in yuan/kWh puts January in doubt.
    "TAKER": months(2019, 90, 90, 100),
    "WAITING": months(2019, 90, 90, 90),
    "LEAVER": months(2019, 130, 50),
    "STAYER": {"2019-12": 100},
    # 2020: no heating user is here, and in March a meter is unknown.
    "UNHEATED": {"2020-01": 130},
    "CUT": months(2020, 130, 130, 90, first=2),
    "REFUNDED": {"2020-12": 110},
}
OTHER_READINGS = {
    **{name: months(2008, 100, 100, first=11) for name in ("SILENT", "CARRIES", "CARRIES_NONE")},
    "OLD_GIVER": months(2008, 90, 90, first=11),
    # 2011: no prices.
    "NO_PRICE": {"2011-12": 150},
    "HEAT_2012": {"2012-12": 40},
    "NO_PLANT": {"2013-01": 10},
    "HEAT_2014": months(2014, 0, None, 0, first=10),
    # 2017: three equal listings are cut.
    **{name: {"2017-01": 20} for name in ("A", "B", "C", "HEAT_2017")},
    "HEAT_2020": months(2020, 30, 30, first=2),
}
OLD_PLANTS = ("SILENT", "CARRIES", "CARRIES_NONE", "OLD_GIVER")
EQUAL_LISTINGS = {name: contract(f"L{name}", "2017-01", name, "X", 10, 50, "heating_listing") for name in "ABC"}
CONTRACTS = [
    contract("SOLD", "2008-09", "OLD_GIVER", "X", 30, 330),
    contract("TAKEN", "2008-09", "OLD_GIVER", "CARRIES", 30, 320, "transfer", "SOLD"),
    contract("B", "2009-01", "ROLLS", "X", 30, 320),
    contract("O", "2010-12", "LATE", "X", 20, 250, "olympic"),
    contract("B", "2011-12", "NO_PRICE", "X", 40, 320),
    contract("L", "2012-12", "NO_ALPHA", "GA", 40, 50, "heating_listing"),
    contract("G", "2013-01", "NO_GRID", "X", 40, 400, "green"),
    contract("L", "2014-11", "LISTED", "GA", 40, 50, "heating_listing"),
    contract("B", "2014-10", "GIVER", "X", 10, 320),
    contract("T", "2014-10", "GIVER", "UNREAD", 10, 310, "transfer", "B"),
    contract("LOW", "2015-05", "ESTIMATED", "X", 5, "380.5"),
    contract("HIGH", "2015-06", "ESTIMATED", "X", 5, 390),
    contract("O", "2015-06", "ESTIMATED", "X", 5, 100, "olympic"),
    contract("B", "2016-12", "ESTIMATED", "X", 40, 200),
    *EQUAL_LISTINGS.values(),
    contract("B", "2019-02", "WAITING", "X", 10, 320),
    contract("T", "2019-02", "WAITING", "TAKER", 10, 310, "transfer", "B"),
    contract("S", "2019-12", "STAYER", "X", 10, 320),
    contract("L", "2020-01", "UNHEATED", "X", 40, 50, "heating_listing"),
    *(contract("L", month, "CUT", "GA", 40, 50, "heating_listing") for month in ("2020-02", "2020-03")),
    contract("B", "2020-12", "REFUNDED", "X", 10, 320),
]
TERMS = {
    **dict.fromkeys((2008, 2010, 2013, 2014, 2017, 2019, 2020), "1200,2,300"),
    2009: "1200,,",
    2011: "1200,2,",
    2012: "1200,,300",
    2015: "1200,,",
    2016: "1200,,",
    2018: ",2,300",
}


def build(workspace):
    settle_market(
        workspace.root,
        dict.fromkeys(READINGS, 1) | dict.fromkeys((*OLD_PLANTS, "NO_PLANT", "A", "B", "C"), 0),
        READINGS | OTHER_READINGS,
        CONTRACTS,
        [
            "GA,grid_agent,jjj_green,jibei,,",
            "NO_PRICE,generator,jjj_green,tianjin,,",
            *(f"HEAT_{year},direct_user,jjj_green,jibei,heating," for year in (2012, 2014, 2017, 2020)),
        ],
        phases=[
            *(f"{name},P1,wind,1,2005-01-01,2008-12-28" for name in OLD_PLANTS),
            "NO_PRICE,P1,wind,1,2011-12-01,2011-12-28",
            "ESTIMATED,EARLIER,wind,1,2015-01-01,2015-12-28",
        ],
        meter_readings="meter_id,interval_start,kwh,interval_minutes\nNOBODYS,2020-03-01 00:00,5,60",
        green_years=table(YEARS, [f"{year},{terms}" for year, terms in TERMS.items()]),
        grid_generation=grid_years(*(year - 1 for year in TERMS if year not in (2013, 2018)))
        + "\n2012-01,wind,1000,900",
        generator_guarantees="""
            participant_id,month,technology,保障小时数,厂用电率,保障收购上网电量
            OWN_HOURS,2013-01,wind,120,2.5%,
            OWN_ENERGY,2013-01,wind,,,77.7
            NO_RATE,2013-01,wind,120,,
            OWN_ONLY,2018-01,wind,,,60
            STAYER,2019-12,wind,80,,
        """,
        opening_lots="""
            participant_id,month,tier,origin_month,contract_id,open_mwh,price,delivered_mwh
            CARRIES,2008-11,bilateral,2008-09,TAKEN,30,320,15
            CARRIES,2008-11,guaranteed,2008-10,,5,360,
            CARRIES,2008-11,excess,,,0,,25
            CARRIES_NONE,2008-11,,,,0,,
            OLD_GIVER,2008-11,,,,0,,0
            SILENT,2008-12,,,,0,,
        """,
        subsidy_rates="""
            participant_id,level,valid_from,valid_to,price
            TAKER,national,2019-01,2019-01,0.2
            LEAVER,national,2019-01,2019-01,0.2
        """,
    )
