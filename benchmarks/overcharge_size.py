"""False alarms, coverage and power of `cartels.overcharge`, in per cent.

It prints the tables in docs/methods/overcharge.md: `python -m benchmarks.overcharge_size [FOLDER]`.
The folder, if given, holds the real series that that page lists.
"""

import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.shocks import autoregression
from cartels import InputError, detection, overcharge
from cartels.overcharge import Prices

MARKETS, LEVEL, SEED = 1000, 0.05, 0
RISE, PHASING = np.log(1.2), 12


def invented(periods: int, rng: np.random.Generator) -> np.ndarray:
    """One spell of a fifth to a half of the periods, anywhere."""
    length = rng.integers(periods // 5, periods // 2 + 1)
    return np.isin(np.arange(periods), rng.integers(periods - length + 1) + np.arange(length))


def last_third(periods: int, _: np.random.Generator) -> np.ndarray:
    return 3 * np.arange(periods) // periods == 2


@dataclass(frozen=True)
class Design:
    """The log price is 0.8 times a log cost that wanders, plus shocks."""

    persistence: float = 0.85
    kind: str = "normal"
    revised: float = 1  # the chance that a period's price is newly set
    size: float = 0.03  # the standard deviation of the shocks' innovations
    inflation: float = 0  # a rise in the log price each period, which the cost does not show
    seasons: int = 1
    dates: Callable[[int, np.random.Generator], np.ndarray] = invented

    def market(self, periods: int, rng: np.random.Generator) -> Prices:
        """With dates, but no cartel."""
        cost = 0.02 * autoregression(1, periods, rng)
        price = 0.8 * cost + self.size * autoregression(self.persistence, periods, rng, self.kind)
        season = np.arange(periods) % self.seasons
        price += self.inflation * np.arange(periods) + 0.1 * np.sin(season)
        set_at = np.maximum.accumulate(np.arange(periods) * (rng.random(periods) < self.revised))
        return Prices(
            price=pd.Series(np.exp(price[set_at])),
            cost=pd.Series(np.exp(cost)),
            cartel=pd.Series(self.dates(periods, rng)),
            seasons=pd.Series(season) if self.seasons > 1 else None,
        )


def raised(fair: Prices, phasing: int, rng: np.random.Generator) -> tuple[Prices, float, float]:
    """The market under a cartel, with its true mean log overcharge and its true damages."""
    age = fair.cartel.groupby((~fair.cartel).cumsum()).cumsum()
    effect = RISE * (age / phasing).clip(upper=1)
    price = fair.price * np.exp(effect)
    quantity = price**-0.8 * rng.lognormal(0, 0.2, len(fair))
    damages = (price - fair.price) @ quantity
    return replace(fair, price=price, quantity=quantity), effect[fair.cartel].mean(), damages


def trial(fair: Prices, rng: np.random.Generator) -> dict[str, float]:
    """What is found without a cartel, and then with one that is phased in."""
    market, effect, damages = raised(fair, PHASING, rng)
    found, fall = overcharge.estimate(market), overcharge.markers(fair).passthrough_p_value
    assert found.damages_interval
    return {
        "false alarms": overcharge.estimate(fair).p_value <= LEVEL,
        "coverage": found.interval[0] <= effect <= found.interval[1],
        "coverage of damages": found.damages_interval[0] <= damages <= found.damages_interval[1],
        "power": found.p_value <= LEVEL,
        "pass-through alarms": np.nan if fall is None else fall <= LEVEL,
    }


def rates(markets: Iterator[Prices], rng: np.random.Generator) -> pd.Series:
    trials = []
    for market in markets:
        with suppress(InputError):  # a real price may be constant throughout a window
            trials.append(trial(market, rng))
    return pd.concat([pd.Series({"trials": len(trials)}), 100 * pd.DataFrame(trials).mean()])


DESIGNS = {
    "autocorrelation 0.85": Design(),
    "sticky": Design(revised=0.2),
    "random walk": Design(persistence=1),
    "t(3) shocks": Design(kind="t(3)"),
    "GARCH": Design(kind="GARCH"),
}
FURTHER = {
    "independent shocks": Design(persistence=0),
    "three spells": Design(dates=lambda n, _: 7 * np.arange(n) // n % 2 == 1),
    "random walk, last third": Design(1, dates=last_third),
    "inflation, last third": Design(inflation=0.003, dates=last_third),
    "12 seasons": Design(seasons=12),
}


def simulated() -> pd.DataFrame:
    cases = [(name, d, n) for name, d in DESIGNS.items() for n in (60, 180, 600)]
    cases += [(name, design, 180) for name, design in FURTHER.items()]
    rows = {}
    for place, (name, design, periods) in enumerate(cases):
        rng = np.random.default_rng([SEED, place])
        rows[name, periods] = rates((design.market(periods, rng) for _ in range(MARKETS)), rng)
    return pd.DataFrame(rows).T


def dearest_spell(market: Prices) -> pd.Series:
    """The dates that best fit a rise in the margin, with a tenth of the periods on each side."""
    assert market.cost is not None
    margin, periods = np.log(market.price / market.cost**0.8).to_numpy(), len(market)
    sums = np.cumsum([0, *(margin - margin.mean())])
    start, stop = np.triu_indices(periods + 1, periods // 10)
    share = (stop - start) / (periods + 1)
    fit = (sums[stop] - sums[start]) / np.sqrt(share * (1 - share))
    best = np.argmax(np.where(share <= 0.9, fit, -np.inf))
    return pd.Series(np.isin(np.arange(periods), range(start[best], stop[best])))


def picked_dates() -> pd.Series:
    """False alarms if the dates are picked from the prices, by the shocks' persistence."""
    rng, alarms = np.random.default_rng(SEED), {}
    for persistence in (0.85, 1):
        fair = (Design(persistence).market(180, rng) for _ in range(MARKETS))
        found = (overcharge.estimate(replace(each, cartel=dearest_spell(each))) for each in fair)
        alarms[persistence] = 100 * np.mean([each.p_value <= LEVEL for each in found])
    return pd.Series(alarms)


def power() -> pd.DataFrame:
    """With a cartel in the middle third of 180 periods, by the size of the shocks."""
    rng, rows = np.random.default_rng(SEED), {}
    for size in (0.02, 0.03, 0.05):
        design = Design(size=size, dates=lambda n, _: 3 * np.arange(n) // n == 1)
        fair = [design.market(180, rng) for _ in range(MARKETS)]
        for name, phasing in {"abrupt": 1, "phased in": PHASING}.items():
            found = [overcharge.estimate(raised(market, phasing, rng)[0]) for market in fair]
            rows[size, name] = 100 * np.mean([each.p_value <= LEVEL for each in found])
    return pd.Series(rows).unstack()


def detection_paths() -> pd.DataFrame:
    """The markers on Harrington and Chen's paths, whose cartel forms in period 41 of 120."""
    paths = detection.simulate(detection.solve(detection.Model(), "collocation"), 200, seed=SEED)
    rows = {}
    for column in ("price", "competitive_price"):
        runs = [run.droplevel("run") for _, run in paths.groupby("run")]
        cartel = pd.Series(runs[0].index > 40, runs[0].index)
        markets = [Prices(price=run[column], cost=run["cost"], cartel=cartel) for run in runs]
        found = pd.concat([overcharge.markers(market).markets for market in markets])
        alarms = 100 * (found.pop("passthrough_p_value") <= LEVEL).mean()
        rows[column] = {**found.median(), "alarms": alarms}
    return pd.DataFrame(rows).T


def real(folder: Path) -> pd.DataFrame:
    """With invented dates on real prices."""
    rng = np.random.default_rng(SEED)

    def placebos(
        price: pd.DataFrame, cost: pd.DataFrame | None = None, compared: bool = False
    ) -> Iterator[Prices]:
        logs, length = np.log(price / (1 if cost is None else cost)), min(len(price), 240)
        for draw in range(MARKETS):
            name = price.columns[draw % price.shape[1]]
            start = rng.integers(len(price) - length + 1)
            rows = price.index[start : start + length]
            others = logs.loc[rows].drop(columns=name).mean(axis=1).to_frame()
            yield Prices(
                price=price.loc[rows, name],
                cost=None if cost is None else cost.loc[rows, name],
                cartel=pd.Series(invented(length, rng), rows),
                controls=others if compared else pd.DataFrame(),
            )

    petrol = pd.read_csv(folder / "brazil_gasoline_monthly.csv").set_index(["month", "state"])
    petrol = petrol.unstack().drop(columns=["DISTRITO FEDERAL", "AMAPA"], level="state")
    pump, wholesale = petrol["price"], petrol["cost"]
    sheet = pd.read_excel(folder / "pink_sheet.xlsx", "Monthly Prices", header=4, index_col=0)
    commodities = sheet[2:].apply(pd.to_numeric, errors="coerce").dropna(axis=1)
    commodities = commodities.loc[:, (commodities > 0).all()]
    cases = {
        f"petrol in {pump.shape[1]} states, with cost": placebos(pump, wholesale),
        "petrol, with cost and other states": placebos(pump, wholesale, compared=True),
        f"{commodities.shape[1]} commodities, alone": placebos(commodities),
        "commodities, with the others' mean": placebos(commodities, compared=True),
    }
    chicken = pd.read_csv(folder / "broiler.csv")
    singles = {
        "cement": pd.read_csv(folder / "rd_wooldridge_cement.csv")[["prccem", "prcpet"]],
        "chicken": chicken[["PCHICK", "PCOR"]],
        "chicken, deflated": chicken[["PCHICK", "PCOR"]].div(chicken["CPI"], axis=0),
        "coffee": pd.read_stata(folder / "dutch_coffee.dta")[["cprice", "bprice"]],
    }
    for name, table in singles.items():
        price, cost = (column.to_frame(name) for _, column in table.dropna().astype(float).items())
        cases[f"{name}, {len(price)} periods, with cost"] = placebos(price, cost)
    return pd.DataFrame({name: rates(markets, rng) for name, markets in cases.items()}).T


if __name__ == "__main__":
    for measure in (simulated, picked_dates, power, detection_paths):
        print(measure().round(2).to_string(), flush=True)
    for folder in sys.argv[1:]:
        print(real(Path(folder)).round(2).to_string())
