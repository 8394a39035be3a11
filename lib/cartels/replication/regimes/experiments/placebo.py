"""What the paper's model makes of markets that have one regime."""

from collections.abc import Iterable

import pandas as pd

from cartels.regimes.dataset import MarketData
from cartels.regimes.options import Chains, Priors
from cartels.regimes.posterior import SURE, Posterior, sample_quietly
from cartels.regimes.screening import unexplained_price
from cartels.replication.regimes.experiments.summaries import ERRORS, Estimate

LENGTH = Chains(iterations=2000, burn_in=500, chains=2)  # short, since there are many markets


def examine(markets: Iterable[MarketData], priors: Priors, length: Chains = LENGTH) -> pd.DataFrame:
    """A row for each market, with what `findings` gives and its price's autocorrelation."""
    rows = []
    for k, market in enumerate(markets):
        run = sample_quietly(market, priors, length.replace(seed=k), watched=["switches"])
        rows.append(findings(run) | {"autocorrelation": unexplained_price(market).autocorr()})
    return pd.DataFrame(rows)


def findings(run: Posterior) -> dict[str, float]:
    """Whether it finds two regimes, their price gap, and the share of periods it is sure of."""
    return {
        "two regimes": run.distinct,
        "price effect": run.draws["price_effect"].median(),
        "sure": 1 - run.probabilities.between(1 - SURE, SURE).mean(),
    }


def count(events: pd.Series) -> Estimate:
    """In how many markets it happened. Other chains move that less than other markets would."""
    share = (events.sum() + 1) / (len(events) + 2)
    return Estimate(events.sum(), ERRORS / 2 * (len(events) * share * (1 - share)) ** 0.5)
