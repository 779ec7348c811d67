"""Runs the queries of docs/queries.md as they are printed."""

import re
from pathlib import Path

import pytest

from dagster_project.core.sql import identifier
from dagster_project.pipeline.publishing.postgres import publish_to_postgres

PAGE = (Path(__file__).parents[2] / "docs" / "queries.md").read_text(encoding="utf-8")
QUERIES = dict(enumerate(re.findall(r"```sql\n(.*?);\n```", PAGE, re.DOTALL), start=1))


@pytest.mark.parametrize("number", range(1, 11))
def test_the_query_finds_something_in_the_demo(demo, number):
    assert demo.rows(QUERIES[number])


def test_the_lines_of_query_2_sum_to_that_participants_row_of_query_1(demo):
    [total] = [row[4] for row in demo.rows(QUERIES[1]) if row[0] == "BJ-AUTO"]
    assert sum(row[5] for row in demo.rows(QUERIES[2])) == total


def test_query_5_finds_the_months_beyond_five_percent(demo):
    beyond = demo.rows(
        "select participant_id, month from wholesale_settlements "
        "where abs(deviation_mwh) * 20 > contract_mwh and (market = 'beijing' or year(month) = 2024)"
    )
    assert {row[:2] for row in demo.rows(QUERIES[5])} == set(beyond)


def test_the_other_interpretation_in_query_7_only_moves_money_between_users(demo):
    changes = [row[3] for row in demo.rows(QUERIES[7])]
    assert any(changes)
    assert sum(changes) == 0


@pytest.mark.slow
def test_postgresql_gives_the_same_answers(demo, postgres_url, server, schema):
    publish_to_postgres(demo.workspace, postgres_url, schema)
    for number, query in QUERIES.items():
        answer = server.execute(query.replace("marts.", f"{identifier(schema)}.")).fetchall()
        assert set(answer) == set(demo.rows(query)), number
