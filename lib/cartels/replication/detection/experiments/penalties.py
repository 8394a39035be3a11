"""The cartel under other penalties: the explorer's points, and damages against a fine."""

from dataclasses import dataclass

import pandas as pd

from cartels.detection.grid import Nodes
from cartels.detection.model import Model
from cartels.detection.paths import deterministic_path, simulate
from cartels.detection.solver import Solution, solve
from cartels.detection.statistics import landmarks_of
from cartels.replication.detection.experiments.robustness import PERIODS
from cartels.replication.detection.sections import Explore
from cartels.report.explorer import Slider, positions

TOLERANCE = 1e-6  # far below the error of the grid
FORMATION = 21  # in the run with cost shocks


@dataclass(frozen=True)
class Outcome:
    """One cartel, with constant cost and with shocks."""

    model: Model
    still: pd.DataFrame
    shaken: pd.DataFrame
    landmarks: pd.Series  # of the first


Outcomes = dict[tuple[float, float], Outcome]  # by γ and α₁


def sliders(settings: Explore) -> list[Slider]:
    damages = "Damages, times the overcharge (γ)"
    alertness = "Buyers' alertness to odd prices (α₁)"
    return [
        Slider("detection_scale", alertness, settings.detection_scales, settings.detection_scale),
        Slider("damage_multiple", damages, settings.damage_multiples, settings.damage_multiple),
    ]


def outcome(model: Model, nodes: Nodes | None, seed: int) -> Outcome:
    solution = solve(model, "converged", nodes=nodes, tolerance=TOLERANCE)
    still = deterministic_path(solution, PERIODS)
    shaken = simulate(solution, periods=100, formation=FORMATION, seed=seed).reset_index()
    return Outcome(model, still, shaken, landmarks_of(solution, still))


def outcomes(settings: Explore) -> Outcomes:
    """At every position of the sliders, with the same cost shocks."""
    models = [settings.part(Model).replace(**at) for at in positions(sliders(settings))]
    return {
        (m.damage_multiple, m.detection_scale): outcome(m, settings.nodes, settings.seed)
        for m in models
    }


def long_run(known: Solution, penalties: list[tuple[float, float]]) -> pd.DataFrame:
    """Where a cartel ends at constant cost, for each (γ, ρ), on the grid of a `known` one."""
    rows = []
    for multiple, fine in penalties:
        model, solution = known.model.replace(damage_multiple=multiple, revenue_fine=fine), known
        if model != known.model:
            solution = solve(model, known.method, nodes=known.nodes, tolerance=TOLERANCE)
        path = deterministic_path(solution, PERIODS)
        late = path.tail(PERIODS // 4)
        formula = model.fixed_risk_price(model.middle_cost)
        gain = path.value[0] - solution.competitive_value(model.middle_cost)
        rows.append((multiple, fine, late.damages.mean(), late.price.mean(), formula, gain))
    columns = ["damage_multiple", "revenue_fine", "owed", "price", "formula", "gain"]
    return pd.DataFrame(rows, columns=columns)
