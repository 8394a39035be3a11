"""The few sentences that open each page. They are computed, so they hold for any parameters."""

from collections import Counter

import pandas as pd

from cartels.detection.model import Model
from cartels.replication.detection.checks.common import GRADUAL, PHASES, STEADY
from cartels.replication.detection.experiments.bands import Table
from cartels.replication.detection.experiments.measures import EARLY, STATIONARY
from cartels.replication.detection.experiments.study import DEVIATION, WRITTEN
from cartels.replication.detection.pages.accuracy import two_grids
from cartels.replication.detection.pages.explore import answer as explore
from cartels.replication.detection.pages.explore import out_of
from cartels.report import Check, Page, listed
from cartels.report.checks import joint_verdict

__all__ = ["deterministic_cost", "explore", "price_paths", "two_grids", "variance"]

CLIMB, OVERSHOOT = "faster-if-cost-varies", "benchmark-overshoots"  # the ids of their checks


def price_paths(page: Page, model: Model, base: pd.Series, checks: list[Check]) -> str:
    climb = (
        f"takes {base.length:.1f} periods on average to get"
        if base.length < STATIONARY
        else f"in {STATIONARY} periods does not get"
    )
    often = "all" if base.rising == 1 else f"{base.rising:.0%}"
    if 0.95 <= base.rising < 1:
        often = "nearly all"
    text = f"""
        A new cartel raises its price in {often} of its first {EARLY} periods, and {climb}
        three quarters of the way to the monopoly price. Once settled, it passes on
        {base["lag 0"]:z.0%} of a cost shock at once, against {model.price_passthrough:.0%} without
        a cartel.
    """
    if page.applies:
        path = "two-phase path (a climb, then a price that follows cost)"
        claims = {PHASES: path, CLIMB: "slower climb under steadier cost"}
        text += f"{_fare(checks, claims)}."
    return text


def variance(page: Page, base: pd.Series, table: Table, checks: list[Check]) -> str:
    text = f"""
        A settled cartel's price changes have a variance of {base.collusion:.3f}, against
        {base.competition:.3f} under competition. It passes on {base["lag 0"]:z.0%} of a cost shock
        at once, and {base.lagged:z.0%} over the next three periods.
    """
    if page.applies:
        cells = table.parts["With a cartel"]
        written, (other, allowed) = table.misses(WRITTEN, cells)[0], table.misses(DEVIATION, cells)
        needed = any(check.reading for check in checks if check.exhibit == "Result 3")
        text += f"""
            {_fare(checks, {STEADY: "low variance", GRADUAL: "slow pass-through"})}. Of its
            {table.printed[cells].size} printed cartel variances, {written} miss our sampling bands
            as the model is written. With buyers' variance read as a standard deviation, chosen for
            its fit, {other} do, and chance allows {allowed}.
            {"Part of Result 3 needs that reading." if needed else ""}
        """
    return text


def deterministic_cost(page: Page, base: pd.Series, rows: pd.DataFrame, checks: list[Check]) -> str:
    peak, steady = page.result("peak_price", base.peak), page.result("steady_price", base.steady)
    shape = (
        f"overshoots: it climbs to {peak} and falls back to {steady}"
        if base.overshoot > 0
        else f"does not overshoot: it ends near {steady}"
    )
    text = f"""
        With cost held still, the cartel's price {shape}, where a monopolist would charge
        {base.monopoly:g}. It overshoots in {out_of((rows.overshoot > 0).sum(), len(rows))}
        parameter sets{", on a coarse grid" if page.settings.method == "collocation" else ""}.
    """
    if page.applies:
        judged = [check for check in checks if check.scored and check.holds is not None]
        missed = Counter(check.exhibit for check in judged if not check.holds)
        where = listed(f"{count} in {exhibit}" for exhibit, count in missed.items())
        read = " under at least one reading" if any(check.reading for check in judged) else ""
        text += f"""
            {_fare(checks, {OVERSHOOT: "claim that price can overshoot"})}. With its misprints
            corrected, {out_of(len(judged) - missed.total(), len(judged))} statements that we check
            hold{read} on our version of its grid, which may differ in unstated
            details{f"; we miss {where}" if where else ""}.
        """
    return text


def _fare(checks: list[Check], claims: dict[str, str]) -> str:
    """How main claims fare, each under the name given."""
    verdicts = {
        name: joint_verdict([c for c in checks if c.scored and claim in (c.supports, c.id)])
        for claim, name in claims.items()
    }
    if len(claims) > 1 and len(shared := set(verdicts.values())) == 1:
        return f"The paper's {listed(verdicts)} are {shared.pop()}"
    return "The paper's " + ", and its ".join(f"{name} is {v}" for name, v in verdicts.items())
