"""The words of the page on equilibria."""

from cartels._released.stakes.prose.common import compared, held
from cartels.replication.stakes.checks.common import SPAN
from cartels.replication.stakes.experiments.explore import against_bertrand
from cartels.report import Check
from cartels.stakes.market import Market

CONJECTURES = "Conjectures are consistent"


def answer(market: Market, claims: list[Check]) -> str:
    half, full = (against_bertrand(market, stake) for stake in (0.5, 1))
    text = f"""
        Let each firm price as if it owned a stake in each rival: 0 gives competition, and 1 full
        collusion. In {"our" if claims else "this"} linear market, stakes of one half make prices
        {compared(half.price, 0, "under competition")}, and total profit {compared(half.profit, 0)}.
        Full stakes make prices {compared(full.price, 0)}, and profit {compared(full.profit, 0)}.
    """
    if not claims:
        return text
    holds = held(claims, SPAN) and held(claims, CONJECTURES)
    return f"""{text} The paper's claims, that stakes span this range and fit consistent beliefs
        about rivals, {"hold in" if holds else "fail in some of"} the markets that we tried."""
