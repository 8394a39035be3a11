"""Counts and shares as a person would write them."""

from cartels.capacity.states import Mask


def count(number: int, noun: str) -> str:
    plural = noun.replace("equilibrium", "equilibria") if "equilibrium" in noun else f"{noun}s"
    return f"{number or 'no'} {plural}" if number != 1 else f"one {noun}"


def some(cases: Mask, noun: str) -> str:
    """How many of the `cases` are true, as in "3 of the 5 states" or "all 5 states"."""
    if cases.size <= 1:
        return f"the one {noun}" if cases.any() else f"no {noun}"
    share = "all" if cases.all() else f"{cases.sum() or 'none'} of the"
    return f"{share} {count(cases.size, noun)}"
