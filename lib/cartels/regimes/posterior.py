"""Sample the posterior with several chains, and say how far the result can be trusted."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from cartels.errors import ConvergenceError, InputError, warn
from cartels.inputs.parameters import refuse_unknown
from cartels.numerics.parallel import streams, thread_map
from cartels.regimes import doubts
from cartels.regimes.chain import EXTRAS, SAMPLERS, run_chain, set_up
from cartels.regimes.dataset import MarketData
from cartels.regimes.doubts import FEWEST_EFFECTIVE_DRAWS, HIGHEST_R_HAT
from cartels.regimes.instruments import CURVES, warn_if_weak
from cartels.regimes.options import Chains, Priors
from cartels.regimes.system import build_system, price_effect, reported_names
from cartels.regimes.units import restore_units, standardize

PROBE = Chains(iterations=1500, burn_in=500)  # enough to see what the data say under weak priors
SURE = 0.99  # the probability from which a period's regime counts as certain


@dataclass(frozen=True)
class Posterior:
    """Draws from the posterior. Its intervals assume shocks that are independent over time.

    Attributes:
        draws: a row for each chain and kept iteration. The columns are every coefficient, such as
            `demand_elasticity` (α₁), `supply_slope` (β₁) and `collusion_effect` (β₃); the shocks'
            variances and covariance; `switches` (Δ); `price_effect` (0.6 means 60%); and, if
            demand is held elastic, `monopoly_gap` (Λ). Independent regimes add `collusion_share`
            (λ), and Markov regimes the expected `war_length` and `collusion_length`.
        probabilities: of collusion, by period.
        diagnostics: `r_hat` and `effective_draws`, for Table 2's rows, the price effect and Δ.
        converged: whether every R-hat is at most 1.01 and every effective sample at least 400.
        distinct: whether each regime has periods that belong to it with probability over 0.99.
            Persistent shocks and sticky prices often bring that about in a single regime.
    """

    draws: pd.DataFrame
    probabilities: pd.Series
    diagnostics: pd.DataFrame

    @property
    def converged(self) -> bool:
        r_hat, effective = self.diagnostics["r_hat"], self.diagnostics["effective_draws"]
        return bool(((r_hat <= HIGHEST_R_HAT) & (effective >= FEWEST_EFFECTIVE_DRAWS)).all())

    @property
    def distinct(self) -> bool:
        return bool(self.probabilities.max() > SURE and self.probabilities.min() < 1 - SURE)

    def interval(self, name: str, probability: float = 0.95) -> tuple[float, float]:
        """The shortest interval with this posterior probability: the HPD, if there is one mode.

        Args:
            name: a column of `draws`.
            probability: between 0 and 1.

        Returns:
            The low and the high end.
        """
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
    """Draws from the posterior, with a `CartelsWarning` for each reason to distrust them.

    The reasons are chains that have not converged, weak instruments, and priors that swamp or
    contradict the data. The model takes two regimes for granted: ask `regime_test` first.

    Args:
        data: the market. Its reported regime is not used.
        priors: the paper's, if None. `Priors.weak(data)` suits other markets better.
        sampler: "collapsed" is exact and mixes well. "printed" follows the paper's steps, which
            omit the Jacobian and so miss the posterior. "printed with Jacobian" is exact but slow.
        markov: whether a regime depends on the one before. The periods must then have no gaps.
        supply_slope: a value at which to hold β₁, with the collapsed sampler.
        iterations: of each chain.
        burn_in: the first iterations, which are discarded.
        chains: how many, started far apart.
        seed: of the random numbers.

    Returns:
        `chains` × (`iterations` − `burn_in`) draws, with their diagnostics.

    Raises:
        InputError: for an option out of range, or more draws than fit in memory.
        ConvergenceError: if the chains overflow.

    Example:
        >>> from cartels import regimes
        >>> data = regimes.load_jec()
        >>> priors = regimes.Priors(correlated_shocks=False)
        >>> posterior = regimes.sample_posterior(data, priors, iterations=12_000, burn_in=2000)
        >>> print(f"{posterior.draws['collusion_effect'].mean():.1f}")
        0.6
    """
    length = Chains.parse(
        {"iterations": iterations, "burn_in": burn_in, "chains": chains, "seed": seed}
    )
    priors = priors or Priors()
    posterior = sample_quietly(data, priors, length, sampler, markov, supply_slope)
    found = [doubts.NO_JACOBIAN] if sampler == "printed" else []
    if not posterior.converged:
        found.append(doubts.unconverged(posterior.diagnostics))
    found += doubts.swamped(posterior.draws, priors, len(data))
    weak = Priors.weak(data).replace(correlated_shocks=priors.correlated_shocks)
    if priors != weak and sampler != "printed":
        probe = sample_quietly(data, weak, PROBE, "collapsed", markov, supply_slope, ["switches"])
        found += doubts.contradicted(posterior.draws, probe.draws)
    for doubt in found:
        warn(doubt)
    warn_if_weak(data, CURVES if priors.correlated_shocks else ("demand",))
    return posterior


def sample_quietly(
    data: MarketData,
    priors: Priors,
    length: Chains,
    sampler: str = "collapsed",
    markov: bool = False,
    supply_slope: float | None = None,
    watched: Sequence[str] = (),
) -> Posterior:
    """`sample_posterior` without warnings. If some columns are `watched`, it diagnoses no other."""
    refuse_unknown([sampler], SAMPLERS, "sampler")
    if supply_slope is not None and not (sampler == "collapsed" and 0 < supply_slope <= 100):
        raise InputError("supply_slope must be > 0 and ≤ 100, and needs the collapsed sampler.")
    if markov:
        data.require_consecutive("markov = true")
    system, names = build_system(data, every_season=True)
    length.require_memory(len(names) + len(EXTRAS))
    sampled = standardize(system, names) if priors.unit_free else system
    setup = set_up(sampled, names, priors, sampler, markov)
    rngs, chains = streams(length.seed, length.chains), range(length.chains)
    runs = thread_map(lambda k: run_chain(setup, length, rngs[k], k, supply_slope), chains)
    values = np.concatenate([draws for draws, _ in runs])
    if not np.isfinite(values).all():
        raise ConvergenceError("The chains overflowed: rescale the shifters or tighten the priors.")
    if priors.unit_free:
        restore_units(system, names, values[:, : len(names)])

    kept = range(length.burn_in + 1, length.iterations + 1)
    index = pd.MultiIndex.from_product([chains, kept], names=["chain", "iteration"])
    draws = pd.DataFrame(values, index, [*names, *EXTRAS], copy=False)
    draws["price_effect"] = price_effect(values.T[: len(names)])
    if priors.elastic_demand:
        elasticity = draws["demand_elasticity"]
        draws["monopoly_gap"] = np.log(elasticity / (elasticity + 1)) - draws["collusion_effect"]
    if markov:
        draws["war_length"] = 1 / draws["collusion_after_war"]
        draws["collusion_length"] = 1 / (1 - draws["collusion_after_collusion"])
    else:
        draws["collusion_share"] = draws.pop("collusion_after_war")
        del draws["collusion_after_collusion"]

    watched = watched or [*reported_names(names), "price_effect", "switches"]
    moving = [name for name in watched if name != "supply_slope" or supply_slope is None]
    shares = np.mean([share for _, share in runs], axis=0)
    probabilities = pd.Series(shares, data.table.index, name="probability of collusion")
    return Posterior(draws, probabilities, doubts.diagnose(draws[moving], length.chains))


def shortest_interval(values: np.ndarray, probability: float = 0.95) -> tuple[float, float]:
    from arviz_stats.base import array_stats

    low, high = array_stats.hdi(values, probability)
    return float(low), float(high)
