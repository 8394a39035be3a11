"""The cost of an overcharge and its markers, from a CSV file, as the series grows."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

from benchmarks.harness import Scaling, timed
from benchmarks.overcharge_size import Design
from cartels import overcharge


def measure() -> Iterator[Scaling]:
    with TemporaryDirectory() as folder:
        path = Path(folder) / "prices.csv"
        for periods in (1_000, 10_000, 100_000):
            market = Design().market(periods, np.random.default_rng(0))
            columns = {"price": market.price, "cost": market.cost, "cartel": 1 * market.cartel}
            pd.DataFrame(columns).to_csv(path, index=False)
            seconds, _ = timed(lambda: _analyse(path))
            yield Scaling("reading, overcharge and markers", periods, "periods", seconds)


def _analyse(path: Path) -> None:
    prices = overcharge.read_prices(path, cost_column="cost")
    overcharge.estimate(prices)
    overcharge.markers(prices)
