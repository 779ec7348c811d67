"""A statement that the exchange or the grid issued, against the computed one."""
