"""Sections 2 and 4.1."""

import numpy as np
import pandas as pd

from cartels.errors import InputError
from cartels.replication.stakes.checks.common import agree
from cartels.replication.stakes.experiments.comparisons import (
    BERTRAND,
    CHOSEN,
    JOINT,
    PUNISHMENT,
    regress,
)
from cartels.replication.stakes.experiments.search import SAME, maximise, mutual_best_responses
from cartels.report import Check, Diagnostic
from cartels.stakes.market import Array, LogitMarket, Market, stake_slopes
from cartels.stakes.pricing import Equilibrium, equilibrium


def singular_stake(market: Market) -> float:
    """The least common stake above 0 at which B′ + B_θ has no inverse."""
    slopes = np.array(market.slopes)
    own = stake_slopes(np.eye(len(market.firms)), slopes, market.members)
    roots = np.linalg.eigvals(np.linalg.solve(slopes + own, own - slopes.T))
    return float(1 / roots.real.max())


def checks(
    market: Market, logit: LogitMarket, outcomes: dict[str, Equilibrium], path: pd.DataFrame
) -> list[Check]:
    chosen, start = outcomes[CHOSEN], 1.1 * outcomes[BERTRAND].prices
    curved = equilibrium(logit, chosen.theta)
    stake = singular_stake(market)
    return [
        agree(
            "Section 2.1",
            "Where (6) holds, each firm maximises its virtual profit",
            curved.prices,
            mutual_best_responses(logit, chosen.theta, start),
            of="logit prices from (6) and from maximising (2) firm by firm",
            note="The sum in (6) must include h = i, as in (10).",
        ),
        Check.claim(
            "Section 2.1",
            "An equilibrium exists if best responses are continuous",
            holds=_capped_equilibrium_exists(market, stake, 10 * start),
            ours="exists",
            rule="capped best responses have a fixed point, even at a stake where (32) is singular",
            reading="prices are confined to a closed interval, as Brouwer's theorem requires",
        ),
        agree(
            "Section 2.2",
            "Stakes of 0 give the Bertrand equilibrium",
            equilibrium(logit, 0).prices,
            mutual_best_responses(logit, outcomes[BERTRAND].theta, start),
            of="logit prices from (10) and from maximising own profits",
        ),
        agree(
            "Section 2.2",
            "Stakes of 1 maximise joint profit",
            equilibrium(logit, 1).prices,
            maximise(lambda prices: logit.profits(prices).sum(), start),
            of="logit prices from (11) and from maximising total profit",
        ),
        Check.always(
            "Section 2.2",
            "Stakes in between give intermediate degrees of competition",
            (np.diff(path.filter(like="price"), axis=0) > 0).all(axis=1),
            of="steps from 0 to 1: every firm's price rises",
        ),
        Check.always(
            "Section 3.3",
            "Negative stakes describe punishment",
            outcomes[PUNISHMENT].profits < outcomes[BERTRAND].profits,
            of="firms: profit is below Bertrand's",
        ),
        Check.always(
            "Section 2.3",
            "The only consistent conjectures are the equilibrium's prices",
            [regress(market, outcome, 100).iloc[-1] < SAME for outcome in outcomes.values()],
            of="five conducts: beliefs about beliefs, started at cost, converge to the equilibrium",
        ),
        Check.claim(
            "Section 2.3",
            "Any values of the stakes give a well-supported equilibrium",
            holds=_solvable(market, stake),
            ours=f"none at a common stake of {stake:.2f}",
            rule="(32) must have a solution at the stake that makes its determinant zero",
            note="Best responses are parallel there. The claim holds for all five conducts of "
            "Table A. In this market it takes a stake well above 1 to break it.",
        ),
        agree(
            "Section 4.1",
            "(32) gives the equilibrium prices",
            chosen.prices,
            mutual_best_responses(market, chosen.theta, start),
            of="prices from (32) and from maximising (2) firm by firm",
            note="The second line of (31) counts b_ii twice; its third line is right.",
        ),
        agree(
            "Section 4.1",
            "(32) contains the Bertrand and joint-profit prices",
            [outcomes[BERTRAND].prices, outcomes[JOINT].prices],
            [
                mutual_best_responses(market, outcomes[BERTRAND].theta, start),
                maximise(lambda prices: market.profits(prices).sum(), start),
            ],
            of="prices from (32) and from maximising own and total profit",
        ),
    ]


def diagnostics(logit: LogitMarket, outcomes: dict[str, Equilibrium]) -> list[Diagnostic]:
    linear = max(outcome.residual for outcome in outcomes.values())
    curved = max(equilibrium(logit, outcome.theta).residual for outcome in outcomes.values())
    return [
        Diagnostic.at_most("Largest relative error in (10), linear demand", linear, 1e-8),
        Diagnostic.at_most("Largest relative error in (10), logit demand", curved, 1e-8),
    ]


def _solvable(market: Market, stake: float) -> bool:
    try:
        return equilibrium(market, stake).converged
    except InputError:
        return False


def _capped_equilibrium_exists(market: Market, stake: float, caps: Array) -> bool:
    theta = np.where(np.eye(len(market.firms)), 1, stake)
    prices = np.array(market.costs)
    for _ in range(1000):
        before, prices = prices, np.clip(market.best_responses(prices, theta), 0, caps)
    return bool(np.abs(prices - before).max() < SAME)
