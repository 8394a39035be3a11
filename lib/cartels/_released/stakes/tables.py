"""The tables of one data set's estimates."""

import numpy as np
import pandas as pd

from cartels.replication.stakes.experiments import example
from cartels.stakes.conduct import conduct_test, conduct_tests
from cartels.stakes.market import Label
from cartels.stakes.result import Estimate


def stakes(result: Estimate, simulated: bool) -> pd.DataFrame:
    """The estimates, and beside those of the `simulated` example the stakes that made it."""
    return result.stakes.assign(true=example.TRUE_STAKES) if simulated else result.stakes


def conduct(result: Estimate, coalition: tuple[Label, ...] | None) -> pd.DataFrame:
    """The tests of conduct. The `coalition` is by default the first two firms."""
    tests = conduct_tests(result, result.panel.firms[:2] if coalition is None else coalition)
    if not np.isnan(result.fit_p_value):
        tests.loc["Some constant stakes"] = conduct_test(result, np.nan)
    return tests.astype({"restrictions": int}).rename(columns={"p_value": "p-value"})


def demand(result: Estimate) -> pd.DataFrame:
    return result.slopes["estimate"].unstack().add_prefix("price of ")
