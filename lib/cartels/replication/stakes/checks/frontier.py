"""What the text says of Figures 2 to 6. The paper sketches them, so only shapes can be checked."""

import numpy as np
import pandas as pd
from matplotlib.path import Path

from cartels.replication.stakes.checks.common import WRITTEN
from cartels.replication.stakes.experiments import geometry
from cartels.replication.stakes.experiments.geometry import PRICES, PROFITS
from cartels.replication.stakes.experiments.search import SAME
from cartels.report import Check, Claims, Diagnostic, across
from cartels.stakes.enforcement import RepeatedGame, critical_discount_factors
from cartels.stakes.market import Array, Market
from cartels.stakes.pareto import constrained_frontier
from cartels.stakes.pricing import equilibrium
from cartels.stakes.tracking import pareto_weights


def figure_2(markets: list[Market], points: pd.DataFrame) -> list[Check]:
    bertrand, agreed = points.iloc[::2], points.iloc[1::2]
    shares = [(rows["π₁"] / rows["π₂"]).to_numpy() for rows in (bertrand, agreed)]
    return [
        Claims("Figure 2")
        .having(role="identity")
        .agree("C lies on the ray through B", shares[0], shares[1], "the ratios of profits", SAME),
        Claims("Figure 2").always(
            "C lies on the frontier, before and after the shock",
            [
                not _dominated(RepeatedGame(market), prices)
                for market, prices in zip(markets, agreed[PRICES].to_numpy(), strict=True)
            ],
            of="points C: no point of a fine grid of prices is better for both firms",
        ),
    ]


def figure_3(market: Market, whole: pd.DataFrame) -> list[Check]:
    game, prices = RepeatedGame(market), whole[PRICES].to_numpy()
    critical = [critical_discount_factors(market, point).max() for point in prices[1:-1]]
    return [
        Claims("Figure 3").always(
            "With β near 1, any profits above Bertrand's can be sustained",
            np.less(critical, 1),
            of="inner points of the frontier: the critical β is below 1",
        ),
        Claims("Figure 3").always(
            "The frontier consists of tangencies of isoprofit curves",
            pareto_weights(market.profit_slopes(prices))[1] < SAME,
            of="its points: the two profit gradients are parallel",
        ),
        Claims("Figure 3").agree(
            "At each end of the frontier one firm earns its Bertrand profit",
            np.diag(game.gains(prices[[0, -1]])),
            0,
            of="that firm's profit and its Bertrand profit",
            within=SAME,
        ),
        Claims("Figure 3").always(
            "The joint maximum of roughly symmetric firms is inside the lens",
            game.gains(equilibrium(market, 1).prices) > 0,
            of="firms: profit exceeds Bertrand's",
        ),
    ]


def figure_4(market: Market, beta: float, whole: pd.DataFrame, points: pd.DataFrame) -> list[Check]:
    game, bound = RepeatedGame(market, beta), geometry.constrained(points)
    grid = _grid(game)
    responses = np.einsum("gia->iga", game.deviations(grid[(grid > game.bertrand.prices).all(1)]))
    _, tangency, below = geometry.boundary_points(game, points)
    normals = np.array([market.profit_slopes(tangency)[1], game.slack_slopes(tangency)[0]])
    return [
        Claims("Figure 4(A)").always(
            "The no-deviation set lies within the Bertrand isoprofit curves",
            (game.gains(grid[(game.slack(grid) >= 0).all(axis=1)]) > 0).all(axis=1),
            of="grid points in the set",
        ),
        Claims("Figure 4(A)").always(
            "The ends of the unconstrained frontier can no longer be sustained",
            game.slack(whole[PRICES].to_numpy()[[0, -1]]).min(axis=1) < 0,
            of="ends",
        ),
        Claims("Figure 4(A)").that(
            "The frontier joins part of the unconstrained one to parts of the boundaries",
            holds=bool(bound.iloc[0] and bound.iloc[-1] and not bound.all()),
            ours=f"{bound.sum()} of {len(bound)} points on a boundary",
            rule="a condition binds at both ends, but not everywhere",
        ),
        Claims("Figure 4(A)").always(
            "A firm's reaction curve satisfies its own no-deviation condition",
            [(game.slack(responses[firm])[:, firm] > 0).all() for firm in (0, 1)],
            of="firms, at every rival's price above Bertrand's",
        ),
        Claims("Figure 4(B)").agree(
            "The frontier ends where firm 2's isoprofit curve touches firm 1's boundary",
            normals[0, 0] / normals[0, 1],
            normals[1, 0] / normals[1, 1],
            of="the slopes of the two curves",
            within=SAME,
        ),
        Claims("Figure 4(B)").always(
            "Above the tangency, no enforceable prices are better for both firms",
            [not _dominated(game, prices) for prices in points[PRICES].to_numpy()[bound]],
            of="frontier points on a boundary, against a fine grid of prices",
        ),
        Claims("Figure 4(B)").always(
            "Below the tangency, some are",
            [_dominated(game, below)],
            of="points tried: B in the figure",
        ),
    ]


def figure_5(
    whole: pd.DataFrame, points: pd.DataFrame, game: RepeatedGame | None = None
) -> list[Check]:
    """With the `game` whose frontier the `points` are, they are also held against F_τ."""
    profits, best = points[PROFITS].to_numpy(), whole[PROFITS].to_numpy()
    found = [
        Claims("Figure 5").always(
            "For a small β the frontier lies wholly on the no-deviation boundaries",
            geometry.constrained(points),
            of="its points",
        ),
        Claims("Figure 5").always(
            "Both firms earn less there than at some unconstrained optimum",
            (best > profits[:, None]).all(axis=2).any(axis=1),
            of="its points",
        ),
    ]
    return [*found, in_formal_set(game, points)] if game else found


def in_formal_set(game: RepeatedGame, points: pd.DataFrame) -> Check:
    prices, anything = points[PRICES].to_numpy(), RepeatedGame(game.market)
    # With β = 1, all prices that beat an enforceable point can be enforced: the printed definition.
    printed = sum(not _dominated(anything, point) for point in prices)
    return Claims("Figure 5").always(
        "The frontier is not empty: its points belong to the set F_τ",
        [game.slack(point).min() > -1e-8 and not _dominated(game, point) for point in prices],
        of="its points: they can be enforced, and no enforceable point of a fine grid is better "
        "for both firms",
        note="With a misprint corrected. The formula for F_τ omits that the better prices must be "
        f"enforceable too, as the text says. As printed, it keeps {printed} of these points.",
        id="frontier-not-empty",
    )


def figure_6(fan: geometry.Fan, unequal: pd.DataFrame, any_share: float) -> list[Check]:
    gains = fan.ends - fan.outline[0]
    best = np.c_[gains[:, 1, 0], gains[:, 0, 1]]
    collapsed = np.abs(gains[:, 0] - gains[:, 1]).max(axis=1) < 1e-7
    spans = {
        name: Claims("Figure 6").largely(
            "Constrained frontiers span a very large part of the set below the unconstrained one",
            share,
            "their share of the feasible profits that beat Bertrand's, in our duopoly",
        )
        for name, share in ((WRITTEN, fan.share), ("Unequal patience", any_share))
    }
    outside = ~Path(fan.outline).contains_points(unequal[PROFITS].to_numpy())
    return [
        Claims("Figure 6").always(
            "The frontier recedes as β falls",
            (np.diff(best, axis=0) < 0).all(axis=1),
            of="steps of β: each firm's best enforceable profit falls",
        ),
        Claims("Figure 6").that(
            "It shrinks to a single point, strictly above the Bertrand point",
            holds=bool(collapsed[-1] and (gains[collapsed] > 0).all()),
            ours=f"a point for β ≤ {fan.factors[collapsed.argmax()]:.2f}",
            rule="at the lowest β tried, both ends coincide and both firms gain",
        ),
        across(spans, {"Unequal patience": "each firm may have its own β, as the text adds"}),
        Claims("Figure 6").sometimes(
            "Firms with different β reach other parts of that set",
            outside,
            of="points of the frontier with unequal β: outside the fan",
        ),
    ]


def diagnostics(market: Market, discount_factors: list[float]) -> list[Diagnostic]:
    residual, violation = 0.0, 0.0
    for beta in discount_factors:
        for point in constrained_frontier(market, beta, steps=10):
            residual = max(residual, point.residual)
            slack = RepeatedGame(market, beta).slack(point.prices) / point.profits
            violation = max(violation, -slack.min())
    return [
        Diagnostic.at_most("Largest error in the Kuhn–Tucker conditions", residual, 1e-8),
        Diagnostic.at_most(
            "Largest relative violation of a no-deviation condition", violation, 1e-8
        ),
    ]


def _grid(game: RepeatedGame) -> Array:
    """Prices from a little below Bertrand's to well beyond the joint maximum's."""
    origin = game.bertrand.prices
    span = equilibrium(game.market, 1).prices - origin
    grid = geometry.price_grid(origin - 0.101 * span, origin + 2.1 * span, 201).reshape(-1, 2)
    return grid[(game.market.quantities(grid) > 0).all(axis=1)]


def _dominated(game: RepeatedGame, prices: Array) -> bool:
    grid = _grid(game)
    better = grid[(game.market.profits(grid) > game.market.profits(prices)).all(axis=1)]
    return bool((game.slack(better) >= 0).all(axis=1).any())
