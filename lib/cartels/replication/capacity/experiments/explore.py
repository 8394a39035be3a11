"""The explorer's industries, and what it draws of each."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from cartels.capacity.equilibrium import solve_collusion
from cartels.capacity.model import Array, Model
from cartels.replication.capacity.experiments.industry import FALLS, Industry, solve_industry
from cartels.replication.capacity.sections import Explore

Industries = Mapping[tuple[float, float], Industry]  # by δ and r
OWN, OTHER, CHANCE = "Plants of one firm", "Plants of its rival", "Chance"
SHOCK, GAIN, FIRM = "Sudden change in demand, in steps", "Gain per period", "Firm"


def solve(settings: Explore) -> Industries:
    """The industry at each δ and r of the sliders, the settings' own among them."""
    model = settings.part(Model)
    points = [
        (depreciation, rate)
        for depreciation in sorted({*settings.depreciations, model.depreciation})
        for rate in sorted({*settings.discount_rates, model.discount_rate})
    ]
    models = [model.replace(depreciation=delta, discount_rate=rate) for delta, rate in points]
    found = [solve_industry(m, restarts=settings.restarts, seed=settings.seed) for m in models]
    return dict(zip(points, found, strict=True))


def gains(industry: Industry, demand: int) -> Array:
    """Ω as a steady gain per period, [larger or smaller firm, new demand state - 1].

    It is the mean over the capacities that competing firms hold in demand state `demand`.
    """
    chances, rate = industry.long_run.given(demand), industry.model.discount_rate
    leading = np.tril(chances) + np.tril(chances, -1)  # a state and its mirror image as one
    omega = np.tensordot([leading, leading.T], industry.cartel.incremental_value)
    return omega * rate / (1 + rate)


def stable_if_capped(industry: Industry, seed: int) -> bool:
    """Whether the cartel is stable once a cheat can sell no more than a monopolist."""
    model = industry.model.replace(cheat_sales="capped")
    return solve_collusion(model, replace(industry.competition, model=model), seed=seed).stable


def frames(industries: Industries) -> tuple[pd.DataFrame, pd.DataFrame]:
    """At each position of the sliders, the long-run capacities and the `gains` after a shock."""
    structure, worth = [], []
    for (depreciation, rate), industry in industries.items():
        for demand in range(1, industry.model.demand_levels + 1):
            at = depreciation, rate, demand
            for (s1, s2), chance in np.ndenumerate(industry.long_run.given(demand)):
                structure.append((*at, s1 + 1, s2 + 1, round(chance, 4)))
            for (firm, d), gain in np.ndenumerate(gains(industry, demand)):
                if abs(shock := d + 1 - demand) <= FALLS:
                    worth.append((*at, shock, ["Larger firm", "Smaller firm"][firm], gain))
    sliders = ["depreciation", "discount_rate", "demand"]
    return (
        pd.DataFrame(structure, columns=[*sliders, OWN, OTHER, CHANCE]),
        pd.DataFrame(worth, columns=[*sliders, SHOCK, FIRM, GAIN]),
    )
