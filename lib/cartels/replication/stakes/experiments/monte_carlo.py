"""How the estimators of section 4 behave in repeated samples."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from cartels.numerics.parallel import streams
from cartels.stakes import identification, reduced_form
from cartels.stakes.conduct import wald
from cartels.stakes.estimation import interval
from cartels.stakes.market import Array, Market, stake_slopes
from cartels.stakes.persistence import prepared
from cartels.stakes.simulation import Shocks, simulate

LEVEL, NORMAL_QUANTILE = 0.95, 1.959964
DRAWS = 199  # for each sample


@dataclass(frozen=True)
class Experiment:
    """Each array has a row for each sample. Costs are each product's own entry of A_00."""

    periods: int
    stake_errors: Array
    stakes_covered: Array
    reduced_form_errors: Array  # of Π_1
    slope_errors: Array
    cost_errors: Array  # of (42) with estimated B and θ
    costs_covered: Array  # by the bootstrap
    costs_covered_naively: Array  # by least-squares intervals that take B and θ as known
    known_slope_errors: Array  # of (42) with the true B and θ
    estimated_slope_errors: Array  # of (42) with estimated B and the true θ
    flagged: Array  # as weakly identified
    truth_rejected: Array
    bertrand_rejected: Array


def weakened(shocks: Shocks, scale: float) -> Shocks:
    return shocks.replace(
        cost_shift=scale * shocks.cost_shift, demand_shift=scale * shocks.demand_shift
    )


def study(
    market: Market,
    theta: Array,
    shocks: Shocks,
    sizes: tuple[int, ...],
    weak_scale: float,
    persistence: float,
    replications: int,
    seed: int,
) -> dict[str, Experiment]:
    """Each sample size in order, then weak shifters, persistence, and persistence prewhitened."""
    ordered = sorted(set(sizes))
    least, middle = ordered[0], ordered[len(ordered) // 2]
    lasting = shocks.replace(shifter_persistence=persistence, shock_persistence=persistence)
    designs = {f"{size:,}": (size, shocks, False) for size in ordered} | {
        f"{middle:,}, weak": (middle, weakened(shocks, weak_scale), False),
        f"{least:,}, persistent": (least, lasting, False),
        f"{least:,}, prewhitened": (least, lasting, True),
    }
    return {
        name: experiment(market, theta, size, design, replications, seed, prewhiten)
        for name, (size, design, prewhiten) in designs.items()
    }


def experiment(
    market: Market,
    theta: Array,
    periods: int,
    shocks: Shocks,
    replications: int,
    seed: int,
    prewhiten: bool = False,
) -> Experiment:
    """Without `prewhiten`, the estimator is the paper's."""
    first = simulate(market, theta, periods, shocks, seed=streams(seed, 1)[0])
    identification.require_identification(first)  # a matter of the design, not of the draws
    rngs = streams(seed, replications)
    samples = [_replicate(market, theta, periods, shocks, rng, prewhiten) for rng in rngs]
    return Experiment(periods, **{key: np.array([s[key] for s in samples]) for key in samples[0]})


def _replicate(
    market: Market,
    theta: Array,
    periods: int,
    shocks: Shocks,
    rng: np.random.Generator,
    prewhiten: bool,
) -> dict[str, Array]:
    panel, _, block = prepared(simulate(market, theta, periods, shocks, seed=rng), prewhiten)
    slopes, count = np.array(market.slopes), len(market.costs)
    sample = reduced_form.sample_moments(panel)
    draws = reduced_form.resampled_moments(panel, max(DRAWS, 4 * count**2), block, rng)
    fits, stakes, costs = reduced_form.fit_all(panel, np.vstack([[sample], draws]))
    fit, resampled = fits[0], fits[1:]

    def own_errors(costs: Array) -> Array:
        return np.einsum("...aa->...a", costs[..., 1 : 1 + count]) - shocks.cost_shift

    def covers(errors: Array) -> Array:
        low, high = interval(errors[1:], LEVEL)
        return (low <= 0) & (high >= 0)

    stake_errors = (stakes - theta)[:, ~np.eye(len(theta), dtype=bool)]
    cost_errors = own_errors(costs)
    both_slopes = np.array([slopes, fit.slopes])
    known, estimated = own_errors(reduced_form.fit_costs(panel, sample, both_slopes, theta))
    weighted = stake_slopes(stakes[0], fit.slopes, panel.members)
    implied = panel.prices + panel.quantities @ np.linalg.inv(weighted).T
    strengths = np.r_[
        identification.demand_strength(panel, sample),
        identification.stake_strength(panel, fit, resampled),
    ]
    truth, bertrand = (wald(panel, fit, resampled, h, block) for h in (theta, np.eye(len(theta))))
    return {
        "stake_errors": stake_errors[0].copy(),
        "stakes_covered": covers(stake_errors),
        "reduced_form_errors": fit.price_effects / panel.shifters[:, panel.specific].std(axis=0)
        + shocks.demand_shift * np.linalg.inv(slopes + stake_slopes(theta, slopes, panel.members)),
        "slope_errors": fit.slopes - slopes,
        "cost_errors": cost_errors[0].copy(),
        "costs_covered": covers(cost_errors),
        "costs_covered_naively": np.abs(cost_errors[0])
        <= NORMAL_QUANTILE * _standard_errors(panel.shifters[:, panel.in_cost], implied),
        "known_slope_errors": known,
        "estimated_slope_errors": estimated,
        "flagged": np.array(strengths.min() < identification.WEAK),
        "truth_rejected": np.array(truth.p_value < 1 - LEVEL),
        "bertrand_rejected": np.array(bertrand.p_value < 1 - LEVEL),
    }


def _standard_errors(shifters: Array, costs: Array) -> Array:
    """Those that least squares prints for each product's own shifter."""
    shifters, costs = shifters - shifters.mean(axis=0), costs - costs.mean(axis=0)
    variances = np.linalg.lstsq(shifters, costs)[1] / (len(costs) - shifters.shape[1] - 1)
    return np.sqrt(variances * np.diag(np.linalg.inv(shifters.T @ shifters))[: len(variances)])


def rms(errors: Array) -> float:
    return float(np.sqrt(np.mean(errors**2)))


def summary(experiments: dict[str, Experiment]) -> pd.DataFrame:
    """A column for each experiment. Errors and coverage are pooled over the stakes, or costs."""

    def column(run: Experiment) -> dict[str, float]:
        low, median, high = np.quantile(run.stake_errors, [0.25, 0.5, 0.75], axis=0)
        return {
            "Stakes: largest median bias": np.abs(median).max(),
            "Stakes: mean interquartile range": (high - low).mean(),
            "Stakes: root mean squared error": rms(run.stake_errors),
            "Stakes: coverage": run.stakes_covered.mean(),
            "Costs: root mean squared error": rms(run.cost_errors),
            "Costs: coverage": run.costs_covered.mean(),
            "Costs: coverage by least squares": run.costs_covered_naively.mean(),
            "True stakes rejected": run.truth_rejected.mean(),
            "Bertrand rejected": run.bertrand_rejected.mean(),
            "Flagged as weak": run.flagged.mean(),
        }

    table = pd.DataFrame({name: column(run) for name, run in experiments.items()})
    return table.rename_axis("Measure")
