"""What every page must say of a model that is not the paper's."""

from typing import Any

import pandas as pd

from cartels.detection.model import Model
from cartels.detection.paths import deterministic_path
from cartels.detection.solver import Solution
from cartels.errors import warn
from cartels.report import listed
from cartels.report.text import number


def money(value: float) -> str:
    """A sum that is legible in any unit."""
    return number(value, 0, significant=3)


def deterrence(solution: Solution, **start: Any) -> str:
    """That forming the cartel does not pay, or nothing if it does."""
    first = deterministic_path(solution, **start | {"periods": 1}).iloc[0]
    competing = solution.competitive_value(first.cost)
    if first.value >= competing:
        return ""
    return f"""
        The cartel is deterred: forming it is worth {money(first.value)}, against {money(competing)}
        for competing. The prices on this page are those of a cartel that forms anyway.
    """


def warn_if_coarse(solution: Solution, path: pd.DataFrame) -> None:
    """Warn if the paper's grid errs on `path` about twice as much as at its benchmark, or more."""
    error = path.residual.abs().max() / path.value.abs().max()
    if solution.method == "collocation" and error > 0.02:
        warn(
            "The paper's grid is too coarse for this setting: it misses the Bellman equation by "
            f"up to {error:.1%} of the cartel's value. The numbers on this page may be far off. "
            "Set method to converged (-p method converged)."
        )


def changes(model: Model) -> str:
    """Which of the paper's numbers `model` changes, in the words of the fields' descriptions."""
    moves = [
        f"{str(field.description).split(', ')[-1]} from {field.default:g} to {value:g}"
        for name, field in Model.model_fields.items()
        if (value := getattr(model, name)) != field.default and not isinstance(value, str)
    ]
    return f"This run changes {listed(moves)}." if moves else ""
