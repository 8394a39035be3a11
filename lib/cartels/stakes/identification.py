"""Whether a panel identifies demand and the stakes, and how strongly."""

import numpy as np

from cartels.errors import InputError
from cartels.stakes.market import Array
from cartels.stakes.panel import Panel
from cartels.stakes.pricing import require_concavity
from cartels.stakes.reduced_form import Fit, stake_terms

WEAK = 10  # Staiger and Stock's rule of thumb for a first-stage F statistic
EXACT = 1e-10  # a share of variance this small is rounding error


def require_identification(panel: Panel) -> None:
    """Refuse a specification that fails an order condition, or whose columns are collinear."""
    count, rivals = len(panel.products), len(panel.firms) - 1
    for firm, own, in_demand in zip(panel.firms, panel.members, panel.in_demand, strict=True):
        # Rivals' demand shifters move prices in as many directions as rivals have products.
        # The remaining directions, one for each of the firm's own, must come from costs.
        excluded, on_cost = (~in_demand).sum(), (panel.in_cost & ~in_demand).sum()
        if excluded < count or on_cost < own.sum():
            raise InputError(
                f"The demand of firm {firm!r} is under-identified. It needs {count} instruments, "
                f"{own.sum():.0f} of them from cost shifters that stay out of demand; "
                f"it has {excluded}, and {on_cost} from such cost shifters."
            )
        if own.sum() * panel.specific.sum() < rivals:
            raise InputError(
                f"The stakes of firm {firm!r} are under-identified: (36) has fewer equations "
                "than unknowns. Name demand_shifters that differ by firm and stay out of costs."
            )
    needed = 2 * (1 + len(panel.shifter_names) + count)
    if len(panel.periods) < needed:
        raise InputError(
            f"{len(panel.periods)} periods are too few for {count} products and "
            f"{len(panel.shifter_names)} shifters: at least {needed} are needed."
        )
    _require_independent(panel.shifters, panel.shifter_names, "The shifter")
    _require_independent(panel.prices, panel.products, "The price of")
    for product, quantities in zip(panel.products, panel.quantities.T, strict=True):
        _require_independent(quantities[:, None], [product], "The quantity of")


def require_falling_demand(panel: Panel, slopes: Array, strength: float) -> None:
    try:
        require_concavity(slopes, panel.members, panel.firms)
    except InputError as error:
        cause = "a cost shifter may also move demand, or a demand shifter may be missing"
        if strength < WEAK:
            cause = f"demand is weakly identified (F = {strength:.1f})"
        raise InputError(f"{error} These slopes are estimates: {cause}.") from None


def _require_independent(columns: Array, names: list[str], noun: str) -> None:
    centred = columns - columns.mean(axis=0)
    unexplained = np.diag(np.linalg.qr(centred, mode="r")) ** 2
    for name, left, series in zip(names, unexplained, centred.T, strict=True):
        if (spread := np.ptp(series)) == 0 or left <= EXACT * (series @ series):
            fault = "is an exact linear function of the others" if spread else "never changes"
            raise InputError(f"{noun} {name!r} {fault}, so the regressions are singular.")


def demand_strength(panel: Panel, moments: Array) -> Array:
    """For each firm, the Cragg–Donald F statistic of the instruments for all prices."""
    width = 1 + len(panel.shifter_names)
    prices = slice(width, width + len(panel.products))
    # The prices' residual moments given all shifters, and then given each firm's own.
    used = np.insert(np.vstack([np.ones(width - 1), panel.in_demand]), 0, 1, axis=1)[..., None]
    cross = used * moments[:width, prices]
    among = np.where(used * used.mT, moments[:width, :width], np.eye(width))
    left = moments[prices, prices] - cross.mT @ np.linalg.solve(among, cross)
    signal = (left[1:] - left[0]) / (1 - used[1:]).sum(axis=1, keepdims=True)
    return _least_ratios(signal, left[0] / (len(panel.periods) - width))


def stake_strength(panel: Panel, fit: Fit, resampled: Fit) -> Array:
    """For each firm, χ′χ over its bootstrap noise in the weakest direction: an F statistic."""
    signal, noise = [], []
    for firm, rivals in enumerate(~np.eye(len(panel.firms), dtype=bool)):
        chi, draws = (stake_terms(panel, f, firm)[..., rivals] for f in (fit, resampled))
        errors = (draws - chi).reshape(-1, rivals.sum())
        signal.append(chi.T @ chi)
        noise.append(errors.T @ errors / len(draws))
    return _least_ratios(np.array(signal), np.array(noise))


def _least_ratios(signal: Array, noise: Array) -> Array:
    """By firm, the least x′ signal x / x′ noise x; 0 if it is undefined, huge without noise."""
    total = signal + noise
    sizes = np.diagonal(total, axis1=1, axis2=2)[..., None]
    scale = np.where(sizes > 0, sizes, np.inf) ** -0.5
    scale = scale * scale.mT
    shares = np.linalg.eigvals(np.linalg.pinv(total * scale, rtol=EXACT) @ (signal * scale))
    share = np.clip(shares.real.min(axis=1), 0, 1 - EXACT)
    return share / (1 - share)
