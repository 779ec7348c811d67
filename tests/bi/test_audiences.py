"""What the marts declare about who may see them."""

from dagster_project.pipeline.publishing.audiences import AUDIENCES, STAFF
from dagster_project.pipeline.publishing.dictionary import ROW_KEY, dbt_marts, declared_audience, run_tables
from tests.support.quick import manifest, nodes

FREE_TEXT = {"formula", "message", "figures", "file", "source_file", "changed_inputs"}


def marts():
    return [node for node in nodes("model") if node["schema"] == "marts"]


def test_every_mart_declares_an_audience():
    assert [node["name"] for node in marts() if declared_audience(node) not in AUDIENCES] == []
    assert {table.audience for table in run_tables()} <= AUDIENCES.keys()


def test_a_column_is_only_ever_narrowed_to_staff():
    assert {declared_audience(column) for node in marts() for column in node["columns"].values()} == {None, STAFF}


def test_no_text_that_may_quote_another_participant_is_shared():
    shared = [table for table in dbt_marts(manifest()) if table.audience != STAFF]
    opened = [(table.name, column.name) for table in shared for column in table.columns if not column.is_for_staff]
    assert [pair for pair in opened if pair[1] in FREE_TEXT] == []
    # The key of such a table is a hash of all its columns, the hidden ones too.
    assert [table.name for table in shared if ROW_KEY.name in table.key and table.audience != "everyone"] == []


def test_a_mart_that_declares_none_is_for_staff():
    [node] = [node for node in marts() if node["name"] == "labels"]
    [table] = dbt_marts({"nodes": {"labels": node | {"config": {}}}})
    assert table.audience == STAFF


def test_the_dictionary_gives_each_columns_audience(sample):
    query = "select audience from data_dictionary where table_name = ? and column_name = ?"
    assert sample.value(query, "statement_lines", "amount_yuan") == "participant_and_retailer"
    assert sample.value(query, "statement_lines", "formula") == "staff"
    assert sample.value(query, "customer_margins", "margin_yuan") == "retailer"
