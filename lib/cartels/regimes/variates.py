"""Random draws and densities that NumPy's generator lacks."""

import math

import numpy as np

from cartels.regimes.system import inner

ROOT_5 = math.sqrt(5)


@inner
def truncated_normal(
    rng: np.random.Generator, current: float, precision: float, pull: float, upper: float
) -> float:
    """Update a draw from the density ∝ exp(pull x − precision x² / 2) on (0, upper).

    A plain normal draw serves if it lands inside. If not, one slice step from `current` keeps the
    distribution exact, however far in the tail the interval lies.
    """
    if precision < 1e-9:  # no period is collusive, so the data say nothing
        return upper * rng.random()
    mean = pull / precision
    draw = mean + rng.standard_normal() / math.sqrt(precision)
    if 0 < draw < upper:
        return draw
    reach = math.sqrt((current - mean) ** 2 - 2 * math.log(1 - rng.random()) / precision)
    low, high = max(0.0, mean - reach), min(upper, mean + reach)
    return low + (high - low) * rng.random()


@inner
def truncated_t(rng: np.random.Generator, centre: float, scale: float, lower: float) -> float:
    """A draw from Student's t with 5 degrees of freedom, above `lower`.

    With t = √5 cot φ, the angle φ has density ∝ sin⁴ φ, so a uniform angle is accepted at least
    one time in five.
    """
    widest = math.atan2(ROOT_5, (lower - centre) / scale)
    peak = math.sin(min(widest, math.pi / 2))
    while True:
        angle = widest * (1 - rng.random())
        if not rng.random() > (math.sin(angle) / peak) ** 4:  # so written that NaN ends the loop
            return centre + scale * ROOT_5 / math.tan(angle)


@inner
def truncated_t_log_density(x: float, centre: float, scale: float, lower: float) -> float:
    """The log density of `truncated_t`."""
    angle = math.atan2(ROOT_5, (lower - centre) / scale)
    mass = 3 * angle / 8 - math.sin(2 * angle) / 4 + math.sin(4 * angle) / 32  # ∫ sin⁴
    if angle < 0.01:  # where that sum cancels
        mass = angle**5 / 5
    return -3 * math.log1p(((x - centre) / scale) ** 2 / 5) - math.log(ROOT_5 * scale * mass)
