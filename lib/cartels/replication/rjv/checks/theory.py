"""Section 3's propositions and footnotes, set against brute force at the solved values."""

import numpy as np
import pandas as pd

from cartels.errors import ConvergenceError
from cartels.replication.rjv.checks.common import scale
from cartels.replication.rjv.experiments.appendix import continuation_values
from cartels.replication.rjv.experiments.comparison import Comparison
from cartels.replication.rjv.experiments.readings import FIRST
from cartels.report import Check, Claims, across
from cartels.rjv.competition import solve_competition
from cartels.rjv.dynamics import success_chances
from cartels.rjv.market import bertrand, extreme_markups
from cartels.rjv.model import Solution

EXACT = 1e-8
CHANCES = np.linspace(0, 0.9995, 2000)  # the grid of φ(x) for direct maximisation


def _outcomes(solution: Solution) -> np.ndarray:
    """Δ1 to Δ4, or the cartel's Θ1 to Θ4, indexed [outcome, state]."""
    return continuation_values(solution.model, solution.value).reshape(4, -1)


def _regime(study: Comparison, name: str) -> list[Solution]:
    return [study.solutions[name, gamma] for gamma in study.spillovers]


def _shortfall(solution: Solution, cartel: bool) -> float:
    """The most that a search over a grid adds, in any state, to the payoff of our investment."""
    model, (both, only_a, only_b, neither) = solution.model, _outcomes(solution)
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
    model, (both, only_a, only_b, neither) = solution.model, _outcomes(solution)
    alpha, beta, d = model.investment_efficacy, model.discount_factor, model.investment_cost
    a, b = -2 * d * alpha**3, -6 * d * alpha**2
    linear = alpha**2 * beta * (2 * both - only_a - only_b) - 6 * alpha * d
    constant = alpha * beta * (only_a + only_b - 2 * neither) - 2 * d
    companion = np.tile(np.eye(3, k=-1), (both.size, 1, 1))
    companion[:, 0] = np.column_stack(np.broadcast_arrays(b, linear, constant)) / -a
    roots = np.linalg.eigvals(companion)
    return linear, constant, np.where((roots.imag == 0) & (roots.real > 0), roots.real, np.nan)


def algorithm_gap(solution: Solution) -> float:
    """How far values or investments are from Levhari–Mirman's, relative to the largest."""
    try:
        other = solve_competition(solution.model, method="levhari-mirman")
    except ConvergenceError:
        return np.inf
    pairs = (other.value, solution.value), (other.investment, solution.investment)
    return max(float(np.abs(a - b).max() / max(a.max(), b.max(), 1e-300)) for a, b in pairs)


def state_counts(study: Comparison) -> pd.DataFrame:
    """For each spillover, the number of states with each slope of reaction and count of roots."""
    rows, flat = {}, EXACT * scale(study.settings)
    for gamma in study.spillovers:
        both, only_a, only_b, neither = _outcomes(study.solutions["competition", gamma])
        slope = both - only_b - (only_a - neither)  # has the sign of R′
        roots = np.isfinite(_cubic(study.solutions["cartel", gamma])[2]).sum(axis=1)
        rows[gamma] = {
            "Complements": (slope > flat).sum(),
            "Substitutes": (slope < -flat).sum(),
            "Cubic: no positive root": (roots == 0).sum(),
            "One root": (roots == 1).sum(),
            "Two roots": (roots > 1).sum(),
        }
    return pd.DataFrame(rows).T.rename_axis("γ")


def price_checks(study: Comparison) -> list[Check]:
    model, say = study.solutions["competition", 0].model, Claims("Section 3.1")
    usual, worse = bertrand(model), bertrand(model.replace(quality=max(model.quality - 1, -100)))
    low, high = extreme_markups(model.price_sensitivity, model.quality, model.max_cost)
    return [
        say.agree(
            "The price game has one equilibrium in each state (footnote 12)",
            low,
            high,
            "the limits of best replies from the lowest and from the highest prices",
            EXACT,
        ),
        say.always(
            "Higher quality takes share from the outside good",
            usual.outside_share < worse.outside_share,
            "states, at equilibrium prices, as θ − 1 rises to θ",
        ),
    ]


def competition_checks(study: Comparison, counts: pd.DataFrame) -> list[Check]:
    solutions, say = _regime(study, "competition"), Claims("Section 3.1")
    states = solutions[0].value.size
    counted = say.having(shown_in="Table A")
    statement = "Investments are mostly strategic complements (footnote 13)"
    complements = {
        FIRST: counted.largely(
            statement,
            counts["Complements"].mean() / states,
            "the share of states, at all four spillovers, in which the paper's condition is met",
            gap="In most states a rival's success makes one's own worth less.",
        ),
        "Some state": counted.mostly(statement, counts["Complements"] > 0, "spillovers"),
    }
    reading = "a case is a spillover, and one state is evidence enough; we chose this for its fit"
    return [
        say.agree(
            "Levhari–Mirman and Pakes–McGuire give the same solution",
            max(map(algorithm_gap, solutions)),
            0,
            "their values and investments, relative to the largest,",
            1e-6,
        ),
        across(complements, {"Some state": reading}),
        counted.mostly(
            "Investments are strategic substitutes in R&D competition (footnote 13)",
            np.arange(states) < counts["Substitutes"].iloc[0],
        ),
        Claims("Proposition 3.1").agree(
            "Equation (13) is a firm's best reply",
            max(0, *(_shortfall(solution, cartel=False) for solution in solutions)),
            0,
            f"its payoff and the best of it and {CHANCES.size:,} other investments, in all states,",
            EXACT,
        ),
    ]


def cartel_checks(study: Comparison) -> list[Check]:
    solutions, say = _regime(study, "cartel"), Claims("Proposition 3.2")
    linear, constant, roots = map(np.concatenate, zip(*map(_cubic, solutions), strict=True))
    chosen = np.ravel([solution.investment for solution in solutions])
    miss = np.abs(np.nan_to_num(roots) - chosen[:, None]).min(axis=1)[chosen > 0].max(initial=0)
    found = np.isfinite(roots).sum(axis=1)
    allowed = np.where(constant >= 0, found == 1, np.where(linear < 0, found == 0, found <= 2))
    _, only_a, only_b, neither = np.hstack([_outcomes(s) for s in solutions])
    cases = "states and spillovers"
    return [
        say.agree(
            "The best common investment, where positive, is a root of equation (16)",
            max(miss, *(_shortfall(solution, cartel=True) for solution in solutions)),
            0,
            "our investment and a root, and its payoff and the best that a grid can add to it,",
            EXACT,
        ),
        say.always(
            "The signs of C and D bound the number of positive roots (Cases 1 to 3)", allowed, cases
        ),
        say.always(
            "The positive root is always unique (footnote 17)",
            found <= 1,
            cases,
            reading="unique where there is one; elsewhere the cartel does not invest",
            note=f"In {(found == 0).sum()} cases there is none.",
            shown_in="Table A",
        ),
        say.always(
            "Lower costs raise the cartel's value, so that Θ₂ + Θ₃ − 2Θ₄ is positive",
            only_a + only_b > 2 * neither,
            cases,
            role="input",
            gap="The paper only assumes this, and no result needs it. The firms still compete "
            "in prices, so cutting the laggard's cost can lower their joint profit.",
        ),
    ]
