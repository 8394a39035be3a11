"""The sentences that open each page. Those on the paper appear only at its parameters."""

import numpy as np

from cartels._released.rjv.tables import best_by_start
from cartels.replication.rjv.checks.common import NOISE
from cartels.replication.rjv.checks.transients import cartel_excess, periods_cheaper, profit_ratios
from cartels.replication.rjv.experiments.comparison import Comparison, Grid
from cartels.replication.rjv.pages.beyond import answer as beyond
from cartels.replication.rjv.pages.beyond import some_of
from cartels.replication.rjv.pages.explore import answer as explore
from cartels.replication.rjv.pages.explore import moves, sharing
from cartels.report import Page

__all__ = ["beyond", "explore", "sensitivity", "transients", "values", "welfare"]


def values(page: Page, study: Comparison) -> str:
    firm, cartel = study.value_gains[:, -1]

    def losses(gains: np.ndarray) -> str:
        lost = gains[gains < -NOISE]
        if not lost.size:
            return "never loses"
        return f"loses at {some_of(lost.size, gains.size)} pairs, by up to {-lost.min():.2g}%"

    paper = """At the paper's parameters, those losses are the only exceptions to its claim that
        firms are worth more with spillovers than without."""
    return f"""
        Averaged over all pairs of costs, sharing every innovation
        {moves("a competing firm's value", firm.mean())}; the firm {losses(firm)}. Sharing
        {moves("a research cartel's value", cartel.mean())}; the cartel {losses(cartel)}.
        {page.applies * paper}
    """


def transients(page: Page, study: Comparison, equal: Comparison) -> str:
    """`equal` is `study` from equal starting costs."""
    uniform, alike = (start.final("price")[:, -1] for start in (study, equal))
    paper = f"""At the paper's parameters and start the cartel ends up dearer, as claimed, over any
        realistic horizon. But it is cheaper for the first {periods_cheaper(study)} periods, not
        about 20, and without sharing competitors earn {profit_ratios(study)[0]:.1f} times a
        cartel's profit, not almost twice."""
    return f"""
        With full sharing and all starting costs equally likely, the expected price in period
        {study.periods} is {uniform[1]:.2f} under a research cartel and {uniform[0]:.2f} in
        competition; from equal costs, {alike[1]:.2f} and {alike[0]:.2f}. {page.applies * paper}
    """


def welfare(page: Page, study: Comparison) -> str:
    discounted = study.discounted("welfare")
    wins = (
        best_by_start(study)["RJV cartel's lead"].to_numpy().reshape(discounted.shape[2:]) > NOISE
    )
    means = discounted.mean(axis=(2, 3)).ravel()
    best = [
        key for key, mean in zip(study.solutions, means, strict=True) if mean > means.max() - NOISE
    ]
    kind = {"competition": "competition", "cartel": "a cartel"}[best[0][0]]
    overall = "several tie" if best[1:] else f"{kind} with {sharing(best[0][1])} is best"
    paper = f"""The paper favours that cartel for the long run, but at its parameters and start
        the cartel still trails in period {study.periods}, and catches up only in a remote limit."""
    return f"""
        By our discounted measure of welfare, a research cartel that shares every innovation is best
        from {some_of(wins.sum(), wins.size)} pairs of starting costs, and from
        {some_of(wins.trace(), len(wins))} equal pairs. If all starts are equally likely, {overall}.
        {page.applies * paper}
    """


def sensitivity(page: Page, grid: Grid) -> str:
    studies = grid.values()
    firm, cartel = np.sum([s.value_gains[:, -1].min(axis=(1, 2)) < -NOISE for s in studies], axis=0)
    dearer = sum(cartel_excess(s.final("price"))[-1] > NOISE for s in studies)
    richer = sum(s.value_gains[0, -1].mean() > NOISE for s in studies)
    paper = """The paper's text omits its settings. At ours, what its Section 5 says of the cartel
        holds, and what it says of competitors holds only in part."""
    return f"""
        Averaged over costs, sharing every innovation raises a competing firm's value in
        {some_of(richer, len(grid))} settings that we tried. The firm loses at some costs in
        {some_of(firm, len(grid))}, and a research cartel in {cartel or "none"}; the cartel's price
        ends above competition's in {some_of(dearer, len(grid))}. {page.applies * paper}
    """
