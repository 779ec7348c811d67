"""Interval and register readings, reduced to meter-days.

Each file is parsed once into pieces (`parse`, `pieces`). A shard is one month of some meters (`shard`): its readings
are screened and laid on a grid of quarter hours (`cells`, `resolve`), its gaps filled (`estimate`, `registers`), and
the grid summed by day (`days`). Both steps are tasks that depend on nothing but files.
"""
