"""False alarms of `regime_test`, and the coverage of the 2SLS interval for the price effect.

It makes those two tables in docs/methods/regimes-own-data.md: `python -m benchmarks.regimes_size`.
"""

import warnings
from dataclasses import dataclass

import numpy as np
import pandas as pd

from benchmarks.shocks import autoregression
from cartels import CartelsWarning, regimes
from cartels.numerics.parallel import streams
from cartels.replication.regimes.experiments import size
from cartels.replication.regimes.experiments.size import EFFECT, Design

SLOPE = 0.1


@dataclass(frozen=True, kw_only=True)
class Unruly(Design):
    """Shocks may come in storms, or be random walks. The middle third is reported as collusive."""

    kind: str = "normal"

    def market(self, periods: int, rng: np.random.Generator) -> regimes.MarketData:
        income, fuel = (autoregression(0.5, periods, rng) * np.sqrt(0.75) for _ in range(2))
        first, second = (
            autoregression(self.persistence, periods, rng, self.kind)
            * np.sqrt(1 - min(self.persistence, 0.95) ** 2)
            for _ in range(2)
        )
        reported = 1.0 * (3 * np.arange(periods) // periods == 1)
        demand = 0.3 * income + 0.39 * first
        supply = 0.2 * fuel + 0.12 * second + self.effect * reported
        price = (supply + SLOPE * demand) / (1 - self.elasticity * SLOPE)
        levels = {"price": np.exp(price), "quantity": np.exp(demand + self.elasticity * price)}
        table = pd.DataFrame(levels).assign(income=income, fuel=fuel, reported=reported)
        return regimes.MarketData(table, size.COLUMNS.replace(regime_column="reported"))

    def coverage(self, periods: int, markets: int) -> pd.Series:
        """The share of 2SLS intervals that hold the truth."""
        truth = pd.Series(
            {
                "price_effect": np.expm1(self.effect / (1 - self.elasticity * SLOPE)),
                "demand_elasticity": self.elasticity,
            }
        )
        with warnings.catch_warnings(action="ignore", category=CartelsWarning):
            fits = [
                regimes.two_stage_least_squares(self.market(periods, rng))
                for rng in streams(0, markets)
            ]
        ends = [fit.intervals.loc[truth.index] for fit in fits]
        return pd.DataFrame([truth.between(end["low"], end["high"]) for end in ends]).mean()


ONE_REGIME = {
    "independent normal shocks": Design(),
    "autocorrelation 0.9": Design(persistence=0.9),
    "t(5) shocks": Design(degrees=5),
    "price revised in a tenth of periods": Design(revised=0.1),
    "those three together": Design(persistence=0.9, degrees=5, revised=0.1),
    "autocorrelation 0.9 and t(5) shocks": Design(persistence=0.9, degrees=5),
    "autocorrelation 0.95 and a trend": Design(persistence=0.95, trend=1),
    "t(3) shocks": Design(degrees=3),
    "lognormal shocks": Design(skewed=True),
    "GARCH shocks": Unruly(kind="GARCH"),
    "GARCH, with autocorrelation 0.7": Unruly(kind="GARCH", persistence=0.7),
    "stochastic volatility": Unruly(kind="stochastic volatility"),
    "stochastic volatility, with autocorrelation 0.7": Unruly(
        kind="stochastic volatility", persistence=0.7
    ),
    "an unnamed yearly wave, monthly data": Design(cycle=0.5),
    "an unnamed yearly wave, weekly data": Design(cycle=0.5, length=52.18),
    "an unnamed high and low season, monthly data": Design(cycle=0.26, square=True),
    "an unnamed high and low season, weekly data": Design(cycle=0.26, square=True, length=52.18),
}
TWO_REGIMES = {name: design for name, design in size.DESIGNS.items() if design.effect}

if __name__ == "__main__":
    for designs, markets, draws in ((ONE_REGIME, 200, 19), (TWO_REGIMES, 100, 99)):
        for name, design in designs.items():
            rates = [size.rejection_rate(design, n, markets, draws) for n in (30, 60, 180, 328)]
            print(f"| {name} |", " | ".join(f"{100 * rate:.3g}" for rate in rates), "|", flush=True)
    for persistence in (0, 0.9, 1):
        for periods in (100, 328):
            none, some = (
                Unruly(persistence=persistence, effect=effect).coverage(periods, 200)
                for effect in (0, EFFECT)
            )
            shares = [none["price_effect"], some["price_effect"], some["demand_elasticity"]]
            print(
                f"| {persistence} | {periods} |", " | ".join(f"{100 * s:.3g}" for s in shares), "|"
            )
