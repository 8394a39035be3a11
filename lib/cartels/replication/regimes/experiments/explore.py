"""The railroad's posterior at each position of the explorer's sliders."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from cartels.regimes.dataset import load_jec
from cartels.regimes.options import Chains, Priors
from cartels.regimes.posterior import sample_quietly
from cartels.replication.regimes.sections import Explore
from cartels.report.explorer import Position, Slider, positions

SCALES = {"supply_slope": 1, "price_effect": 100}  # what is shown, and its unit: 100 for percent
POINTS, THINNING = 60, 4  # of a curve, and of the draws behind it


@dataclass(frozen=True)
class Survey:
    """For each name in SCALES, tables whose first columns are the sliders' values.

    `summary` has a row for each position: the `median`, its Monte Carlo standard `error`, the
    `low` and `high` ends of the 95% HPD interval, and `r_hat`. `curves` has `x` and `height`.
    """

    sliders: list[Slider]
    summary: dict[str, pd.DataFrame]
    curves: dict[str, pd.DataFrame]

    def at(self, name: str, position: Position) -> pd.Series:
        return self.summary[name].iloc[positions(self.sliders).index(position)]


def sliders(settings: Explore) -> list[Slider]:
    return [
        Slider(
            "correlated_shocks",
            "Shocks to demand and supply",
            [False, True],
            settings.correlated_shocks,
            lambda free: "may be correlated" if free else "uncorrelated",
        ),
        Slider(
            "covariance_scale",
            "Scale of the prior on the shocks",
            settings.scale_values,
            settings.covariance_scale,
        ),
        Slider(
            "covariance_degrees",
            "Its degrees of freedom (ν)",
            settings.degrees_values,
            settings.covariance_degrees,
        ),
    ]


def survey(settings: Explore) -> Survey:
    """Sample the exact posterior at every position."""
    from arviz_stats.base import array_stats

    data, length, moved = load_jec(), settings.part(Chains), sliders(settings)
    rows: dict[str, list[Position]] = {name: [] for name in SCALES}
    curves: dict[str, list[pd.DataFrame]] = {name: [] for name in SCALES}
    for position in positions(moved):
        priors = settings.part(Priors).replace(**position)
        run = sample_quietly(data, priors, length, watched=list(SCALES))
        for name, scale in SCALES.items():
            draws = scale * run.draws[name].to_numpy()
            low, high = scale * np.array(run.interval(name))
            error = array_stats.mcse(draws.reshape(length.chains, -1), method="median")
            rows[name].append(
                position
                | {"median": np.median(draws), "error": float(error), "low": low, "high": high}
                | {"r_hat": run.diagnostics.loc[name, "r_hat"]}
            )
            curves[name].append(pd.DataFrame(position | _density(draws[::THINNING])))
    return Survey(
        moved,
        {name: pd.DataFrame(found) for name, found in rows.items()},
        {name: pd.concat(found, ignore_index=True) for name, found in curves.items()},
    )


def _density(draws: np.ndarray) -> dict[str, np.ndarray]:
    """A kernel estimate for positive draws, mirrored at zero, as a share of its peak."""
    x = np.linspace(np.quantile(draws, 0.001), np.quantile(draws, 0.999), POINTS)
    distances = (x[:, None] - np.append(draws, -draws)) / (draws.std() / 4)
    height = np.exp(-(distances**2) / 2).sum(axis=1)
    return {"x": x, "height": height / height.max()}
