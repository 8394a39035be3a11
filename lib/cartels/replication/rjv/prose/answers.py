"""The sentences that open each page. Those on the paper appear only at its parameters."""

import numpy as np
import pandas as pd

from cartels.replication.rjv.checks import beyond as beyond_checks
from cartels.replication.rjv.checks.common import NOISE
from cartels.replication.rjv.checks.transients import cartel_excess, periods_cheaper, profit_ratios
from cartels.replication.rjv.experiments.comparison import REGIMES, Comparison, Grid
from cartels.replication.rjv.experiments.starts import ANY, Outlooks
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
    apart = f"{gap} apart" if gap else "equal"
    return (
        f"""
        With {_sharing(gamma)}, a research cartel {moves("discounted welfare", near)} if the firms'
        costs start {apart}, and {moves("it", anywhere)} if any pair of costs is as likely as any
        other.
    """
        + page.applies
        * "By this measure of ours, the paper's advice to allow it suits similar firms."
    )


def values(page: Page, study: Comparison) -> str:
    firm, cartel = study.value_gains[:, -1]

    def losses(gains: np.ndarray) -> str:
        lost = gains[gains < -NOISE]
        if not lost.size:
            return "never loses"
        return f"loses at {some_of(lost.size, gains.size)} pairs, by up to {-lost.min():.2g}%"

    paper = """So at its parameters the paper's claim that spillovers raise value holds everywhere
        for the cartel and for partial sharing, but not for competitors who share everything."""
    return f"""
        Averaged over all pairs of costs, sharing every innovation
        {moves("a competing firm's value", firm.mean())}; the firm {losses(firm)}. Sharing
        {moves("a cartel's value", cartel.mean())}; the cartel {losses(cartel)}.
        {page.applies * paper}
    """


def transients(page: Page, study: Comparison, equal: Comparison) -> str:
    """`equal` is `study` from equal starting costs."""
    uniform, alike = (start.final("price")[:, -1] for start in (study, equal))
    paper = f"""At its parameters and uniform start the paper's long-run ranking holds, but
        the cartel is cheaper for {periods_cheaper(study)} periods, not about 20, and without
        sharing competitors earn {profit_ratios(study)[0]:.1f} times the cartel's profit, not almost
        twice."""
    return f"""
        With full sharing, the price after {study.periods} periods averages {uniform[1]:.2f} under a
        research cartel and {uniform[0]:.2f} in competition if all starting costs are equally
        likely; from equal costs, {alike[1]:.2f} and {alike[0]:.2f}. {page.applies * paper}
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
    paper = """So at its parameters, and by this measure, the paper's advice to allow that cartel
        suits firms whose costs are alike."""
    return f"""
        By our discounted measure of welfare, a research cartel that shares every innovation is the
        best arrangement from {some_of(wins.sum(), wins.size)} pairs of starting costs, and from
        {some_of(wins.trace(), len(wins))} equal pairs. If all starts are equally likely, {overall}.
        {page.applies * paper}
    """


def sensitivity(page: Page, grid: Grid) -> str:
    studies = grid.values()
    firm, cartel = np.sum([s.value_gains[:, -1].min(axis=(1, 2)) < -NOISE for s in studies], axis=0)
    dearer = sum(cartel_excess(s.final("price"))[-1] > NOISE for s in studies)
    paper = """At these settings, which are ours since the paper names none, its statements about
        the cartel hold, and those on competitors' value, prices and consumer surplus hold only in
        part."""
    return f"""
        Full sharing lowers a competing firm's value at some costs in {some_of(firm, len(grid))}
        settings that we tried, and a cartel's in {cartel or "none"}. With full sharing, the
        cartel's price ends above competition's in {some_of(dearer, len(grid))}.
        {page.applies * paper}
    """


def beyond(page: Page, equal: Comparison, free: Comparison, verdicts: pd.DataFrame) -> str:
    """`verdicts` is `beyond.claim_map`."""
    none, *_, full = (
        f"up to {gain:.1f}%" if gain >= 0.05 else "next to nothing" if gain else "nothing"
        for gain in np.nan_to_num(beyond_checks.freedom_gains(equal, free)).max(axis=(1, 2))
    )
    ahead = verdicts.loc[verdicts["claim"] == "Cartel's welfare higher", "margin"] > 0
    paper = """So at its parameters the paper's equal investments are optimal only with full
        sharing. Its claims on how spillovers change a cartel's prices and welfare mostly hold."""
    return f"""
        Investing more in one firm adds {none} to a cartel's value without sharing, and {full} with
        full sharing. By our measure, a cartel that invests equally ends with more welfare than
        competition at {some_of(ahead.sum(), ahead.size)} points on our map of parameters.
        {page.applies * paper}
    """
