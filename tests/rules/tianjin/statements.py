"""A statement and a month's findings, in a form that a test can spell out."""

from datetime import date


def lines(settled, who, month, *other_statuses):
    """{line type and reference: yuan as text}. A withheld line is None; any other is computed, or of a status given."""
    rows = settled.rows(
        """select trim(line_type || ' ' || reference), amount_yuan, status from statement_lines
        where participant_id = ? and month = ? and line_type not like 'tou%'""",
        who,
        date(2027, month, 1),
    )
    assert {found for _, yuan, found in rows if yuan is not None} <= {"computed", *other_statuses}
    return {name: None if yuan is None else str(yuan).removesuffix(".00") for name, yuan, _ in rows}


def codes(settled, severity, month):
    query = "select code from findings where severity = ? and month = ?"
    return {code for (code,) in settled.rows(query, severity, date(2027, month, 1))}
