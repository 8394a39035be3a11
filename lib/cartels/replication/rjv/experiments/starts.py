"""One industry whose starting costs are known, beside the paper's uniform start."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from cartels.replication.rjv.sections import Explore
from cartels.rjv.cartel import solve_cartel
from cartels.rjv.competition import solve_competition
from cartels.rjv.dynamics import discounted_outcomes, outcomes, transients, transition_matrix
from cartels.rjv.model import Model, Solution

ANY = "any"  # the paper's start: every pair of costs is equally likely
Gap = int | str  # between the firms' starting costs, or ANY


def costs(max_cost: int, gap: int) -> tuple[int, int]:
    """Two costs that are `gap` apart, around the middle of the range."""
    return (max_cost - gap) // 2, (max_cost + gap) // 2


def _start(max_cost: int, gap: Gap) -> np.ndarray:
    likely = np.full((max_cost + 1, max_cost + 1), isinstance(gap, str))
    if not isinstance(gap, str):
        likely[costs(max_cost, gap)] = True
    return likely.ravel() / likely.sum()


@dataclass(frozen=True)
class Outlook:
    """What one environment gives from each gap."""

    solution: Solution
    prices: Mapping[Gap, np.ndarray]  # expected, in each period
    welfare: Mapping[Gap, float]  # discounted, by the complete measure

    def gain(self, benchmark: "Outlook", gap: Gap) -> float:
        """The percentage by which welfare exceeds the `benchmark`'s."""
        before = benchmark.welfare[gap]
        return 100 * (self.welfare[gap] / before - 1) if before else np.nan


def outlook(solution: Solution, gaps: Sequence[Gap], periods: int) -> Outlook:
    """Follow the industry from each of `gaps` at once."""
    starts = np.column_stack([_start(solution.model.max_cost, gap) for gap in gaps])
    price = outcomes(solution)["price"].to_numpy()
    dates = transients(transition_matrix(solution), periods, starts)
    prices = np.column_stack([price @ distributions for distributions in dates])
    welfare = discounted_outcomes(solution)["welfare"].to_numpy() @ starts
    return Outlook(
        solution, dict(zip(gaps, prices, strict=True)), dict(zip(gaps, welfare, strict=True))
    )


Outlooks = Mapping[tuple[str, float, float], Outlook]  # by (regime, γ, δ)


def outlooks(settings: Explore) -> Outlooks:
    """Both regimes at every spillover and chance of a shock that the explorer needs."""
    spillovers = sorted({0.0, settings.spillover, *settings.spillovers})
    shocks = sorted({settings.cost_shock_probability, *settings.shock_probabilities})
    gaps: list[Gap] = [*settings.gaps, ANY]
    found = {}
    for gamma, delta in product(spillovers, shocks):
        model = settings.part(Model).replace(spillover=gamma, cost_shock_probability=delta)
        for regime, solve in (("competition", solve_competition), ("cartel", solve_cartel)):
            found[regime, gamma, delta] = outlook(solve(model), gaps, settings.periods)
    return found
