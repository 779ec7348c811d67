"""Interval and register readings, validated, estimated and reduced to meter-days.

Each file is parsed once into interval blocks (`parse`, `blocks`). The rest is done for one month of a group of meters
(`meter_group`): its readings are validated and laid on a load profile of quarter hours (`readings`, `validate`), its
gaps filled (`estimate`, `registers`), and the profile summed by day (`days`). `intervals` writes it out, and
`audit` accounts for every row. Both steps are tasks that depend on nothing but files.
"""
