"""Sections 2 and 4.1."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from cartels.errors import InputError
from cartels.replication.stakes.checks.common import LOGIT, MULTI_PRODUCT, SPAN, WRITTEN
from cartels.replication.stakes.experiments.search import SAME, gap, maximise, mutual_best_responses
from cartels.report import Check, Claims, Diagnostic, across
from cartels.stakes.comparisons import stake_path
from cartels.stakes.market import Array, Label, LogitMarket, Market, Oligopoly, stake_slopes
from cartels.stakes.pricing import Equilibrium, coalition_stakes, equilibrium

BERTRAND, JOINT, CHOSEN, PUNISHMENT = "Bertrand", "Joint maximum", "The matrix θ", "Stakes of −0.25"


def checks(
    market: Market, logit: LogitMarket, outcomes: dict[str, Equilibrium], path: pd.DataFrame
) -> list[Check]:
    chosen, start = outcomes[CHOSEN], 1.1 * outcomes[BERTRAND].prices
    merged = market.replace(owners=(1, 1, 2))
    tried = {
        WRITTEN: in_any_market(market, outcomes, path),
        MULTI_PRODUCT: in_any_market(merged, conducts(merged, 0.5, (1, 2)), stake_path(merged)),
        LOGIT: in_any_market(logit, conducts(logit, chosen.theta, (1, 2)), stake_path(logit)),
    }
    return [
        Claims("Section 2.1").agree(
            "Where (6) holds, each firm maximises its virtual profit",
            equilibrium(logit, chosen.theta).prices,
            mutual_best_responses(logit, chosen.theta, start),
            "logit prices from (6) and from maximising (2) firm by firm",
            SAME,
            note="The sum in (6) must include h = i, as in (10).",
        ),
        existence(market, caps=outcomes[JOINT].prices),
        *(
            across(dict(zip(tried, same, strict=True)), {})
            for same in zip(*tried.values(), strict=True)
        ),
        Claims("Section 3.3").always(
            "Negative stakes can describe punishment",
            outcomes[PUNISHMENT].profits < outcomes[BERTRAND].profits,
            "firms, at stakes of −0.25: profit is below Bertrand's",
            shown_in="Table A",
        ),
        Claims("Section 4.1").agree(
            "(32) gives the equilibrium prices",
            chosen.prices,
            mutual_best_responses(market, chosen.theta, start),
            "prices from (32) and from maximising (2) firm by firm",
            SAME,
            note="The second line of (31) counts bᵢᵢ twice; its third line is right.",
        ),
    ]


def in_any_market(
    market: Oligopoly, outcomes: dict[str, Equilibrium], path: pd.DataFrame
) -> list[Check]:
    span, start = Claims("Section 2.2").having(supports=SPAN), 1.1 * outcomes[BERTRAND].prices
    return [
        span.agree(
            "Stakes of 0 give the Bertrand equilibrium",
            outcomes[BERTRAND].prices,
            mutual_best_responses(market, np.eye(len(market.firms)), start),
            "prices from (10) and from maximising own profits",
            SAME,
        ),
        span.agree(
            "Stakes of 1 maximise joint profit",
            outcomes[JOINT].prices,
            maximise(lambda prices: market.profits(prices).sum(axis=-1), start),
            "prices from (11) and from maximising total profit",
            SAME,
        ),
        span.always(
            "Stakes in between give intermediate degrees of competition",
            (np.diff(path.filter(like="price"), axis=0) > 0).all(axis=1),
            "steps from 0 to 1: every firm's price rises",
            shown_in="Figure A",
        ),
        Claims("Section 2.3").always(
            "The only consistent conjectures are the equilibrium's prices",
            [
                gap(market.best_responses(outcome.prices, outcome.theta), outcome.prices) < SAME
                for outcome in outcomes.values()
            ],
            "conducts: the equilibrium's prices are the best responses to themselves",
            note="Consistent conjectures are defined as correct beliefs to which each firm "
            "responds best. That is the definition of an equilibrium, (8), so no market could "
            "refute it.",
            role="identity",
            id="conjectures",
        ),
        Claims("Section 2.3").always(
            "A wrong belief fades as firms reason about each other",
            [regress(market, outcome, 100).iloc[-1] < SAME for outcome in outcomes.values()],
            "conducts: beliefs about beliefs, started at cost, converge to the equilibrium",
            note="The paper does not claim this, and its result does not need it.",
            role="ours",
            shown_in="Figure C",
        ),
    ]


def existence(market: Market, caps: Array) -> Check:
    """At the stake that makes (32) singular, with free prices and with prices up to `caps`."""
    stake, say = singular_stake(market), Claims("Section 2.1")
    statement = "An equilibrium exists if best responses are continuous"
    rule = "the best responses have a fixed point at which every product sells"
    theta, prices = np.where(np.eye(len(market.firms)), 1, stake), np.array(market.costs)
    for _ in range(200):
        before, prices = prices, np.clip(market.best_responses(prices, theta), 0, caps)
    exists = np.abs(prices - before).max() < SAME and market.quantities(prices).min() > 0
    free = say.that(
        statement,
        _solvable(market, stake),
        f"none at a common stake of {stake:.2f}",
        rule,
        gap="Best responses are parallel there. In this market it takes a stake well above 1.",
    )
    bounded = "prices are bounded, as Brouwer's theorem requires; here by the joint maximum's"
    capped = say.that(statement, exists, "exists" if exists else "none", rule)
    return across({WRITTEN: free, "Bounded prices": capped}, {"Bounded prices": bounded})


def singular_stake(market: Market) -> float:
    """The least common stake above 0 at which B′ + B_θ has no inverse."""
    slopes = np.array(market.slopes)
    own = stake_slopes(np.eye(len(market.firms)), slopes, market.members)
    roots = np.linalg.eigvals(np.linalg.solve(slopes + own, own - slopes.T))
    return float(1 / roots.real.max())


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


def conducts(
    market: Oligopoly, theta: ArrayLike, coalition: Sequence[Label]
) -> dict[str, Equilibrium]:
    stakes: dict[str, ArrayLike] = {
        PUNISHMENT: -0.25,
        BERTRAND: 0,
        f"Coalition of {', '.join(map(str, coalition))}": coalition_stakes(market.firms, coalition),
        CHOSEN: theta,
        JOINT: 1,
    }
    return {name: equilibrium(market, matrix) for name, matrix in stakes.items()}


def regress(market: Oligopoly, outcome: Equilibrium, depth: int = 12) -> pd.Series:
    """How far prices are from `outcome` if the belief at each depth is pricing at cost."""
    beliefs: list[Array] = [np.array(market.costs)]
    for _ in range(depth):
        beliefs.append(market.best_responses(beliefs[-1], outcome.theta))
    distances = np.abs(np.array(beliefs) - outcome.prices).max(axis=1)
    return pd.Series(np.maximum(distances, 1e-10)).rename_axis("depth")
