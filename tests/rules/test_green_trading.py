"""Listings, security checks and dispatch limits."""

import pytest

from tests.rules.green_market import contract, numbers, settle_market


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    return settle_market(
        tmp_path_factory.mktemp("trading"),
        dict.fromkeys("ABC", 1),
        {"A": {"2024-01": 1}},
        [contract("B1", "2024-01", "B", "X", 10, 320)],
        ["GA,grid_agent,jjj_green,jibei,,", "T,generator,external,tianjin,,"],
        installed_capacity="""
            participant_id,phase_id,technology,capacity_mw,commissioned_on,priority
            A,P1,wind,50,2015-01-01,concession
            A,P2,wind,100,2015-01-01,
            B,P1,wind,100,2015-01-01,
            C,P1,wind,50,2015-01-01,
            C,LATER,wind,500,2025-01-01,
            C,SUN,solar,30,2015-01-01,poverty_relief
            T,P1,wind,100,2015-01-01,
        """,
        heating_listings="listing_id,month,buyer_id,mwh,price\nL1,2024-01,GA,100,50\nL2,2024-01,GA,100,60",
        declaration_caps="participant_id,phase_id,month,cap_mwh\nA,P1,2024-01,60",
        listing_subscriptions="""
            subscription_id,listing_id,participant_id,phase_id,mwh,submitted_at,constraint_id
            first,L1,A,P1,50,2023-12-16 09:00,S
            tied-b,L1,B,P1,60,2023-12-16 09:05,
            tied-c,L1,C,P1,30,2023-12-16 09:05,
            late,L1,A,P2,10,2023-12-16 09:06,
            over-cap,L2,A,P1,40,2023-12-16 09:07,
        """,
        trade_declarations="""
            declaration_id,month,kind,seller_id,buyer_id,mwh,submitted_at,constraint_id
            early,2024-01,bilateral,A,X,40,2023-12-15 09:00,S
            with-listing,2024-01,bilateral,B,X,100,2023-12-16 09:00,S
            last,2024-01,transfer,B,C,20,2023-12-17 09:00,S
            unchecked,2024-01,bilateral,C,X,20,2023-12-15 09:00,ABSENT
        """,
        security_limits="constraint_id,month,limit_mwh\nS,2024-01,100",
        dispatch_limits="""
            limit_id,kind,interval_start,limit_mw
            loose,section,2024-01-10 02:00,180
            tight,section,2024-01-10 03:00,35
            night,peak_regulation,2024-01-10 04:00,180
            uneven,peak_regulation,2024-01-10 05:00,370
            ample,peak_regulation,2024-01-10 06:00,500
        """,
        dispatch_needs="""
            limit_id,participant_id,phase_id,need_mw
            loose,A,P1,40
            loose,B,P1,80
            loose,A,P2,
            loose,C,P1,
            loose,C,LATER,
            tight,A,P1,40
            tight,C,SUN,
            tight,B,P1,80
            night,A,P1,20
            night,B,P1,60
            night,C,P1,50
            uneven,A,P1,50
            uneven,B,P1,100
            ample,B,P1,60
        """,
    )


def shares(market, limit_id):
    query = (
        "select coalesce(participant_id || phase_id, region), allocated_mw from dispatch_allocations where limit_id = ?"
    )
    return dict(market.rows(query, limit_id))


def test_a_listing_fills_in_time_order_under_caps(market):
    tied_b, tied_c = numbers("33.333", "16.667")
    awards = dict(market.rows("select subscription_id, awarded_mwh from listing_awards"))
    assert awards == {"first": 50, "tied-b": tied_b, "tied-c": tied_c, "late": 0, "over-cap": 10}


def test_a_security_check_cuts_the_latest_first_and_equal_times_pro_rata(market):
    approved = dict(market.rows("select trade_id, approved_mwh from security_check_cuts"))
    assert approved == {"early": 40, "first": 20, "with-listing": 40, "last": 0}
    assert "security_limit_missing" in market.codes("warning")


def test_a_section_serves_priority_then_traders_then_the_rest_by_capacity(market):
    assert shares(market, "loose") == {"AP1": 40, "BP1": 80, "AP2": 40, "CP1": 20}
    assert "phase_not_in_service" in market.codes("warning")


def test_a_group_that_cannot_be_served_in_full_shares_pro_rata(market):
    assert shares(market, "tight") == {"AP1": 20, "CSUN": 15, "BP1": 0}


def test_the_rest_of_a_peak_regulation_limit_goes_to_the_grids_by_wind_capacity(market):
    assert shares(market, "night") == {"AP1": 20, "BP1": 60, "jibei": 75, "tianjin": 25}


def test_a_grid_gets_no_more_than_its_capacity_not_yet_served(market):
    # Three quarters of the 220 MW left would be 165, but Jibei has only 150 to serve.
    assert shares(market, "uneven") == {"AP1": 50, "BP1": 100, "jibei": 150, "tianjin": 70}
    assert shares(market, "ample") == {"BP1": 60, "jibei": 240, "tianjin": 100}
