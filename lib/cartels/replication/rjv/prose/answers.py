"""The sentences that open each page. Those on the paper appear only at its parameters."""

import numpy as np
import pandas as pd

from cartels.replication.rjv.checks import beyond as beyond_checks
from cartels.replication.rjv.checks.common import NOISE
from cartels.replication.rjv.checks.transients import cartel_excess, periods_cheaper, profit_ratios
from cartels.replication.rjv.experiments.comparison import REGIMES, Comparison, Grid
from cartels.replication.rjv.experiments.starts import ANY, Outlooks, costs
from cartels.replication.rjv.prose.words import moves, some_of
from cartels.replication.rjv.tables import best_by_start
from cartels.report import Page


def _sharing(spillover: float) -> str:
    return {0.0: "no sharing", 1.0: "full sharing"}.get(spillover, f"a spillover of {spillover:g}")


def explore(page: Page, found: Outlooks) -> str:
    settings = page.settings
    gamma, gap = settings.spillover, settings.gaps[0]
    rivals, cartel = (found[regime, gamma, settings.cost_shock_probability] for regime in REGIMES)
    near, anywhere = cartel.gain(rivals, gap), cartel.gain(rivals, ANY)
    page.result("cartel_gain_from_least_gap", near)
    page.result("cartel_gain_from_any_start", anywhere)
    low, high = costs(settings.max_cost, gap)
    start = f"costs start at {low} and {high}" if gap else f"both firms' costs start at {low}"
    paper = """The paper, judging by the long run, prefers this cartel to other collaborations; at
        its parameters our discounted measure agrees only if costs are nearly equal."""
    return f"""
        With {_sharing(gamma)}, choosing research budgets as a cartel instead of separately
        {moves("discounted welfare", near)} if {start}, and {moves("it", anywhere)} if all starting
        costs are equally likely. {page.applies * paper}
    """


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
    overall = "several tie" if best[1:] else f"{kind} with {_sharing(best[0][1])} is best"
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


def beyond(page: Page, equal: Comparison, free: Comparison, verdicts: pd.DataFrame) -> str:
    """`verdicts` is `beyond.claim_map`."""
    none, *_, full = (
        f"up to {gain:.1f}%" if gain >= 0.05 else "next to nothing" if gain else "nothing"
        for gain in np.nan_to_num(beyond_checks.freedom_gains(equal, free)).max(axis=(1, 2))
    )
    ahead = verdicts.loc[verdicts["claim"] == "Cartel's welfare higher", "margin"] > 0
    paper = """Across them, the paper's claims on how spillovers change prices and welfare
        mostly hold for the cartel, and are more fragile for competitors."""
    return f"""
        The paper's research cartel invests equally in its two firms. Favouring one adds {none} to
        its value without sharing, and {full} with full sharing. By our measure, and from the
        paper's start, the equal cartel ends with more welfare than competition at
        {some_of(ahead.sum(), ahead.size)} settings that we mapped. {page.applies * paper}
    """
