"""What the explorer should plot, from the public sampler and SciPy's kernel estimate."""

import warnings

import numpy as np
from scipy.stats import gaussian_kde

from cartels import CartelsWarning, regimes

TOLERANCE = 0.002


def plotted(position):
    with warnings.catch_warnings(action="ignore", category=CartelsWarning):
        draws = regimes.sample_posterior(
            regimes.load_jec(), regimes.Priors(**position), iterations=10_500, burn_in=500, chains=2
        ).draws[::4]
    shown = {
        "Rise in the price, %": 100 * draws["price_effect"],
        "Slope of supply": draws["supply_slope"],
    }
    panels = []
    for title, values in shown.items():
        x, kernel = np.linspace(*values.quantile([0.001, 0.999]), 60), gaussian_kde(values, 0.25)
        density = kernel(x) + kernel(-x)
        panels.append({title: x, "Density, as a share of its peak": density / density.max()})
    return panels
