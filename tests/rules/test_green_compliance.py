"""Each check of the green power rules, met by one participant and broken by another."""

import pytest

from tests.rules.green_market import contract, settle_market, tiers


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    return settle_market(
        tmp_path_factory.mktemp("compliance"),
        {"G": 1, "NEW": 1},
        {"G": {"2024-03": 200}},
        [
            contract("annual", "2024-01", "G", "TECH", 60, 320, signed="2023-12-20"),
            contract("annual", "2024-02", "G", "TECH", 41, 320, signed="2023-12-20"),
            contract("annual-late", "2024-01", "NEW", "PLAIN", 1, 320, signed="2023-12-21"),
            contract("monthly", "2024-05", "G", "FAR", 1, 320, signed="2024-04-15"),
            contract("monthly-late", "2024-05", "G", "FAR", 1, 320, signed="2024-04-16"),
            contract("listing", "2024-05", "G", "GA", 1, 50, "heating_listing", signed="2024-04-16"),
            contract("listing-direct", "2024-05", "G", "WARM", 1, 50, "heating_listing", signed="2024-04-16"),
            contract("transfer-late", "2024-05", "G", "NEW", 1, 50, "transfer", "monthly", signed="2024-04-18"),
        ],
        [
            "SOUTH,generator,jjj_green,jinan,,",
            "GA,grid_agent,jjj_green,jibei,,",
            "TECH,direct_user,jjj_green,beijing,hightech,",
            "PLAIN,direct_user,jjj_green,jibei,general,",
            "FAR,direct_user,jjj_green,jinan,substitution,石家庄",
            "NEAR,direct_user,jjj_green,jinan,substitution,雄安新区",
            "WARM,direct_user,jjj_green,jibei,heating,张家口市",
            "COLD,direct_user,jjj_green,jibei,heating,Chengde",
        ],
        installed_capacity="""
            participant_id,phase_id,technology,capacity_mw,commissioned_on
            G,P1,wind,1,2015-01-01
            NEW,P1,wind,1,2024-02-01
        """,
        green_years="year,wind_hours,excess_price,market_scale_mwh,heating_mwh\n2024,1200,300,500,100",
        regional_load="""
            region,interval_start,load_mw
            beijing,2022-11-15 00:00,10
            beijing,2022-11-15 01:00,-5
            jibei,2023-03-15 23:00,30
        """,
        market_exits="participant_id,exited_on\nTECH,2020-12-20\nPLAIN,2020-12-22\nNEAR,2023-01-01",
        security_limits="""
            constraint_id,month,limit_mwh,submitted_on,returned_on
            over-weekend,2024-03,1,2024-02-16,2024-02-21
            slow,2024-03,1,2024-02-27,2024-03-04
        """,
        plan_revisions="""
            revision_id,month,participant_id,contract_id,technology,filed_on,approved_on,planned,revised
            hours,2024-03,G,,wind,2024-02-05,2024-02-08,100,120
            hours,2024-04,G,,wind,2024-02-05,2024-02-08,100,80
            pending,2024-03,G,,wind,2024-02-06,,120,150
            pending,2024-05,G,,wind,2024-02-06,,100,70
            volume,2024-02,G,annual,,2024-01-05,,40,41
            misstated,2024-07,G,,wind,2024-06-01,,200,250
            misstated,2024-08,G,,wind,2024-06-01,,100,50
            misstated-volume,2024-05,G,monthly,,2024-04-01,2024-04-02,5,5
            from-before-service,2024-01,NEW,,wind,2023-12-01,,100,50
            from-before-service,2024-06,NEW,,wind,2023-12-01,,100,150
        """,
    )


@pytest.mark.parametrize(
    ("check", "failed"),
    [
        ("generator_region", {"SOUTH"}),
        ("jinan_user_in_xiongan", {"FAR"}),
        ("eligible_user_class", {"PLAIN"}),
        ("heating_in_zhangjiakou", {"COLD"}),
        ("permitted_counterparty", {"annual-late", "listing-direct"}),
        ("connected_before_delivery", {"NEW"}),
        ("reentry_wait", {"PLAIN"}),
        ("regional_quota", {"beijing"}),
        ("trading_date", {"annual-late", "monthly-late", "transfer-late"}),
        ("security_check_date", {"slow"}),
        ("security_check_duration", {"slow"}),
        ("plan_revision_date", {"pending"}),
        ("plan_revision_total", {"volume", "misstated", "misstated-volume", "from-before-service"}),
    ],
)
def test_a_check_fails_those_who_break_it_and_no_others(market, check, failed):
    query = "select coalesce(nullif(reference, ''), participant_id), passed from compliance where check_code = ?"
    results = market.rows(query, check)
    assert {name for name, passed in results if not passed} == failed
    assert any(passed for _, passed in results)
    assert check in market.codes("warning")


def test_quotas_and_their_use(market):
    quotas = market.rows("select region, quota_mwh, used_mwh, remaining_mwh from regional_quotas order by region")
    assert quotas == [("beijing", 100, 101, -1), ("jibei", 300, 1, 299)]
    assert "region_without_load" in market.codes("warning")
    # 15 November to 15 March is 121 nights of 8 hourly samples.
    messages = market.rows("select message from findings where code = 'load_samples_left_out'")
    assert [message.split(" off-peak")[0] for (message,) in messages] == ["967 of the 968"] * 2


def test_working_days_leave_out_weekends(market):
    days = market.rows("select reference, actual_value from compliance where check_code = 'security_check_duration'")
    assert dict(days) == {"over-weekend": 3, "slow": 4}


def test_an_approved_volume_that_the_contracts_lack_is_warned_of(market):
    [(message,)] = market.rows("select message from findings where code = 'revision_not_in_contracts'")
    assert "misstated-volume" in message


def test_only_an_approved_revision_changes_the_guarantee(market):
    assert tiers(market, "G")[3, "guaranteed", 3] == (108, 108 * 370)
