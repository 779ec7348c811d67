import pytest

from translations.forms import templates
from translations.python_source import phrase_tables, python_templates
from translations.sql_source import model_forms, query_forms


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('raise Refusal(f"{file} has {n:,} rows. Split it.")', {"{0} has {1} rows.", "Split it."}),
        ("warn(f\"It is {'late' if late else 'early'}.\")", {"It is late.", "It is early."}),
        (
            'more = f" and {n} more" if n else ""; warn(f"Ignored: {names}{more}.")',
            {"Ignored: {0}.", "Ignored: {0} and {1} more."},
        ),
        ('raise BadValue("is not a number")', {"{0} is not a number"}),
        ('warn("It is barred (JJJ Art. 28).")', {"It is barred ({0})."}),
        ('show(translate("file"), "table")', {"file"}),
        ("db.execute(\"select 'Meter ' || meter_id || ' is unknown.' from meters\")", {"Meter {0} is unknown."}),
        ('"""A docstring is no message."""; re.compile("nor a pattern"); "nor these words".split()', set()),
    ],
)
def test_python(body, expected):
    assert set(python_templates(f"def verb():\n    {body}")) == expected


def test_a_table_of_phrases_is_kept_whole():
    source = 'note = Phrases("report", {"paid": "{id} pays. It is late."})'
    assert list(phrase_tables(source)) == [("report", ["{id} pays. It is late."])]
    assert list(python_templates(source)) == []


def test_a_model():
    model = "select {{ say('Meter {meter_id} lacks ' '{month:month}.') }} as message -- isn't read\nfrom meters"
    assert [each for form in model_forms(model) for each in templates(form)] == ["Meter {0} lacks {1}."]


def test_an_input_rule():
    rule = "select format('Row {} is ' || 'too {}.', id, if(low, 'low', 'high')), concat('No ', name, ' here.') from t"
    found = {each for form in query_forms(rule) for each in templates(form)}
    assert found == {"Row {0} is too low.", "Row {0} is too high.", "No {0} here."}
