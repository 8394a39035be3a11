"""How often the posterior's 95% intervals hold the truth, under weak priors and the paper's.

It makes the table in docs/methods/regimes.md: `python -m benchmarks.regimes_coverage`.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.signal import lfilter

from cartels import regimes
from cartels.regimes import doubts
from cartels.regimes.columns import Columns
from cartels.regimes.posterior import PROBE, sample_quietly

MARKETS, WARM_UP = 100, 100
SLOPE, EFFECT = 0.4, 0.5


@dataclass(frozen=True)
class Design:
    periods: int = 100
    elasticity: float = -0.5
    seasons: int = 1
    degrees: float = 1000  # of the shocks' t distribution
    persistence: float = 0
    spell: float = 1  # the mean number of periods until the regime is drawn afresh

    def market(self, rng: np.random.Generator) -> regimes.MarketData:
        time, rho = np.arange(self.periods), self.persistence
        income, fuel = rng.normal(size=(2, self.periods))
        news = rng.standard_t(self.degrees, (2, WARM_UP + self.periods))
        shocks = lfilter([np.sqrt((1 - rho**2) * (1 - 2 / self.degrees))], [1, -rho], news)
        first, second = shocks[:, WARM_UP:]
        drawn, fresh = rng.random(self.periods) < 0.65, rng.random(self.periods) < 1 / self.spell
        collusive = drawn[np.maximum.accumulate(time * fresh)]
        demand = 9 + 0.6 * income + 0.2 * first
        supply = -2 + 0.3 * fuel + EFFECT * collusive + 0.025 * first + 0.097 * second
        price = (supply + SLOPE * demand) / (1 - self.elasticity * SLOPE)
        levels = {"price": np.exp(price), "quantity": np.exp(demand + self.elasticity * price)}
        table = pd.DataFrame(levels).assign(income=income, fuel=fuel, season=time % self.seasons)
        season = "season" if self.seasons > 1 else ""
        columns = Columns(
            demand_shifters=("income",), supply_shifters=("fuel",), season_column=season
        )
        return regimes.MarketData(table, columns)

    def trial(self, seed: int) -> dict[str, bool]:
        """Whether each interval holds the truth, and whether demand is called inelastic."""
        data = self.market(np.random.default_rng(seed))
        effect = np.expm1(EFFECT / (1 - self.elasticity * SLOPE))
        truth = dict(zip(doubts.COMPARED, (self.elasticity, SLOPE, effect), strict=True))
        weak = sample_quietly(data, regimes.Priors.weak(data), PROBE)
        papers = sample_quietly(data, regimes.Priors(), PROBE)
        found = {}
        for title, posterior in {"weak": weak, "paper's": papers}.items():
            for name, value in truth.items():
                low, high = posterior.interval(name)
                found[f"{title}: {name}"] = low < value < high
        warning = "".join(doubts.contradicted(papers.draws, weak.draws))
        return found | {"warned of inelastic demand": "inelastic" in warning}


DESIGNS = {
    "inelastic demand": Design(),
    "elasticity −1.8": Design(elasticity=-1.8),
    "40 periods": Design(periods=40),
    "12 seasons": Design(seasons=12),
    "t(5) shocks": Design(degrees=5),
    "autocorrelation 0.7, long spells": Design(persistence=0.7, spell=10),
}

if __name__ == "__main__":
    shares = {
        title: pd.DataFrame(map(design.trial, range(MARKETS))).mean()
        for title, design in DESIGNS.items()
    }
    print(pd.DataFrame(shares).T.to_string())
