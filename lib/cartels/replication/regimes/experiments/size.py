"""How often `regime_test` finds two regimes, in markets that have one and in those that have two.

The markets come from both equations, and share no code with the test's own simulations.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from cartels.numerics.parallel import streams, thread_map
from cartels.regimes.classical import MaximumLikelihood
from cartels.regimes.columns import Columns
from cartels.regimes.dataset import MarketData
from cartels.regimes.simulation import WARM_UP, hold, last_revisions, persist, simulate
from cartels.regimes.single_regime import regime_test
from cartels.report.reuse import once_per_build

COLUMNS = Columns(demand_shifters=("income",), supply_shifters=("fuel",))
EFFECT = 0.52  # the railroad's β₃


@dataclass(frozen=True, kw_only=True)
class Design:
    """A kind of market. Slopes, shocks and the share of collusion are about the railroad's."""

    persistence: float = 0  # of both shocks
    degrees: float = 1000  # of their innovations' t distribution
    skewed: bool = False  # whether the innovations are lognormal instead
    revised: float = 1  # the chance that a period's price is newly set
    trend: float = 0  # a rise in log cost over the whole sample, which no shifter shows
    cycle: float = 0  # the amplitude of a wave in log cost, which no shifter shows
    length: float = 12  # of that wave, in periods
    square: bool = False  # whether it jumps between a high and a low season
    effect: float = 0  # β₃
    spell: float = 1  # the mean number of periods until the regime is drawn afresh
    elasticity: float = -0.84
    shifter_persistence: float = 0.5

    def market(self, periods: int, rng: np.random.Generator) -> MarketData:
        """One such market. Buyers are on their demand curve, whether or not the price is new."""
        shape, slope = (2, WARM_UP + periods), 0.1
        income, fuel = persist(rng.normal(size=shape), self.shifter_persistence)
        news = rng.standard_t(self.degrees, shape) * np.sqrt(1 - 2 / self.degrees)
        if self.skewed:
            news = rng.lognormal(0, 0.6, shape) / 0.79  # of unit variance
        shocks = persist(news, self.persistence)
        collusive = hold(rng.random(periods) < 0.76, 1 / self.spell, rng)
        demand = 0.3 * income + 0.39 * shocks[0]
        supply = 0.2 * fuel + 0.12 * shocks[1] + self.effect * collusive
        supply += np.linspace(0, self.trend, periods)
        if self.cycle:
            wave = np.sin(2 * np.pi * (np.arange(periods) / self.length + rng.random()))
            supply += self.cycle * (np.sign(wave) if self.square else wave)
        price = hold((supply + slope * demand) / (1 - self.elasticity * slope), self.revised, rng)
        levels = {"price": np.exp(price), "quantity": np.exp(demand + self.elasticity * price)}
        return MarketData(pd.DataFrame({**levels, "income": income, "fuel": fuel}), COLUMNS)


DESIGNS = {
    "One regime: independent normal shocks": Design(),
    "One regime: autocorrelation 0.9": Design(persistence=0.9),
    "One regime: t(5) shocks": Design(degrees=5),
    "One regime: price revised in a tenth of periods": Design(revised=0.1),
    "One regime: those three together": Design(persistence=0.9, degrees=5, revised=0.1),
    "One regime: autocorrelation 0.95 and a trend": Design(persistence=0.95, trend=1),
    "Two regimes: drawn each period": Design(effect=EFFECT),
    "Two regimes: long spells, autocorrelation 0.7": Design(
        effect=EFFECT, spell=10, persistence=0.7
    ),
    "Two regimes: the same, with sticky prices": Design(
        effect=EFFECT, spell=10, persistence=0.7, revised=0.1
    ),
}


def rejection_rate(design: Design, periods: int, markets: int, draws: int, seed: int = 0) -> float:
    """The share of `markets` in which the test rejects one regime at the 5% level."""

    def rejects(rng: np.random.Generator) -> bool:
        data = design.market(periods, rng)
        return regime_test(data, int(rng.integers(2**32)), draws=draws).rejects

    return float(np.mean(thread_map(rejects, streams(seed, markets))))


def size_and_power(
    lengths: tuple[int, ...] = (60, 328), markets: int = 60, draws: int = 19, seed: int = 0
) -> pd.DataFrame:
    """Percentages of rejections, by design and length.

    Few `draws` leave the test's size as it is, and cost it some power.
    """
    table = {
        f"{periods} periods": [
            100 * rejection_rate(design, periods, markets, draws, seed)
            for design in DESIGNS.values()
        ]
        for periods in lengths
    }
    return pd.DataFrame(table, pd.Index(DESIGNS, name="market"))


@once_per_build
def power_at_own_dates(data: MarketData, fit: MaximumLikelihood, markets: int) -> int:
    """How many `markets` from `fit`, repriced only when `data` is, the test finds out."""
    held, found = last_revisions(data), 0
    for seed in range(markets):
        market = simulate(data, fit.estimates, seed=seed)[0]
        price = market.price.to_numpy()
        response = (price[held] / price) ** fit.estimates["demand_elasticity"]
        market.table[data.columns.quantity_column] *= response
        market.table[data.columns.price_column] = price[held]
        found += regime_test(market, markets + seed, draws=19).rejects
    return found
