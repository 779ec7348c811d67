"""A month's energy for each meter: given outright, by period, or by a meter book's registers."""
