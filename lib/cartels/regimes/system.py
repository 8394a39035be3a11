"""Demand (1) and supply (2) as arrays, in the one layout that every estimator uses.

The data are a matrix W with the columns [exogenous..., I, ln Q, ln p]. The coefficients are a
vector [shifts..., α₀, β₀, β₃, α₁, β₁]; each multiplies one column of W in one equation.
"""

from typing import NamedTuple

import numpy as np
from numba.extending import register_jitable

from cartels.regimes.dataset import MarketData

DEMAND, SUPPLY = 0, 1  # equations
REGIME, QUANTITY, PRICE = -3, -2, -1  # columns of W
EFFECT, ELASTICITY, SLOPE = -3, -2, -1  # coefficients β₃, α₁, β₁
MOST_ERAS = 50
# A part of the sampler's kernel. Python runs it as written, which saves compiling an entry for it.
inner = register_jitable(error_model="numpy", forceinline=False)


class System(NamedTuple):
    series: np.ndarray  # W transposed, so that each column is contiguous; I is left at zero
    column: np.ndarray  # for each coefficient
    equation: np.ndarray


def build_system(data: MarketData, *, every_season: bool = False) -> tuple[System, list[str]]:
    """The arrays and the coefficients' names. The paper keeps every season beside an intercept."""
    seasons = data.seasons if every_season else data.seasons.iloc[:, 1:]
    shifters = data.columns.shifters
    ones, logs = np.ones(len(data)), np.log([data.quantity.to_numpy(), data.price.to_numpy()])
    shifts = [data.table[name].to_numpy(float) for name in shifters]
    series = np.vstack([seasons.to_numpy(float).T, *shifts, ones, 0 * ones, logs])
    constant, regime, quantity, price = range(len(series) - 4, len(series))

    # Seasons come first: they are orthogonal to each other, which keeps elimination sparse.
    terms = [
        (f"{side} in season {season}", position, equation)
        for equation, side in enumerate(("demand", "supply"))
        for position, season in enumerate(seasons)
    ]
    for equation, side in enumerate(("demand", "supply")):
        for name in getattr(data.columns, f"{side}_shifters"):
            terms.append((f"{side}: {name}", seasons.shape[1] + shifters.index(name), equation))
    terms += [
        ("demand_intercept", constant, DEMAND),
        ("supply_intercept", constant, SUPPLY),
        ("collusion_effect", regime, SUPPLY),
        ("demand_elasticity", price, DEMAND),
        ("supply_slope", quantity, SUPPLY),
    ]
    names, column, equations = zip(*terms, strict=True)
    return System(np.ascontiguousarray(series), np.array(column), np.array(equations)), list(names)


@inner
def residual_weights(system: System, coefficients: np.ndarray) -> np.ndarray:
    """The two rows C for which C W' holds the shocks ε₁ and ε₂."""
    weights = np.zeros((2, len(system.series)), dtype=coefficients.dtype)
    weights[DEMAND, QUANTITY] = weights[SUPPLY, PRICE] = 1
    for i in range(len(coefficients)):
        weights[system.equation[i], system.column[i]] = -coefficients[i]
    return weights


def supply_coefficients(system: System) -> int:
    """k: how many coefficients supply has, other than its slope."""
    return int((system.equation[:SLOPE] == SUPPLY).sum())


def unexplained(system: System) -> np.ndarray:
    """ln Q and ln p, less what the exogenous columns explain."""
    exogenous, outcomes = system.series[:REGIME], system.series[QUANTITY:]
    exogenous = exogenous / np.linalg.norm(exogenous, axis=1, keepdims=True)
    return outcomes - np.linalg.lstsq(exogenous.T, outcomes.T)[0].T @ exogenous


def era_shifts(system: System, names: list[str]) -> np.ndarray:
    """For each combination of the supply dummies, the coefficients that lift it alone by one."""
    shifts = [i for i, name in enumerate(names) if name.startswith(("supply: ", "supply_inter"))]
    dummies = [i for i in shifts if len(np.unique(system.series[system.column[i]])) <= 2]
    values = system.series[system.column[dummies]].T
    cells = np.unique(values, axis=0)[:MOST_ERAS]
    members = np.array([(values == cell).all(axis=1) for cell in cells], dtype=float)
    eras = np.zeros((len(cells), len(names)))
    eras[:, dummies] = np.linalg.lstsq(values, members.T)[0].T
    return eras


def price_effect(coefficients: np.ndarray) -> np.ndarray:
    """The proportion by which collusion raises the price once the quantity has adjusted."""
    effect, elasticity, slope = coefficients[EFFECT:]
    return np.expm1(effect / (1 - elasticity * slope))


def reported_names(names: list[str]) -> list[str]:
    """The coefficients without the seasons, in the order of the paper's Table 2."""
    demand, supply = ([n for n in names if n.startswith(s)] for s in ("demand: ", "supply: "))
    return [
        *["demand_intercept", "demand_elasticity", *demand],
        *["supply_intercept", "supply_slope", *supply, "collusion_effect"],
    ]
