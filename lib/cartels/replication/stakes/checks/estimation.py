"""Section 4, and what section 3.3 expects of estimated stakes."""

import warnings

import numpy as np

from cartels.errors import CartelsWarning
from cartels.replication.stakes.checks.common import agree
from cartels.replication.stakes.experiments.monte_carlo import LEVEL, Experiment, rms
from cartels.replication.stakes.experiments.price_wars import History
from cartels.replication.stakes.experiments.search import SAME
from cartels.report import Check, Diagnostic
from cartels.stakes import reduced_form
from cartels.stakes.market import Array, LogitMarket, Market, stake_slopes
from cartels.stakes.pareto import bertrand_proportions
from cartels.stakes.pricing import coalition_stakes
from cartels.stakes.simulation import Shocks, simulate
from cartels.stakes.tracking import pareto_weights, track_stakes

EXCLUDED = "the cost shifters are excluded from demand, so that A_0 = 0"


def constant_stakes(market: Market, theta: Array, runs: list[Experiment]) -> list[Check]:
    """`runs` are in order of sample size."""
    small, large = runs[0], runs[-1]

    def consistent(exhibit: str, statement: str, errors: str, reading: str = EXCLUDED) -> Check:
        ratio = rms(getattr(large, errors)) / rms(getattr(small, errors))
        expected = np.sqrt(small.periods / large.periods)
        return Check.claim(
            exhibit,
            statement,
            holds=ratio < np.sqrt(expected),
            ours=f"error falls to {ratio:.2f} of itself",
            rule=f"from {small.periods:,} to {large.periods:,} periods the root mean squared error "
            f"should fall to {expected:.2f} of itself, and must fall below {np.sqrt(expected):.2f}",
            reading=reading,
        )

    two_groups = coalition_stakes(range(5), [0, 1], [2, 3], stake=0.7)
    slopes = np.random.default_rng(0).uniform(0.1, 0.3, (5, 5)) - 2 * np.eye(5)
    five_firms = Market(slopes=slopes, intercepts=[10] * 5, costs=[1] * 5)
    size, power = large.truth_rejected.mean(), large.bertrand_rejected.mean()
    error = 3 * np.sqrt(LEVEL * (1 - LEVEL) / len(large.truth_rejected))
    excess = rms(large.estimated_slope_errors) / rms(large.known_slope_errors)
    return [
        agree(
            "Section 4.2",
            "(36) recovers the stakes from B, A_1 and Π_1",
            _noise_free_stakes(market, theta),
            theta,
            of="the true stakes and those from data without error",
            note="With χ′ψ for χψ, and with S_i applied to both A_1 and B′Π_1 in ψ.",
        ),
        consistent(
            "Section 4.2", "Least squares estimates Π consistently", "reduced_form_errors", ""
        ),
        *_identification_as_printed(market, theta),
        consistent("Section 4.2", "Instrumental variables estimate B consistently", "slope_errors"),
        consistent("Section 4.2", "The stakes are estimated consistently", "stake_errors"),
        agree(
            "Section 3.3",
            "Stakes reveal separate coalitions, and the firms outside them",
            _noise_free_stakes(five_firms, two_groups),
            two_groups,
            of="the stakes of two pairs and a loner, and those from data without error,",
            reading=EXCLUDED,
        ),
        consistent("Section 4.3", "(42) estimates A_00 consistently", "cost_errors"),
        Check.claim(
            "Section 4.3",
            "Estimating B leaves the estimates of A_00 asymptotically equivalent",
            holds=excess < 1 + 3 / np.sqrt(len(large.cost_errors)),
            ours=f"error is {excess:.1f} times as large",
            rule=f"with true θ and {large.periods:,} periods, the errors with estimated and with "
            "true B must be of one size, within three standard errors",
            note="The error in B shrinks at the same rate as the regression's own, so it never "
            "becomes negligible. The estimates are consistent, but least-squares intervals "
            f"covered the truth in {large.costs_covered_naively.mean():.0%} of cases.",
        ),
        Check.claim(
            "Section 4.3",
            "(42) gives a way to test restrictions on θ",
            holds=bool(abs(size - (1 - LEVEL)) < error and power > 0.8),
            ours=f"rejects the truth in {size:.1%}, Bertrand in {power:.0%}",
            rule=f"with {large.periods:,} periods, a 5% test must have its size within three "
            "standard errors, and power above 80%",
            reading=f"{EXCLUDED}; the paper names no statistic, so ours is a bootstrap Wald test",
        ),
    ]


def _noise_free_stakes(market: Market, theta: Array) -> Array:
    panel = simulate(market, theta, 50, Shocks(cost_noise=0, demand_noise=0))
    return reduced_form.fit_stakes(
        panel, reduced_form.fit_demand(panel, reduced_form.sample_moments(panel))
    )


def _identification_as_printed(market: Market, theta: Array) -> list[Check]:
    """With cost shifters in demand, only the effects of Z_1 can identify anything."""
    panel = simulate(market, theta, 50, Shocks(cost_noise=0, demand_noise=0))
    fit = reduced_form.fit_demand(panel, reduced_form.sample_moments(panel))
    on_prices, on_sales, count = fit.price_effects, fit.quantity_effects, len(theta)
    rank = np.linalg.matrix_rank(on_prices[:, 1:])
    # The pricing rule q = −B_θ(p − γ) gives B_θ, whose diagonal is each firm's own slope.
    weighted = -on_sales @ np.linalg.inv(on_prices)
    slopes = np.diag(np.diag(weighted))
    for firm, rivals in enumerate(~np.eye(count, dtype=bool)):
        rest = on_sales[firm, rivals] - slopes[firm, firm] * on_prices[firm, rivals]
        slopes[firm, rivals] = np.linalg.solve(on_prices[np.ix_(rivals, rivals)].T, rest)
    return [
        Check.claim(
            "Section 4.2",
            "Rivals' demand shifters are enough to estimate demand by instrumental variables",
            holds=bool(rank >= count),
            ours=f"rank {rank} for {count} prices",
            rule="their effects on prices must have full rank",
            note="They move prices only through rivals' demand, so more of them would not help. "
            "Some cost shifters must stay out of demand, which (33) does not require.",
        ),
        agree(
            "Section 4.2",
            "The stakes are identified even if every cost shifter enters demand",
            weighted / slopes.T,
            theta,
            of="the true stakes and those from the effects of Z_1 alone",
            reading="each firm's own slope is taken from its pricing rule, and not from demand",
        ),
    ]


def time_varying(market: Market, run: History) -> list[Check]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", CartelsWarning)  # the page has shown this warning already
        exact = track_stakes(run.panel, market.slopes)
    panel, peace, war = run.panel, ~run.at_war, run.at_war
    assert panel.margins is not None
    weighted = stake_slopes(exact.theta[peace], np.array(market.slopes), panel.members)
    margins = -np.linalg.solve(weighted, panel.quantities[peace, :, None])[..., 0]
    highest, lowest = run.tracked.stakes[war].max(), run.tracked.stakes[peace].min()
    in_war = exact.stakes[war].mean()
    return [
        agree(
            "Section 4.3",
            "(38) to (40) recover each period's Pareto-optimal stakes",
            exact.theta[peace],
            run.theta[peace],
            of="the true stakes and those from the true slopes",
            note="In (40) b_ij is ∂q_i/∂p_j, the transpose of its meaning in (29).",
        ),
        _elasticities_suffice(),
        agree(
            "Section 4.3",
            "With those stakes, the left side of (42) is marginal cost",
            margins,
            panel.margins[peace],
            of="the true margins and −B_θ⁻¹q",
        ),
        Check.always(
            "Section 4.3",
            "Time-varying stakes tell coordination from price war",
            highest < lowest,
            of="rivals: with estimated B, the stake in any war period is below that in any other",
            reading=EXCLUDED,
        ),
        Check.claim(
            "Section 3.3",
            "Stakes, as (39) measures them, fall to zero when firms revert to Bertrand prices",
            holds=bool(in_war.abs().max() < SAME),
            ours=" and ".join(f"{stake:.2f}" for stake in in_war),
            rule="with the true slopes, (39) must give zero at Bertrand prices",
            note="The true stakes are zero, but (39) assumes a Pareto optimum. With three or more "
            "firms it returns other values elsewhere, which could be mistaken for punishment.",
        ),
    ]


def _elasticities_suffice() -> Check:
    market = LogitMarket()
    optimum = bertrand_proportions(market)
    prices, quantities = optimum.prices, optimum.quantities
    elasticities = market.demand_slopes(prices) * prices / quantities[:, None]
    markups = market.margins(prices) / prices
    slopes = quantities[:, None] * (
        np.eye(3) + elasticities * np.outer(markups * prices, 1 / prices)
    )
    return agree(
        "Section 4.3",
        "(41) does the same from elasticities when demand is not linear",
        pareto_weights(slopes)[0],
        optimum.theta[0],
        of="the true stakes of a logit market and those from (41)",
    )


def diagnostics(runs: list[Experiment], run: History) -> list[Diagnostic]:
    coverage = runs[-1].stakes_covered.mean()
    least = round(LEVEL - 3 * np.sqrt(LEVEL * (1 - LEVEL) / len(runs[-1].stakes_covered)), 3)
    return [
        Diagnostic.at_least("Coverage of the stakes in the largest sample", coverage, least),
        Diagnostic.at_least("Least F statistic for demand in the war market", run.strength, 10),
    ]
