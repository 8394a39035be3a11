"""What several notebooks say alike."""

import math
from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd

from cartels.replication.rjv.checks.common import readings_table, scale
from cartels.replication.rjv.experiments.readings import FIRST
from cartels.report import Claim, Page
from cartels.rjv.model import Primitives, Solution


def degree(spillover: float) -> str:
    """A spillover in words, for a legend or a panel's title."""
    return {0.0: "No sharing", 1.0: "Full sharing"}.get(spillover, f"{100 * spillover:g}% shared")


def idle(solutions: Iterable[Solution]) -> str:
    """The main fact, if it is that nobody does any research."""
    if any(solution.investment.any() for solution in solutions):
        return ""
    return "Research never pays here, so nobody invests, and neither sharing nor a cartel matters."


def left_out(gains: pd.DataFrame | np.ndarray) -> str:
    """Why some of `comparison.percent_gain`'s results are missing, if any are."""
    if not np.isnan(np.asarray(gains)).any():
        return ""
    return """These percentages leave out the costs at which a value is next to nothing, less than a
        millionth of the largest."""


def places(industry: Primitives, usual: int) -> int:
    """The decimals for a sum of money: `usual` in the paper's market, and more in a smaller one."""
    return usual + max(0, -round(math.log10(scale(industry))))


def smallest_margins(page: Page, claims: Iterable[Claim], subjects: Mapping) -> pd.DataFrame:
    """Introduce Table B, and return it.

    For the paper's run it has the claims that fail, in every setting. Any other run judges no
    claim, so it gets the margin of every comparison.
    """
    if not page.applies:
        page.say("""
            This run is not the paper's, so it neither confirms nor refutes any of its claims.
            Table B makes the same comparisons at your parameters. A margin is positive if the
            statement describes your industry, zero if the two sides are equal, and negative if
            the reverse holds.
        """)
        margins = {claim.statement: claim.test(subjects[FIRST])[1] for claim in claims}
        return pd.Series(margins, name="Margin").rename_axis("Comparison").to_frame()
    table = readings_table(claims, subjects).T.rename_axis("Setting")
    failing = "\n".join(f"{n}. {claim}." for n, claim in enumerate(table, 1))
    page.say(f"Table B has these claims, which fail as written:\n\n{failing or 'None.'}")
    table.columns = [f"({n}) {claim.partition(':')[0]}" for n, claim in enumerate(table, 1)]
    return table
