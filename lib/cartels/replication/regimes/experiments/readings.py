"""The readings under which the paper is tried, and what still parts them from Table 2."""

import numpy as np
import pandas as pd

from cartels.regimes.dataset import MarketData
from cartels.regimes.options import Chains, Priors
from cartels.regimes.posterior import Posterior, sample_quietly
from cartels.replication.regimes.experiments.summaries import QUANTILES
from cartels.report.published import published
from cartels.report.reuse import once_per_build

WRITTEN, UNCORRELATED, PRECISION = "As written", "Uncorrelated shocks", "Also (13) as a precision"
_DIAGONAL = (
    "Σ is diagonal. The paper's prior expects uncorrelated shocks, but (18) and (25) leave Σ free. "
    "We chose this for its fit, from about a dozen variants"
)
READINGS = {
    UNCORRELATED: _DIAGONAL,
    PRECISION: f"{_DIAGONAL}; and the scale in (13) is read as a precision",
}
REWEIGHTED = "exact, reweighted to the paper's β1"
DIAGONAL = Priors(correlated_shocks=False)
LENGTH = Chains(iterations=22_000, burn_in=2000)  # over 1,000 effective draws of everything


def sample(data: MarketData, seed: int) -> dict[str, Posterior]:
    """The exact posterior under each of READINGS."""
    priors = {
        UNCORRELATED: DIAGONAL,
        PRECISION: DIAGONAL.replace(slopes_scale=1 / DIAGONAL.slopes_scale),
    }
    return {name: _exact(data, priors[name], seed) for name in priors}


def remaining(data: MarketData, seed: int) -> tuple[dict[str, pd.DataFrame], float]:
    """Draws with uncorrelated shocks: exact, reweighted, and by the paper's steps and length.

    Also the effective draws of β₁ in one chain of the latter.
    """
    exact = _exact(data, DIAGONAL, seed).draws
    length = Chains(chains=2, seed=seed)
    slow = sample_quietly(data, DIAGONAL, length, "printed with Jacobian", watched=["supply_slope"])
    chains = {f"printed with Jacobian, chain {k + 1}": slow.draws.loc[[k]] for k in range(2)}
    effective = slow.diagnostics.loc["supply_slope", "effective_draws"] / len(chains)
    return {"exact": exact, REWEIGHTED: reweighted(exact), **chains}, effective


def reweighted(draws: pd.DataFrame) -> pd.DataFrame:
    """The draws, repeated or dropped so that β₁ has the quantiles that Table 2 prints."""
    table = published("regimes")["table_2"]
    printed = dict(zip(table["columns"], table["rows"]["supply_slope"], strict=True))
    classes = np.digitize(draws["supply_slope"], [printed[column] for column in QUANTILES])
    wanted = np.array([0, *np.diff(list(QUANTILES.values())), 0])
    total = np.cumsum(wanted[classes] / np.bincount(classes)[classes])
    rows = np.searchsorted(total, total[-1] * (np.arange(len(draws)) + 0.5) / len(draws))
    return draws.iloc[rows].set_axis(draws.index)


@once_per_build
def _exact(data: MarketData, priors: Priors, seed: int) -> Posterior:
    return sample_quietly(data, priors, LENGTH.replace(seed=seed))
