"""Tianjin's plans of 2027 and the mechanism price, in plain loops over exact fractions.

Written from the texts and from the interpretations of docs/rules/. It covers complete inputs of a whole market that
opens with its edition, with no month closed.
"""

from tests.oracle.tianjin import funds, green, mechanism, retail, wholesale


def settle(market):
    """Fills `market.lines`, `market.marts` and `market.edges`."""
    for month in market.months:
        mechanism.settle(market, month)
        allotted = green.allotments(market, month)
        wholesale.settle(market, month, allotted)
        retail.settle(market, month)
        green.settle(market, month, allotted)
        funds.settle(market, month)
