"""Section 3: the propositions, and the remarks around them."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.polynomial import Polynomial
from scipy.optimize import brentq

from cartels.replication.stakes.checks.common import EFFICIENT, LOGIT, MULTI_PRODUCT, WRITTEN
from cartels.replication.stakes.experiments.propositions import TRIALS, four_firm_exceptions
from cartels.replication.stakes.experiments.search import SAME, gap
from cartels.report import Check, Claims, across
from cartels.report.published import published
from cartels.stakes.enforcement import RepeatedGame, no_deviation_slack
from cartels.stakes.market import Array, Market
from cartels.stakes.pareto import bertrand_proportions, nash_bargaining
from cartels.stakes.pricing import equilibrium

SETTINGS = {"2 firms": WRITTEN, "3 firms": WRITTEN, "4 products": MULTI_PRODUCT, "Logit": LOGIT}
MAIN: dict[str, Any] = {"supports": EFFICIENT}
WEAK: dict[str, Any] = {
    "role": "detail",
    "note": "This also holds at many prices that are not optimal, so it is not scored.",
}
FREE, CONSTRAINED = "optimum-is-equilibrium", "constrained-optimum-is-equilibrium"
MISPRINT = "With the misprint in F_τ corrected: only enforceable prices can rule a point out."
FIELDS = {
    "optimum_solves": MAIN,
    "shadow_prices": MAIN,
    "stakes_equilibrium": MAIN | {"id": FREE},
    "frontier_solves": MAIN | {"note": MISPRINT},
    "constrained_equilibrium": MAIN | {"id": CONSTRAINED},
    "own_price": WEAK | {"counted_in": FREE},
    "constrained_own_price": WEAK | {"counted_in": CONSTRAINED},
    "own_condition_idle": WEAK | {"counted_in": CONSTRAINED},
}


def checks(market: Market, trials: pd.DataFrame, seed: int) -> list[Check]:
    def tried(exhibit: str, statement: str, column: str, **more: Any) -> Check:
        return Claims(exhibit).always(statement, trials[column], "random markets", **more)

    vitamin = published("stakes")["vitamin_c"]
    return [
        Claims("Figure 1").unknown(
            f"Vitamin C prices rose {vitamin['rise']}% in the cartel, then fell {vitamin['fall']}%",
            "The draft names no source for the vitamin C prices, and prints no data.",
        ),
        _profits_determine_prices(),
        _optima_dominate(market),
        Claims("Section 3.2").agree(
            "Repeated Bertrand play is an equilibrium of the supergame",
            no_deviation_slack(market, equilibrium(market).prices, 0.5),
            0,
            "the two sides of (20)",
            SAME,
            role="identity",
        ),
        *propositions(trials),
        _other_multipliers_fit(),
        tried(
            "Proposition 5",
            "A positive ζ marks a point off the unconstrained frontier",
            "zeta_marks_constraint",
        ),
        tried("Proposition 5", "ζ vanishes when firms are patient enough", "zeta_vanishes"),
        tried("Footnote 5", "Removing prices that were not chosen changes nothing", "irrelevant"),
        _units_do_not_matter(market),
        tried(
            "Section 3.3",
            "One firm's stakes determine all the others, (26)",
            "rank_one",
            note="With its subscripts corrected: θᵢⱼ = θ₁ⱼ / θ₁ᵢ.",
        ),
        Claims("Section 3.3").mostly(
            "A firm that loses against the joint maximum tends to hold a stake above 1 in a winner",
            trials["losers_hold_more"],
            "random markets",
            note="These markets have two or three firms. With four, the rule failed at "
            f"{four_firm_exceptions(seed):.1%} of 500 Pareto optima.",
        ),
    ]


def propositions(trials: pd.DataFrame) -> list[Check]:
    """A check for each statement that was tried, over all the markets and by their kind."""
    found = []
    for column, text in TRIALS.items():
        number, statement = text.split(": ")
        sentence = statement if statement[0] == "θ" else statement[0].upper() + statement[1:]
        under = {name: bool(held.all()) for name, held in trials[column].groupby(SETTINGS)}
        say = Claims(f"Proposition {number}").having(under=under, **FIELDS.get(column, {}))
        found.append(say.always(sentence, trials[column], "random markets", shown_in="Table B"))
    return found


def _profits_determine_prices() -> Check:
    say = Claims("Section 3.2").having(id="profits-determine-prices")
    statement = "Each allocation of profit comes from one price vector"
    common = [first for first, second in same_profits(0.25, 0.25) if abs(first - second) < SAME]
    anywhere = say.that(
        statement,
        len(common) == 1,
        f"common prices of {min(common):.2f} and {max(common):.2f} give the same profits",
        "no two price vectors may give the same profits",
        gap="Both are for πᵢ = pᵢ(1 − pᵢ) + √pⱼ, which is strictly concave and rises with the "
        "rival's price, as the paper assumes. The proofs need uniqueness only on the frontier.",
    )

    def best(stake: float) -> float:
        """The price at which (13) holds for a firm with this stake in its rival."""
        return float(brentq(lambda price: 1 - 2 * price + stake / (2 * np.sqrt(price)), 0.5, 10))

    optimal = say.always(
        statement,
        [len(same_profits(best(w), best(1 / w))) == 1 for w in np.geomspace(0.2, 5, 21)],
        "Pareto optima tried: no other prices give the same profits",
    )
    reading = "the allocation is Pareto optimal, as in the sentence that opens that paragraph"
    return across({WRITTEN: anywhere, "On the frontier": optimal}, {"On the frontier": reading})


def same_profits(first: float, second: float) -> Array:
    """All the pairs of prices that give the same profits as these, if πᵢ = pᵢ(1 − pᵢ) + √pⱼ."""
    x = Polynomial([0, 1])  # √p₁
    y = first - first**2 + np.sqrt(second) - x**2 + x**4  # the √p₂ that keeps π₁ as it is
    roots = (y**2 - y**4 + x - (second - second**2 + np.sqrt(first))).roots()
    real = np.sort(roots.real[np.abs(roots.imag) < SAME])
    real = real[np.diff(real, prepend=-np.inf) > SAME]  # a double root counts once
    pairs = np.c_[real, y(real)]
    return pairs[(pairs > 0).all(axis=1)] ** 2


def _optima_dominate(market: Market) -> Check:
    game, say = RepeatedGame(market), Claims("Section 3.2")
    end = nash_bargaining(market, [0, 1])
    tilt = 1.05 * end.theta[0, 1]  # a little further than firm 2's best point of the lens
    beyond = equilibrium(market, [[1, tilt], [1 / tilt, 1]])
    lens = "Within the no-deviation set"
    found = {}
    for name, point in ((WRITTEN, beyond), (lens, end)):
        loss = -game.gains(point.prices).min()
        found[name] = say.that(
            "Every Pareto optimum dominates the Bertrand outcome",
            loss < SAME,
            "no firm earns less" if loss < SAME else f"a firm earns {loss:.2f} less at one of them",
            "each firm must earn at least its Bertrand profit",
            gap="The tangencies of isoprofit curves continue beyond the lens of Figure 3.",
        )
    reading = "the Pareto set is the part within the no-deviation set, as at Figure 3"
    return across(found, {lens: reading})


def _other_multipliers_fit() -> Check:
    market = Market()
    optimum = bertrand_proportions(market)
    # Move all of firm 1's stake in firm 3 to firm 2, keeping its condition (19).
    effects, theta = market.profit_slopes(optimum.prices)[:, 0], optimum.theta.copy()
    theta[0] = 1, -effects[0] / effects[1], 0
    return Claims("Proposition 3").that(
        "With three firms, other stakes than those of (12) support the same prices",
        gap(equilibrium(market, theta).prices, optimum.prices) < SAME,
        "stakes ({:.2f}, {:.2f}) and ({:.2f}, {:.0f}) both fit".format(
            *optimum.theta[0, 1:], *theta[0, 1:]
        ),
        "other stakes for firm 1 give the same equilibrium",
        note="(19) gives a firm one equation for its n − 1 stakes. Those of (12) are one solution, "
        "which is all that the proposition needs.",
        role="ours",
    )


def _units_do_not_matter(market: Market) -> Check:
    scale = np.array([10, 1])
    larger = market.replace(
        slopes=scale[:, None] * market.slopes, intercepts=scale * market.intercepts
    )
    return Claims("Footnote 5").agree(
        "The bargain does not depend on the units of a firm's payoff",
        nash_bargaining(market, [0.3, 0.7]).prices,
        nash_bargaining(larger, [0.3, 0.7]).prices,
        "prices before and after firm 1's profit is multiplied by 10",
        SAME,
    )
