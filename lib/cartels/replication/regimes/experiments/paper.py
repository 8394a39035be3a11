"""The paper's symbols, its data and its printed tables."""

import re

import numpy as np
import pandas as pd

from cartels.regimes.dataset import MarketData, load_jec
from cartels.report.published import published

LABELS = {
    "demand_intercept": "α0",
    "demand_elasticity": "α1 elasticity",
    "supply_intercept": "β0",
    "supply_slope": "β1 slope",
    "collusion_effect": "β3 collusion",
    "collusion_share": "λ share",
    "price_effect": "price effect",
}
SLOPES = {"demand_elasticity": "α1", "supply_slope": "β1", "collusion_effect": "β3"}


def label(name: str) -> str:
    """A parameter under the paper's symbol, in plain digits so that it can be typed."""
    side, _, shifter = name.partition(": ")
    return LABELS.get(name) or f"{'α2' if side == 'demand' else 'β2'} {shifter}"


def typeset(label: str) -> str:
    """With its symbol set for reading: "β1 slope" as "β₁ slope"."""
    return re.sub(r"(?<=[αβ])[0-3]", lambda digit: "₀₁₂₃"[int(digit[0])], label, count=1)


def printed(table: str) -> pd.DataFrame:
    """The paper's "table_1" or "table_2"."""
    entry = published("regimes")[table]
    return pd.DataFrame(entry["rows"], entry["columns"], dtype=float).T


def same_data(data: MarketData) -> bool:
    """Whether these are the paper's weeks and columns, so that its numbers can stand by ours."""
    railroad = load_jec()
    return data.columns == railroad.columns and data.table.equals(railroad.table)


def mean_changes() -> float:
    """The mean of the paper's Table 3."""
    chances = published("regimes")["table_3"]
    return float(np.average(list(chances), weights=list(chances.values())))
