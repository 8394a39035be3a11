"""Shocks as unruly as those of real prices, for measuring false alarms."""

import numpy as np
from scipy.signal import lfilter

WARM_UP = 200


def innovations(kind: str, periods: int, rng: np.random.Generator) -> np.ndarray:
    """Uncorrelated, of variance one: "normal", "t(3)", "GARCH" or "stochastic volatility"."""
    if kind == "t(3)":
        return rng.standard_t(3, periods) / np.sqrt(3)
    news = rng.normal(size=periods)
    if kind == "GARCH":
        variance = 1.0
        for t in range(periods):
            news[t] *= np.sqrt(variance)
            variance = 0.02 + 0.15 * news[t] ** 2 + 0.83 * variance
    elif kind == "stochastic volatility":
        log_size = 0.7 * lfilter([np.sqrt(1 - 0.95**2)], [1, -0.95], rng.normal(size=periods))
        news *= np.exp(log_size - 0.7**2)
    return news


def autoregression(
    persistence: float, periods: int, rng: np.random.Generator, kind: str = "normal"
) -> np.ndarray:
    """An AR(1) with such innovations. With a `persistence` of 1, a random walk."""
    return lfilter([1], [1, -persistence], innovations(kind, WARM_UP + periods, rng))[WARM_UP:]
