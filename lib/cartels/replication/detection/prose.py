"""The sentences with computed numbers in them. They also record each page's headline results."""

import warnings

import pandas as pd

from cartels.detection.model import Model
from cartels.errors import CartelsWarning
from cartels.replication.detection.experiments.robustness import ACCURATE
from cartels.report import Page


def phases(page: Page, base: pd.Series, model: Model) -> str:
    return f"""
        At the benchmark the transition has a length of
        {page.result("transition_length", base.length, 1)} periods, in which price moves by
        {page.result("transition_speed", base.speed)} a period. The paper's examples run on to the
        top of the climb, or to the end of the decline after it. Our runs reach these after
        {base.top:.1f} and {base.trough:.1f} periods on average.

        The correlation of price with cost is {base["early correlation"]:.2f} early on and
        {page.result("stationary_correlation", base.correlation)} when stationary. Pass-through is
        {page.result("early_passthrough", base["early slope"], 3)} early on,
        {page.result("late_passthrough", base["late slope"], 3)} in the second half of the cartel's
        periods in the figures and {base["lag 0"]:.3f} when stationary, against
        {model.price_passthrough:g} without a cartel.
    """


def variances(page: Page, base: pd.Series) -> str:
    return f"""
        At the benchmark, price changes have a variance of
        {page.result("cartel_variance", base.collusion, 3)} under the cartel,
        {page.result("monopoly_variance", base.monopoly, 3)} under a monopolist and
        {page.result("competitive_variance", base.competition, 3)} under competition. For price
        levels the three are {base["collusion level"]:.1f}, {base["monopoly level"]:.1f} and
        {base["competition level"]:.1f}. The cartel passes on
        {page.result("passthrough", base["lag 0"], 3)} of a cost shock at once, and
        {base.lagged:.3f} over the next three periods.
    """


def one_path(page: Page, base: pd.Series) -> str:
    return f"""
        Price peaks at {page.result("peak_price", base.peak)} and settles at
        {page.result("steady_price", base.steady)}; a monopolist would charge {base.monopoly:g}.
        Forming the cartel is worth {page.result("cartel_value", base["first value"], 0)}, against
        {page.result("competitive_value", base.competing, 0)} for competing, and its long-run value
        is {base["late value"]:.0f}. The chance of detection starts at {base["first chance"]:.1%}
        and ends at {base["late chance"]:.1%}. Along this path the Bellman equation holds to within
        {base.residual:.1f}.
    """


def against_benchmark(base: pd.Series, before: pd.Series) -> str:
    return f"""
        Against the paper's benchmark, the peak moves by {base.peak - before.peak:+.2f}, the
        long-run price by {base.steady - before.steady:+.2f} and the value of forming the cartel by
        {base["first value"] - before["first value"]:+.0f}. Price first reaches its long-run level
        in period {base.arrival:.0f}, against period {before.arrival:.0f}.
    """


def warn_if_coarse(*paths: pd.Series) -> None:
    """For the `landmarks` of collocation paths. A converged path gives its own warning."""
    error = max(
        path.residual / max(abs(path["first value"]), abs(path["late value"])) for path in paths
    )
    if error > ACCURATE:
        message = (
            "The paper's grid is too coarse to tell how high price peaks, or how a parameter moves "
            f"the peak: it misses the Bellman equation by up to {error:.1%} of the cartel's value. "
            "For an answer that does not depend on that grid, set method to converged "
            "(-p method converged)."
        )
        warnings.warn(message, CartelsWarning, stacklevel=2)


def two_methods(page: Page, coarse: pd.Series, exact: pd.Series) -> str:
    return f"""
        At constant cost, Case I misses the Bellman equation by up to
        {page.result("collocation_residual", coarse.residual, 1)}, and the converged solution by up
        to {page.result("converged_residual", exact.residual, 1)}. The gain from forming a cartel is
        {coarse["first value"] - coarse.competing:.0f} by the first and
        {page.result("converged_gain", exact["first value"] - exact.competing, 0)} by the second.
        Price overshoots by {coarse.overshoot:.2f} and by
        {page.result("converged_overshoot", exact.overshoot)}.
    """
