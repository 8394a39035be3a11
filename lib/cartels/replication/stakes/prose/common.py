"""Phrases whose words depend on the numbers in them."""

from collections.abc import Iterable

from cartels.report import Check


def listed(items: Iterable[object]) -> str:
    """As in "1, 2 and 3"."""
    *others, last = map(str, items)
    return f"{', '.join(others)} and {last}" if others else last


def compared(percent: float, decimals: int = 1, than: str = "") -> str:
    """As in "7.2% higher", or "7.2% higher than under competition"."""
    if round(percent, decimals) == 0:
        return f"about the same as {than}" if than else "about the same"
    change = f"{abs(percent):.{decimals}f}% {'higher' if percent > 0 else 'lower'}"
    return f"{change} than {than}" if than else change


def needed(critical: float, decimals: int = 2) -> str:
    """What a firm or an agreement needs, given its critical discount factor."""
    if critical >= 1:
        return "more patience than any firm has"
    return f"a discount factor of {critical:.{decimals}f} or more" if critical else "no patience"


def held(checks: Iterable[Check], claim: str) -> bool:
    """Whether all the evidence for a main claim holds, if need be under a reading."""
    return all(check.holds for check in checks if check.supports == claim)
