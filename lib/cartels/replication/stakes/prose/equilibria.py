"""The words of the page on equilibria."""

from cartels.replication.stakes.checks.common import CONJECTURES, SPAN
from cartels.replication.stakes.experiments.comparisons import against_bertrand
from cartels.replication.stakes.prose.common import compared, held
from cartels.report import Check
from cartels.stakes.market import Market


def answer(market: Market, claims: list[Check]) -> str:
    half, full = (against_bertrand(market, stake) for stake in (0.5, 1))
    text = f"""
        Let each firm price as if it owned a stake in each rival: 0 gives competition, and 1 full
        collusion. In this market, stakes of one half make prices {compared(half.price, 0)}
        and total profit {compared(half.profit, 0)}; full stakes make them {compared(full.price, 0)}
        and {compared(full.profit, 0)}.
    """
    if not claims:
        return text
    holds = held(claims, SPAN) and held(claims, CONJECTURES)
    return f"""{text} The paper's main claims on this {"hold" if holds else "do not all hold"}
        in our linear, multi-product and logit markets."""
