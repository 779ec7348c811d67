"""Ledgers as they are kept: sheets of any name and layout, read into the declared tables.

`survey` says what each sheet is. `parts` shows it to the ordinary readers as one plain sheet for each table that it
feeds. `completion` joins what several ledgers say of one row, and turns names into participants.
"""
