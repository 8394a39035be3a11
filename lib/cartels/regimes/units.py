"""The data without their units, so that a prior means the same in tonnes as in kilograms."""

import numpy as np

from cartels.regimes.system import DEMAND, PRICE, QUANTITY, SUPPLY, System


def standardize(system: System, names: list[str]) -> System:
    """`system` with ln Q, ln p and the shifters centred, and the shifters of variance one."""
    origin, unit = _units(system, names)
    return system._replace(series=(system.series - origin[:, None]) / unit[:, None])


def restore_units(system: System, names: list[str], b: np.ndarray) -> None:
    """Turn coefficients of the standardized data, [draw, name], into those of `system`."""
    origin, unit = _units(system, names)
    b /= unit[system.column]
    for side, intercept, outcome in (
        (DEMAND, "demand_intercept", QUANTITY),
        (SUPPLY, "supply_intercept", PRICE),
    ):
        offsets = origin[system.column] * (system.equation == side)
        b[:, names.index(intercept)] += origin[outcome] - b @ offsets


def _units(system: System, names: list[str]) -> tuple[np.ndarray, np.ndarray]:
    shifters = system.column[[name.startswith(("demand: ", "supply: ")) for name in names]]
    centred = [*shifters, QUANTITY, PRICE]
    origin, unit = np.zeros(len(system.series)), np.ones(len(system.series))
    origin[centred] = system.series[centred].mean(axis=1)
    unit[shifters] = system.series[shifters].std(axis=1)
    return origin, unit
