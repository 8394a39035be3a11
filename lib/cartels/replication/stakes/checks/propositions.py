"""Section 3: the propositions, and the remarks around them."""

from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import root

from cartels.replication.stakes.checks.common import agree
from cartels.replication.stakes.experiments.propositions import TRIALS, four_firm_exceptions
from cartels.replication.stakes.experiments.search import SAME, gap
from cartels.report import Check
from cartels.report.published import published
from cartels.stakes.enforcement import RepeatedGame, no_deviation_slack
from cartels.stakes.market import Market
from cartels.stakes.pareto import bertrand_proportions, nash_bargaining
from cartels.stakes.pricing import equilibrium

NO_DATA = "The draft names no source for the vitamin C prices, and prints no data."


def checks(market: Market, trials: pd.DataFrame, seed: int) -> list[Check]:
    def tried(exhibit: str, statement: str, column: str, **optional: Any) -> Check:
        return Check.always(exhibit, statement, trials[column], of="random markets", **optional)

    rescaled = "each firm's multipliers from Proposition 4 are divided by 1 + ζ_ii"
    proved = []
    for column, text in TRIALS.items():
        number, statement = text.split(": ")
        reading = rescaled if column == "constrained_equilibrium" else ""
        sentence = statement if statement[0] == "θ" else statement[0].upper() + statement[1:]
        proved.append(tried(f"Proposition {number}", sentence, column, reading=reading))
    vitamin = published("stakes")["vitamin_c"]
    return [
        Check.not_checkable(
            "Figure 1",
            f"Vitamin C prices rose {vitamin['rise']}% in the cartel, then fell {vitamin['fall']}%",
            because=NO_DATA,
        ),
        *_remarks(market),
        *proved,
        _multipliers_are_unique(),
        tried(
            "Section 3.2",
            "In the proof of Proposition 5, the multipliers of Proposition 4 satisfy (23)",
            "unscaled_multipliers_fit",
            note="A firm that chooses all prices can be held by its own no-deviation condition. "
            "(23) then misses by ζ_ii times its own profit slope. Rescaling them repairs that.",
        ),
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
            note="With its subscripts corrected: θ_ij = θ_1j / θ_1i.",
        ),
        tried(
            "Section 3.3",
            "A firm that loses against the joint maximum holds a stake above 1 in a winner",
            "losers_hold_more",
            note="These markets have two or three firms. The paper offers this as a tendency: "
            f"with four firms it failed at {four_firm_exceptions(seed):.1%} of 500 Pareto optima.",
        ),
    ]


def _remarks(market: Market) -> list[Check]:
    game = RepeatedGame(market)
    bertrand, joint = game.bertrand, equilibrium(market, 1)
    twin = root(game.gains, 2 * joint.prices - bertrand.prices).x
    twinned = np.abs(game.gains(twin)).max() < 1e-8 and gap(twin, bertrand.prices) > SAME
    # Tilt the weights a little further than firm 2's best point of the frontier does.
    tilt = 1.05 * nash_bargaining(market, [0, 1]).theta[0, 1]
    lopsided = game.gains(equilibrium(market, [[1, tilt], [1 / tilt, 1]]).prices)
    return [
        Check.claim(
            "Section 3.2",
            "Each allocation of profit comes from one price vector",
            holds=not (twinned and market.quantities(twin).min() > 0),
            ours=f"prices {twin[0]:.2f} and {twin[1]:.2f} also earn Bertrand profits",
            rule="no second price vector may give the Bertrand profits",
            note="The two tips of the lens in Figure 3 give the same profits. The proofs need "
            "uniqueness only on the frontier, where we found no exception.",
        ),
        Check.claim(
            "Section 3.2",
            "Every Pareto optimum dominates the Bertrand outcome",
            holds=bool(lopsided.min() >= 0),
            ours=f"firm 1 earns {-lopsided[0]:.2f} less at one",
            rule="the maximum of a weighted sum of profits must give each firm its Bertrand profit",
            note="The frontier continues beyond the lens. Proposition 2 allows for that; the "
            "remark after (17) does not.",
        ),
        agree(
            "Section 3.2",
            "Repeated Bertrand play is an equilibrium of the supergame",
            no_deviation_slack(market, bertrand.prices, 0.5),
            0,
            of="the two sides of (20)",
        ),
    ]


def _multipliers_are_unique() -> Check:
    market = Market()
    optimum = bertrand_proportions(market)
    # Move all of firm 1's stake in firm 3 to firm 2, keeping its condition (19).
    effects, theta = market.profit_slopes(optimum.prices)[:, 0], optimum.theta.copy()
    theta[0] = 1, -effects[0] / effects[1], 0
    return Check.claim(
        "Section 3.2",
        "In the proof of Proposition 3, the multipliers of (18) must be those of (12)",
        holds=gap(equilibrium(market, theta).prices, optimum.prices) > SAME,
        ours="stakes ({:.2f}, {:.2f}) and ({:.2f}, {:.0f}) both fit".format(
            *optimum.theta[0, 1:], *theta[0, 1:]
        ),
        rule="with three firms, other stakes for firm 1 must give other prices",
        note="(19) gives a firm one equation for its n − 1 stakes. Those of (12) are one solution, "
        "which is all that the proposition needs.",
    )


def _units_do_not_matter(market: Market) -> Check:
    scale = np.array([10, 1])
    larger = market.replace(
        slopes=scale[:, None] * market.slopes, intercepts=scale * market.intercepts
    )
    return agree(
        "Footnote 5",
        "The bargain does not depend on the units of a firm's payoff",
        *(nash_bargaining(version, [0.3, 0.7]).prices for version in (market, larger)),
        of="prices before and after firm 1's profit is multiplied by 10",
    )
