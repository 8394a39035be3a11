"""`estimate` and `conduct_test` on series that misbehave as real ones do.

Running this module prints the table in docs/methods/stakes.md.
"""

import dataclasses
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from cartels import stakes
from cartels.numerics.parallel import streams
from cartels.stakes import reduced_form
from cartels.stakes.conduct import fit_p_value, wald
from cartels.stakes.estimation import interval
from cartels.stakes.market import Array
from cartels.stakes.persistence import lag_p_value, prepared, shared_cycle
from cartels.stakes.result import LAG_LEVEL, MISFIT_LEVEL
from cartels.stakes.simulation import autoregressive, priced

STAKE = 0.3  # of every firm in every rival, when they coordinate
DRAWS = 199


@dataclass(frozen=True)
class Design:
    persistence: Any = 0.9  # one, or one each for cost shifters, η_0, demand shifters and η_1
    by_product: tuple[float, ...] = (1, 1, 1)  # multiplies it
    heavy_tails: bool = False  # Student's t(4), with a persistent volatility common to all
    trend: float = 0.0  # the drift of every series over the sample, in standard deviations
    season: float = 0.0  # the amplitude of a cycle of 12 periods in every series
    lag: float = 0.0  # the share of last period's prices that stays in today's
    logit: bool = False  # in place of linear demand
    shocks: stakes.Shocks = dataclasses.field(default_factory=stakes.Shocks)

    def panel(self, stake: float, periods: int, rng: np.random.Generator) -> stakes.Panel:
        market, shape = stakes.Market(intercepts=(30, 27, 33)), (4, periods, 3)
        draws, time = rng.standard_normal(shape), np.arange(periods)[:, None]
        if self.heavy_tails:
            volatility = autoregressive(draws[:1, :, :1], np.array(0.9))
            draws = rng.standard_t(4, shape) * np.exp(volatility / 2 - 0.25) / np.sqrt(2)
        draws = autoregressive(draws, np.outer(np.ones(4) * self.persistence, self.by_product))
        drifts, phases = rng.uniform(0.5, 1.5, (2, 4, 1, 3))
        draws += self.trend * drifts * (time / periods - 0.5)
        draws += self.season * np.sin(2 * np.pi * (time / 12 + phases))
        panel = priced(market, stake, self.shocks, draws)
        if self.logit:
            return _with_logit_demand(panel, stake, draws)
        if not self.lag:
            return panel
        prices = pd.DataFrame(panel.prices).ewm(alpha=1 - self.lag, adjust=False).mean().to_numpy()
        sales = panel.quantities + (prices - panel.prices) @ np.transpose(market.slopes)
        return dataclasses.replace(panel, prices=prices, quantities=sales)


def _with_logit_demand(panel: stakes.Panel, stake: float, draws: Array) -> stakes.Panel:
    market = stakes.LogitMarket()
    costs = market.costs + 0.2 * draws[0] + 0.025 * draws[1]
    utilities, margins = market.qualities + 0.2 * draws[2] + 0.04 * draws[3] - costs, 1.0
    for _ in range(60):  # (10), with α = 1
        appeal = np.exp(utilities - margins)
        shares = appeal / (1 + appeal.sum(axis=1, keepdims=True))
        rivals = (shares * margins).sum(axis=1, keepdims=True) - shares * margins
        margins = (margins + (1 + stake * rivals) / (1 - shares)) / 2
    return dataclasses.replace(panel, prices=costs + margins, quantities=shares)


DESIGNS = {
    "Independent": Design(0),
    "All 0.2": Design(0.2),
    "All 0.4": Design(0.4),
    "All 0.7": Design(0.7),
    "All 0.9": Design(),
    "All 0.99": Design(0.99),
    "0.9, but shocks 0": Design((0.9, 0, 0.9, 0)),
    "0.9, but demand shocks 0": Design((0.9, 0.9, 0.9, 0)),
    "0, but cost shocks 0.9": Design((0, 0.9, 0, 0)),
    "0, 0.45 and 0.9 by product": Design(by_product=(0, 0.5, 1)),
    "0.9, heavy tails and shared volatility": Design(heavy_tails=True),
    "0.9 and trends": Design(trend=4),
    "0.9, shocks three times as large": Design(
        shocks=stakes.Shocks(cost_noise=0.15, demand_noise=0.6)
    ),
    "0.9 and a seasonal cycle": Design(season=0.5),
    "0.9, prices adjust by 80% a period": Design(lag=0.2),
    "0.9 and logit demand": Design(logit=True),
}


def rates(design: Design, periods: int, samples: int, seed: int = 0) -> pd.Series:
    """Size and power of the 5% test of competition, and coverage of the stakes' 95% intervals.

    Also how often true competition is rejected with no warning of lags, a cycle or misfit.
    """
    rows = []
    for rng in streams(seed, samples):
        size, _, unwarned = trial(design.panel(0, periods, rng), 0, rng)
        power, coverage, _ = trial(design.panel(STAKE, periods, rng), STAKE, rng)
        rows.append([size, coverage, power, size and unwarned])
    return pd.DataFrame(rows, columns=["size", "coverage", "power", "unwarned"]).mean()


def trial(panel: stakes.Panel, stake: float, rng: np.random.Generator) -> tuple[bool, float, bool]:
    """Whether competition is rejected, how many intervals cover `stake`, and if the model fits.

    These are the steps of `estimate` and `conduct_test`, without their slow labelled tables.
    """
    data, _, block = prepared(panel, prewhiten=True)
    fit = reduced_form.fit_demand(data, reduced_form.sample_moments(data))
    draws = reduced_form.fit_demand(data, reduced_form.resampled_moments(data, DRAWS, block, rng))
    own = np.eye(len(panel.firms))
    low, high = interval(reduced_form.fit_stakes(data, draws)[:, own == 0], 0.95)
    rejected = wald(data, fit, draws, own, block).p_value < 0.05
    covered = float(((low <= stake) & (stake <= high)).mean())
    fits = lag_p_value(data) >= LAG_LEVEL and fit_p_value(data, fit, draws, block) >= MISFIT_LEVEL
    return rejected, covered, fits and np.isnan(shared_cycle(data))


if __name__ == "__main__":
    for name, chosen in DESIGNS.items():
        cells = (100 * rates(chosen, periods, 400) for periods in (60, 200))
        print(name, *(f"{rate:.0f}" for cell in cells for rate in cell), sep=" | ", flush=True)
