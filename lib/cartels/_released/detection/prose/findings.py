"""The sentences within each page. They also record its headline results."""

import pandas as pd

from cartels.detection.model import Model
from cartels.errors import warn
from cartels.replication.detection.checks.common import QUOTED
from cartels.replication.detection.experiments.robustness import ACCURATE
from cartels.report import Page


def phases(page: Page, base: pd.Series, model: Model) -> str:
    return f"""
        At the benchmark the transition has a length of
        {page.result("transition_length", base.length, 1)} periods, in which price moves by
        {page.result("transition_speed", base.speed)} a period. On average, price
        stops climbing after {base.top:.1f} periods, and the decline that follows ends after
        {base.trough:.1f}.

        The correlation of price with cost is {base["early correlation"]:.2f} early on and
        {page.result("stationary_correlation", base.correlation)} when stationary. Pass-through is
        {page.result("early_passthrough", base["early slope"], 3)} early on,
        {page.result("late_passthrough", base["late slope"], 3)} late and
        {base["lag 0"]:.3f} when stationary, against {model.price_passthrough:g} without a cartel.
    """


def examples(base: pd.Series) -> str:
    """For the caption of Figure 1: what the paper reads off its own runs, beside ours."""
    return f"""
        In the paper's own panels a and g, price climbs for about {QUOTED["top in 1a"]} and
        {QUOTED["transition in 1g"]} periods; our runs average {base.top:.1f}. The fall in its panel
        a ends after about {QUOTED["transition in 1a"]}; ours average {base.trough:.1f}. Price
        overshoots in {QUOTED["overshooting runs"]} of the paper's 8 runs, and in
        {base.overshooting:.0%} of ours.
    """


def variances(page: Page, base: pd.Series) -> str:
    return f"""
        At the benchmark, the variance of price levels is {base["collusion level"]:.1f} under the
        cartel, {base["monopoly level"]:.1f} under a monopolist and {base["competition level"]:.1f}
        under competition. For price changes the three are
        {page.result("cartel_variance", base.collusion, 3)},
        {page.result("monopoly_variance", base.monopoly, 3)} and
        {page.result("competitive_variance", base.competition, 3)}. The cartel's $b_0$ is
        {page.result("passthrough", base["lag 0"], 3)}.
    """


def one_path(page: Page, base: pd.Series) -> str:
    return f"""
        Forming the cartel is worth {page.result("cartel_value", base["first value"], 0)}, against
        {page.result("competitive_value", base.competing, 0)} for competing, and its long-run value
        is {base["late value"]:.0f}. The chance of detection starts at {base["first chance"]:.1%}
        and ends at {base["late chance"]:.1%}. Along this path the Bellman equation holds to within
        {base.residual:.1f}.
    """


def against_benchmark(base: pd.Series, before: pd.Series) -> str:
    return f"""
        Here price peaks at {base.peak:.2f} and ends near {base.steady:.2f}, a level that it first
        reaches in period {base.arrival:.0f}. At the paper's benchmark the three are
        {before.peak:.2f}, {before.steady:.2f} and period {before.arrival:.0f}, and forming the
        cartel is worth {before["first value"]:.0f}.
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
        warn(message)
