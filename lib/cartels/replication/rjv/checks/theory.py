"""Section 3's propositions and footnotes, set against brute force at the solved values."""

import numpy as np
import pandas as pd

from cartels.errors import ConvergenceError
from cartels.replication.rjv.experiments.comparison import Comparison
from cartels.report import Check
from cartels.rjv.bellman import continuations
from cartels.rjv.competition import solve_competition
from cartels.rjv.dynamics import success_chances
from cartels.rjv.market import bertrand, extreme_markups
from cartels.rjv.model import Solution

EXACT = 1e-8
CHANCES = np.linspace(0, 0.9995, 2000)  # the grid of φ(x) for direct maximisation


def continuation_values(solution: Solution) -> np.ndarray:
    """Δ1 to Δ4, or the cartel's Θ1 to Θ4, indexed [outcome, state]."""
    rates = float(solution.model.cost_shock_probability), float(solution.model.spillover)
    states = np.ndindex(solution.value.shape)
    return np.transpose([continuations(solution.value, a, b, *rates) for a, b in states])


def _regime(study: Comparison, name: str) -> list[Solution]:
    return [study.solutions[name, gamma] for gamma in study.spillovers]


def _shortfall(solution: Solution, cartel: bool) -> float:
    """The most that a search over a grid adds, in any state, to the payoff of our investment."""
    model, (both, only_a, only_b, neither) = solution.model, continuation_values(solution)
    own, rival = (chance.ravel() for chance in success_chances(solution))

    def payoff(a: np.ndarray) -> np.ndarray:
        b = a if cartel else rival
        future = a * (b * both + (1 - b) * only_a) + (1 - a) * (b * only_b + (1 - b) * neither)
        outlay = (1 + cartel) * model.investment_cost * a / (1 - a) / model.investment_efficacy
        return model.discount_factor * future - outlay

    ours = payoff(own)
    return max((payoff(part[:, None]) - ours).max() for part in np.split(CHANCES, 40))


def _cubic(solution: Solution) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """C and D of equation (16) in each state, and its positive roots padded with NaN."""
    model, (both, only_a, only_b, neither) = solution.model, continuation_values(solution)
    alpha, beta, d = model.investment_efficacy, model.discount_factor, model.investment_cost
    a, b = -2 * d * alpha**3, -6 * d * alpha**2
    linear = alpha**2 * beta * (2 * both - only_a - only_b) - 6 * alpha * d
    constant = alpha * beta * (only_a + only_b - 2 * neither) - 2 * d
    companion = np.tile(np.eye(3, k=-1), (both.size, 1, 1))
    companion[:, 0] = np.column_stack(np.broadcast_arrays(b, linear, constant)) / -a
    roots = np.linalg.eigvals(companion)
    return linear, constant, np.where((roots.imag == 0) & (roots.real > 0), roots.real, np.nan)


def _algorithm_gap(solution: Solution) -> float:
    """The largest difference, in value or investment, from the Levhari–Mirman solution."""
    try:
        other = solve_competition(solution.model, method="levhari-mirman")
    except ConvergenceError:
        return np.inf
    gaps = other.value - solution.value, other.investment - solution.investment
    return float(np.abs(gaps).max())


def state_counts(study: Comparison) -> pd.DataFrame:
    """For each spillover, the number of states with each slope of reaction and count of roots."""
    rows = {}
    for gamma in study.spillovers:
        both, only_a, only_b, neither = continuation_values(study.solutions["competition", gamma])
        slope = both - only_b - (only_a - neither)  # has the sign of R′
        roots = np.isfinite(_cubic(study.solutions["cartel", gamma])[2]).sum(axis=1)
        rows[gamma] = {
            "Complements": (slope > EXACT).sum(),
            "Substitutes": (slope < -EXACT).sum(),
            "Cubic: no positive root": (roots == 0).sum(),
            "One root": (roots == 1).sum(),
            "Two roots": (roots > 1).sum(),
        }
    return pd.DataFrame(rows).T.rename_axis("γ")


def _exact(exhibit: str, statement: str, error: float, what: str, limit: float = EXACT) -> Check:
    ours = f"below {limit:g}" if error < limit else f"{error:.2g}"
    rule = f"{what} is below {limit:g}, which allows for the solvers' stopping rule"
    return Check.claim(exhibit, statement, holds=error < limit, ours=ours, rule=rule)


def price_checks(study: Comparison) -> list[Check]:
    model = study.solutions["competition", 0].model
    usual, worse = bertrand(model), bertrand(model.replace(quality=max(model.quality - 1, -100)))
    low, high = extreme_markups(model.price_sensitivity, model.quality, model.max_cost)
    rises = int((usual.outside_share < worse.outside_share).sum())
    return [
        _exact(
            "Section 3.1",
            "The price game has one equilibrium in each state (footnote 12)",
            np.abs(high - low).max(),
            "the gap between the limits of best replies from the lowest and the highest prices",
        ),
        Check.claim(
            "Section 3.1",
            "Higher quality takes share from the outside good",
            holds=rises == usual.price.size,
            ours=f"in {rises} of {usual.price.size} states",
            rule="in every state, the outside share at equilibrium prices is lower at θ than θ − 1",
        ),
    ]


def competition_checks(study: Comparison, counts: pd.DataFrame) -> list[Check]:
    solutions = _regime(study, "competition")
    states = solutions[0].value.size
    complements, substitutes = counts["Complements"], counts["Substitutes"]
    return [
        _exact(
            "Section 3.1",
            "Levhari–Mirman and Pakes–McGuire give the same solution",
            max(map(_algorithm_gap, solutions)),
            "the largest difference in a value or an investment",
            limit=1e-6,
        ),
        Check.claim(
            "Section 3.1",
            "Investments are mostly strategic complements (footnote 13)",
            holds=complements.mean() > states / 2,
            ours=f"in {complements.min()} to {complements.max()} of {states} states",
            rule="the reaction function slopes upwards in most states, over the four spillovers",
            note="A rival's success usually makes one's own worth less. No single "
            "spillover has complements in most states, so counting environments does not help.",
        ),
        Check.claim(
            "Section 3.1",
            "Investments are strategic substitutes in R&D competition (footnote 13)",
            holds=substitutes.iloc[0] > states / 2,
            ours=f"in {substitutes.iloc[0]} of {states} states",
            rule="the reaction function slopes downwards in most states at γ = 0",
        ),
        _exact(
            "Proposition 3.1",
            "Equation (13) is a firm's best reply",
            max(_shortfall(solution, cartel=False) for solution in solutions),
            f"the gain from searching {CHANCES.size:,} investments in every state",
        ),
    ]


def cartel_checks(study: Comparison, counts: pd.DataFrame) -> list[Check]:
    solutions = _regime(study, "cartel")
    linear, constant, roots = map(np.concatenate, zip(*map(_cubic, solutions), strict=True))
    chosen = np.ravel([solution.investment for solution in solutions])
    miss = np.abs(np.nan_to_num(roots) - chosen[:, None]).min(axis=1)[chosen > 0].max(initial=0)
    found = np.isfinite(roots).sum(axis=1)
    allowed = np.where(constant >= 0, found == 1, np.where(linear < 0, found == 0, found <= 2))
    _, only_a, only_b, neither = np.hstack([continuation_values(s) for s in solutions])
    harmful = int((only_a + only_b <= 2 * neither).sum())
    return [
        _exact(
            "Proposition 3.2",
            "The best common investment, where positive, is a root of equation (16)",
            max(miss, *(_shortfall(solution, cartel=True) for solution in solutions)),
            "the distance to a root, and the gain from a search over a grid,",
        ),
        Check.claim(
            "Proposition 3.2",
            "The signs of C and D bound the number of positive roots (Cases 1 to 3)",
            holds=bool(allowed.all()),
            ours=f"in {allowed.sum():,} of {allowed.size:,} cases",
            rule="in every state and at every spillover",
        ),
        Check.claim(
            "Proposition 3.2",
            "The positive root is always unique (footnote 17)",
            holds=not counts["Two roots"].any(),
            ours=f"two roots in {(found > 1).sum()} of {found.size:,} cases, "
            f"none in {(found == 0).sum()}",
            rule="no state has two positive roots",
            reading="unique where there is one; elsewhere the cartel does not invest",
        ),
        Check.claim(
            "Proposition 3.2",
            "Lower costs raise the cartel's value, so that Θ2 + Θ3 − 2Θ4 is positive",
            holds=not harmful,
            ours=f"fails in {harmful} of {found.size:,} cases",
            rule="in every state and at every spillover",
            note="The paper offers this as an intuitive assumption, and the solver does not need "
            "it. The firms still compete in prices, so cutting the laggard's cost can lower "
            "their joint profit.",
        ),
    ]
