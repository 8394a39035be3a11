"""The collapsed sampler against NumPy/SciPy and against NUTS, and its cost in longer markets.

Every timing is of one chain on one core, without compilation. The NUTS row needs the `benchmark`
extra.
"""

import importlib.util
import sys
from collections.abc import Iterator

import numpy as np
import pandas as pd
from arviz_stats.base import array_stats
from scipy import linalg, special, stats

from benchmarks.harness import Ratio, Scaling, timed
from cartels import regimes
from cartels.regimes.chain import SHIFT_EVERY, Setup, run_chain, set_up
from cartels.regimes.options import Chains
from cartels.regimes.system import build_system

PRIORS = regimes.Priors()
PAPER = Chains()
SLOPES = ["collusion_effect", "demand_elasticity", "supply_slope"]


def measure() -> Iterator[Ratio | Scaling]:
    data = regimes.load_jec()
    setup = _set_up(data)
    _ours(setup, Chains(iterations=100, burn_in=0))
    seconds, ours = timed(lambda: _ours(setup, PAPER))

    iterations, burn_in = 12_000, 2_000
    plain_seconds, plain = timed(lambda: numpy_sampler(setup, iterations)[burn_in:], repeats=1)
    _require_agreement(ours, plain)
    yield Ratio(
        f"{PAPER.iterations:,} iterations",
        f"the same steps with Gram matrices, NumPy and scipy.stats (timed on {iterations:,})",
        seconds,
        plain_seconds * PAPER.iterations / iterations,
    )

    if importlib.util.find_spec("numpyro"):
        nuts_seconds, nuts = nuts_sampler(data)
        _require_agreement(ours, nuts)
        yield Ratio(
            "1,000 effective draws of β₁",
            "NumPyro's NUTS, regimes summed out, centred, dense mass matrix, warm-up not counted",
            1000 * seconds / array_stats.ess(ours[None, :, -1]),
            1000 * nuts_seconds / array_stats.ess(nuts[None, :, -1]),
        )
    else:
        print("install the `benchmark` extra to compare with NUTS.", file=sys.stderr)

    truth = regimes.maximum_likelihood(data).estimates
    for copies in (1, 3, 10):
        longer = regimes.MarketData(pd.concat([data.table] * copies), data.columns)
        setup = _set_up(regimes.simulate(longer, truth)[0])
        seconds, _ = timed(lambda setup=setup: _ours(setup, PAPER), repeats=1)
        yield Scaling(f"{PAPER.iterations:,} iterations", len(longer), "periods", seconds)


def _set_up(data: regimes.MarketData) -> Setup:
    return set_up(*build_system(data, every_season=True), PRIORS, "collapsed", markov=False)


def _ours(setup: Setup, length: Chains) -> np.ndarray:
    """Draws of β₃, α₁ and β₁."""
    count = len(setup.system.column)
    return run_chain(setup, length, np.random.default_rng(0))[0][:, count - 3 : count]


def _require_agreement(ours: np.ndarray, theirs: np.ndarray) -> None:
    """Means and standard deviations agree within four Monte Carlo standard errors."""
    for name, first, second in zip(SLOPES, ours.T, theirs.T, strict=True):
        for method, statistic in (("mean", np.mean), ("sd", np.std)):
            error = np.hypot(*(array_stats.mcse(x[None], method=method) for x in (first, second)))
            values = statistic(first), statistic(second)
            assert abs(values[0] - values[1]) < 4 * error, f"{method} of {name}: {values}"


def numpy_sampler(setup: Setup, iterations: int) -> np.ndarray:
    """The collapsed sampler, vectorized, with LAPACK and SciPy's distributions."""
    rng = np.random.default_rng(1)
    series, column, equation = setup.system
    series, periods = series.copy(), series.shape[1]
    column, equation = column[:-2], equation[:-2]  # the shifts, β₀ and β₃
    pairs, sides = np.ix_(column, column), np.ix_(equation, equation)
    inverse_variance = np.append(np.full(len(column) - 1, 1 / PRIORS.coefficient_variance), 0)
    ridge, means = np.diag(inverse_variance), np.append(setup.prior.means, [0, 0])
    design = np.array([(equation[:-1] == side) * series[column[:-1]].T for side in (0, 1)])
    gram = setup.competitive_gram.copy()

    def prior_means(gamma: np.ndarray) -> np.ndarray:
        means[-2] = np.log1p(-gamma[1, 0]) - gamma[1, 0] * np.log(PRIORS.firms)
        return means

    def collapse(gamma: np.ndarray, precision: np.ndarray, effect: float) -> tuple:
        upper = np.log(gamma[0, 1] / (gamma[0, 1] - 1))
        pull, mean = precision @ gamma, prior_means(gamma)
        root = linalg.cholesky(precision[sides] * gram[pairs] + ridge, True, check_finite=False)
        d = (pull[equation] * gram[column, -2:]).sum(axis=1) + inverse_variance * mean
        z = linalg.solve_triangular(root, d, lower=True, check_finite=False)
        misfit = (gamma.T @ pull * gram[-2:, -2:]).sum() + inverse_variance @ mean**2 - z @ z
        misfit += (root[-1, -1] * effect - z[-1]) ** 2 + PRIORS.covariance_scale * precision.trace()
        distance = (gamma[0, 1] + PRIORS.elasticity_location) ** 2
        distance += (gamma[1, 0] + PRIORS.slope_location) ** 2
        degrees = PRIORS.slopes_degrees
        density = (
            periods * np.log(np.linalg.det(gamma))
            + (periods + PRIORS.covariance_degrees - 3) / 2 * np.log(np.linalg.det(precision))
            - (degrees + 2) / 2 * np.log1p(distance / (degrees * PRIORS.slopes_scale))
            - np.log(upper * root.diagonal()[:-1].prod())
            - misfit / 2
        )
        return density if effect < upper else -np.inf, root, z, upper

    def weigh(b: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        shocks = gamma @ series[-2:] - design @ b  # if every I is 0
        odds = effect * (precision[1] @ shocks - effect * precision[1, 1] / 2)
        return shocks, odds + special.logit(share)

    def log_fit(b: np.ndarray, shocks: np.ndarray, odds: np.ndarray) -> float:
        misfit = (shocks @ shocks.T * precision).sum()
        misfit += inverse_variance[:-1] @ (b - prior_means(gamma)[:-1]) ** 2
        return np.logaddexp(0, odds).sum() - misfit / 2

    gamma, precision, effect = np.array([[1, 1.2], [-0.25, 1]]), np.diag([6.0, 20.0]), 0.5
    regime, share, draws = series[-1] > np.median(series[-1]), 0.5, np.empty((iterations, 3))
    for iteration in range(iterations):
        series[-3] = regime
        gram[-3] = gram[:, -3] = series @ series[-3]
        side, proposal = iteration % 2, gamma.copy()
        step = (0.8, 0.5)[side] * rng.standard_normal()
        proposal[side, 1 - side] = 1 - side + (gamma[side, 1 - side] - 1 + side) * np.exp(step)
        turn = gamma @ np.linalg.inv(proposal)
        stretch = np.linalg.det(turn)
        moved = proposal, turn.T @ precision @ turn, effect / stretch
        current, candidate = collapse(gamma, precision, effect), collapse(*moved)
        if np.log(rng.random()) < candidate[0] - current[0] + step + 2 * np.log(stretch):
            gamma, current = proposal, candidate
        _, root, z, upper = current

        cut = stats.truncnorm.rvs(-z[-1], root[-1, -1] * upper - z[-1], random_state=rng)
        z = z + np.append(rng.standard_normal(len(z) - 1), cut)
        b = linalg.solve_triangular(root, z, trans="T", lower=True, check_finite=False)
        b, effect = b[:-1], b[-1]
        shocks = gamma @ series[-2:] - design @ b
        shocks[1] -= effect * regime
        scale = np.linalg.inv(PRIORS.covariance_scale * np.eye(2) + shocks @ shocks.T)
        precision = stats.wishart.rvs(PRIORS.covariance_degrees + periods, scale, random_state=rng)

        shocks, odds = weigh(b)
        if iteration % SHIFT_EVERY == 0:
            size = effect * rng.normal(1, 0.2) * (2 * rng.integers(2) - 1)
            shifted = b + size * setup.eras[rng.integers(len(setup.eras)), :-3]
            other = weigh(shifted)
            if np.log(rng.random()) < log_fit(shifted, *other) - log_fit(b, shocks, odds):
                odds = other[1]
        regime = rng.random(periods) < special.expit(odds)
        share = rng.beta(1 + regime.sum(), 1 + periods - regime.sum())
        draws[iteration] = effect, -gamma[0, 1], -gamma[1, 0]
    return draws


def nuts_sampler(data: regimes.MarketData) -> tuple[float, np.ndarray]:
    """Seconds and draws for the posterior, written out afresh from the paper's equations."""
    import jax
    import jax.numpy as jnp
    import numpyro
    import numpyro.distributions as dist
    from numpyro.infer import MCMC, NUTS, init_to_value

    numpyro.enable_x64()
    q, p = np.log([data.quantity, data.price])
    seasons, lakes = data.seasons.to_numpy(), data.table["lakes"].to_numpy()
    structure = data.table[list(data.columns.supply_shifters)].to_numpy()

    def model() -> None:
        def normal(name: str, mean: float = 0, *shape: int) -> jax.Array:
            return numpyro.sample(name, dist.Normal(mean, 10).expand(shape))

        positive = dist.ImproperUniform(dist.constraints.positive, (), ())
        anywhere = dist.ImproperUniform(dist.constraints.real, (), ())
        b1, b3 = numpyro.sample("b1", positive), numpyro.sample("b3", positive)
        # The bound (15) is put on α₁ given β₃: the other way round is a funnel, and NUTS diverges.
        room = 1 / jnp.expm1(b3)
        a1 = numpyro.deterministic("a1", -1 - room * numpyro.sample("part", dist.Uniform(0, 1)))
        slopes = dist.MultivariateStudentT(5, jnp.array([-1.05, 0.5]), 50**0.5 * jnp.eye(2))
        numpyro.factor("slopes", slopes.log_prob(jnp.array([a1, b1])))
        numpyro.factor("effect", jnp.log(room / jnp.log(a1 / (a1 + 1))))
        share = numpyro.sample("share", dist.Uniform(0, 1))
        root = numpyro.sample("root", dist.WishartCholesky(10, scale_matrix=jnp.eye(2)))  # of Σ⁻¹
        # The intercepts are sampled at the means of the data, which spares NUTS a curved ridge.
        a0 = numpyro.sample("a0", anywhere) - a1 * p.mean()
        b0 = numpyro.sample("b0", anywhere) - b1 * q.mean()
        centres = jnp.array([0, jnp.log1p(b1) + b1 * np.log(6.84)])
        numpyro.factor("intercepts", dist.Normal(centres, 10).log_prob(jnp.array([a0, b0])).sum())
        e1 = q - a1 * p - a0 - normal("a2", -2) * lakes - seasons @ normal("a3", 0, 13)
        e2 = p - b1 * q - b0 - structure @ normal("b2", 0, 4) - seasons @ normal("b4", 0, 13)
        war, peace = (-((jnp.stack([e1, e], 1) @ root) ** 2).sum(1) / 2 for e in (e2, e2 - b3))
        mixture = jnp.logaddexp(jnp.log1p(-share) + war, jnp.log(share) + peace).sum()
        constant = jnp.log((1 - a1 * b1) * root[0, 0] * root[1, 1])
        numpyro.factor("likelihood", mixture + len(q) * constant)

    start = {"part": 0.2, "b1": 0.25, "b3": 0.6, "share": 0.7, "root": np.diag([2.5, 7])}
    start |= {"a0": q.mean(), "a2": -0.4, "b0": p.mean(), "b2": np.full(4, -0.25)}
    start |= {"a3": np.zeros(13), "b4": np.zeros(13)}
    kernel = NUTS(
        model, dense_mass=True, target_accept_prob=0.9, init_strategy=init_to_value(values=start)
    )
    mcmc = MCMC(kernel, num_warmup=1500, num_samples=1, progress_bar=False)
    mcmc.warmup(jax.random.key(0))

    def advance(state: object, _: None) -> tuple:
        state = kernel.sample(state, (), {})
        return state, kernel.postprocess_fn((), {})(state.z)

    run = jax.jit(lambda state: jax.lax.scan(advance, state, length=6000)[1])
    run = run.lower(mcmc.post_warmup_state).compile()
    seconds, draws = timed(lambda: jax.block_until_ready(run(mcmc.post_warmup_state)), repeats=1)
    return seconds, np.column_stack([draws["b3"], draws["a1"], draws["b1"]])
