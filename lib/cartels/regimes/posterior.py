"""Sample the posterior with several chains, and say how far the result can be trusted."""

import warnings
from dataclasses import dataclass

import numpy as np
import pandas as pd

from cartels.errors import CartelsWarning, ConvergenceError, InputError
from cartels.inputs.parameters import refuse_unknown
from cartels.numerics.parallel import streams, thread_map
from cartels.regimes.chain import EXTRAS, SAMPLERS, run_chain, set_up
from cartels.regimes.dataset import MarketData
from cartels.regimes.likelihood import COVARIANCE
from cartels.regimes.options import Chains, Priors
from cartels.regimes.system import PRICE, QUANTITY, build_system, price_effect, reported_names

HIGHEST_R_HAT, FEWEST_EFFECTIVE_DRAWS = 1.01, 400  # as Vehtari and others (2021) advise


@dataclass(frozen=True)
class Posterior:
    draws: pd.DataFrame  # indexed by chain and iteration
    probabilities: pd.Series  # of collusion, by period
    diagnostics: pd.DataFrame  # r_hat and effective_draws, of Table 2's rows and the main results

    @property
    def converged(self) -> bool:
        """Whether every R-hat is at most 1.01 and every effective sample at least 400."""
        r_hat, effective = self.diagnostics["r_hat"], self.diagnostics["effective_draws"]
        return bool(((r_hat <= HIGHEST_R_HAT) & (effective >= FEWEST_EFFECTIVE_DRAWS)).all())

    def interval(self, name: str, probability: float = 0.95) -> tuple[float, float]:
        """The shortest interval with this posterior probability: the HPD, if there is one mode."""
        refuse_unknown([name], self.draws.columns)
        if not 0 < probability < 1:
            raise InputError(f"probability = {probability!r}: expected a number > 0 and < 1.")
        return shortest_interval(self.draws[name].to_numpy(), probability)


def sample_posterior(
    data: MarketData,
    priors: Priors | None = None,
    *,
    sampler: str = "collapsed",
    markov: bool = False,
    supply_slope: float | None = None,
    iterations: int = 70_000,
    burn_in: int = 20_000,
    chains: int = 4,
    seed: int = 0,
) -> Posterior:
    """Draws from the posterior, with a CartelsWarning for each reason to distrust them.

    The "collapsed" sampler is exact and mixes well. "printed" follows the paper's steps, which
    omit the Jacobian and so miss the posterior; "printed with Jacobian" is exact but slow to mix.
    `markov` lets a regime depend on the last one, and `supply_slope` holds β1 at a value.
    """
    length = Chains.parse(
        {"iterations": iterations, "burn_in": burn_in, "chains": chains, "seed": seed}
    )
    priors = priors or Priors()
    posterior = sample_quietly(data, priors, length, sampler, markov, supply_slope)
    for doubt in _doubts(posterior, priors, sampler):
        warnings.warn(doubt, CartelsWarning, stacklevel=2)
    return posterior


def sample_quietly(
    data: MarketData,
    priors: Priors,
    length: Chains,
    sampler: str = "collapsed",
    markov: bool = False,
    supply_slope: float | None = None,
) -> Posterior:
    """`sample_posterior` without warnings, for comparisons that show the diagnostics themselves."""
    refuse_unknown([sampler], SAMPLERS, "sampler")
    if supply_slope is not None and not (sampler == "collapsed" and 0 < supply_slope <= 100):
        raise InputError("supply_slope must be > 0 and ≤ 100, and needs the collapsed sampler.")
    system, names = build_system(data, every_season=True)
    length.require_memory(len(names) + len(EXTRAS))
    origin = np.zeros(len(system.series))
    if priors.unit_free:
        origin[QUANTITY:] = system.series[QUANTITY:].mean(axis=1)
        system = system._replace(series=system.series - origin[:, None])
    setup = set_up(system, names, priors, sampler, markov)
    rngs = streams(length.seed, length.chains)
    runs = thread_map(
        lambda k: run_chain(setup, length, rngs[k], k, supply_slope), range(length.chains)
    )
    values = np.concatenate([draws for draws, _ in runs])
    if not np.isfinite(values).all():
        raise ConvergenceError("The chains overflowed: rescale the shifters or tighten the priors.")

    kept = range(length.burn_in + 1, length.iterations + 1)
    index = pd.MultiIndex.from_product([range(length.chains), kept], names=["chain", "iteration"])
    draws = pd.DataFrame(values, index, [*names, *EXTRAS], copy=False)
    draws["price_effect"] = price_effect(values.T[: len(names)])
    elasticity = draws["demand_elasticity"]
    draws["demand_intercept"] += origin[QUANTITY] - elasticity * origin[PRICE]
    draws["supply_intercept"] += origin[PRICE] - draws["supply_slope"] * origin[QUANTITY]
    if priors.elastic_demand:  # Λ
        draws["monopoly_gap"] = np.log(elasticity / (elasticity + 1)) - draws["collusion_effect"]
    if markov:
        draws["war_length"] = 1 / draws["collusion_after_war"]
        draws["collusion_length"] = 1 / (1 - draws["collusion_after_collusion"])
    else:
        draws["collusion_share"] = draws.pop("collusion_after_war")
        del draws["collusion_after_collusion"]

    watched = [*reported_names(names), "price_effect", "switches"]
    if supply_slope is not None:
        watched.remove("supply_slope")
    shares = np.mean([share for _, share in runs], axis=0)
    probabilities = pd.Series(shares, data.table.index, name="probability of collusion")
    return Posterior(draws, probabilities, _diagnose(draws[watched], length.chains))


def shortest_interval(values: np.ndarray, probability: float = 0.95) -> tuple[float, float]:
    from arviz_stats.base import array_stats

    low, high = array_stats.hdi(values, probability)
    return float(low), float(high)


def _diagnose(draws: pd.DataFrame, chains: int) -> pd.DataFrame:
    """Rank-normalized split R-hat and bulk effective sample size."""
    from arviz_stats.base import array_stats

    values = draws.to_numpy().T.reshape(draws.shape[1], chains, -1)
    with np.errstate(all="ignore"):  # a count of switches that never varies has no R-hat
        r_hat, effective = array_stats.rhat(values), array_stats.ess(values)
    table = {"r_hat": np.nan_to_num(r_hat, nan=1, posinf=np.inf), "effective_draws": effective}
    return pd.DataFrame(table, draws.columns)


def _doubts(posterior: Posterior, priors: Priors, sampler: str) -> list[str]:
    doubts = []
    if sampler == "printed":
        doubts.append("The printed sampler omits the Jacobian: its draws are not the posterior.")
    if not posterior.converged:
        r_hat, effective = (posterior.diagnostics[name] for name in posterior.diagnostics)
        doubts.append(
            f"The chains have not converged, so do not rely on these numbers. R-hat reaches "
            f"{r_hat.max():.3f} ({r_hat.idxmax()}; at most {HIGHEST_R_HAT} is wanted) and the "
            f"effective draws fall to {effective.min():.0f} ({effective.idxmin()}; at least "
            f"{FEWEST_EFFECTIVE_DRAWS} are wanted). Run more iterations. If that does not help, "
            "the data may fit several readings, as when there is only one regime."
        )
    if posterior.draws["demand_elasticity"].median() > -1.02:
        doubts.append(
            "The draws of α1 pile up at the prior's bound of −1. If demand is in fact inelastic, "
            "the price effect is biased: maximum likelihood, which has no bound, is then safer."
        )
    middle = posterior.draws[COVARIANCE].median().to_numpy()
    smallest = np.linalg.eigvalsh(middle[[[0, 1], [1, 2]]])[0]
    squares = smallest * (len(posterior.probabilities) + priors.covariance_degrees)
    if priors.covariance_scale > squares / 3:
        doubts.append(
            "The prior on Σ supplies over a third of the shocks' variance, which blurs the regimes "
            f"and biases the slopes. Try covariance_scale = {priors.covariance_scale / 100:g}."
        )
    return doubts
