import numpy as np
import pandas as pd
import pytest


@pytest.fixture
def table():
    """Ten years of months, with prices a fifth higher from 2013 to 2015."""
    rng = np.random.default_rng(0)
    months = pd.date_range("2010-01", periods=120, freq="MS")
    cartel = 1 * months.year.isin([2013, 2014, 2015])
    cost, income = np.exp(0.05 * rng.normal(size=120).cumsum()), rng.normal(size=120)
    price = cost**0.8 * 1.2**cartel * np.exp(0.05 * income + 0.02 * rng.normal(size=120))
    columns = {"month": months, "price": price, "cartel": cartel, "cost": cost, "income": income}
    return pd.DataFrame(columns).assign(tonnes=100 / price, quarter=months.quarter)
