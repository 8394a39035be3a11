"""What the page beyond the paper shows: the free cartel, and the map of the claims."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle

from cartels.replication.rjv.checks import beyond
from cartels.replication.rjv.checks.beyond import FAILS, HOLDS, TIE, UNDEFINED, freedom_gains
from cartels.replication.rjv.checks.common import money_noise
from cartels.replication.rjv.experiments.comparison import CARTEL, Comparison
from cartels.replication.rjv.pages.common import degree, idle, left_out, places
from cartels.report import Page, listed, style
from cartels.rjv.model import Primitives

Exhibit = tuple[Figure, pd.DataFrame]  # a figure, and the data behind it
VERDICTS = {HOLDS: style.SKY, TIE: "#D5D7DB", FAILS: style.VERMILION, UNDEFINED: style.INK}


def freedom_figure(equal: Comparison, free: Comparison) -> Exhibit:
    """What free choice adds to the cartel's value."""
    titles = (f"γ = {gamma:g}" for gamma in equal.spillovers)
    maps = dict(zip(titles, freedom_gains(equal, free), strict=True))
    largest = max(np.nan_to_num(list(maps.values())).max(), 1)
    figure, data = state_maps(maps, 2, "Gain in value (%)", Normalize(0, largest), "Blues")
    for panel, gamma in zip(figure.axes, equal.spillovers, strict=False):  # the scale comes last
        panel.set_title(degree(gamma))
    return figure, data


def freedom_text(page: Page, gains: np.ndarray) -> str:
    """`gains` is `beyond.freedom_gains`."""
    none, low, high, _ = np.nanmax(gains, axis=(1, 2))
    return f"""
        Free choice adds up to {page.result("largest_gain_from_freedom", none, 1)}% to the cartel's
        value without spillovers, {page.result("largest_gain_from_freedom_low", low, 1)}% at the
        low spillover and {page.result("largest_gain_from_freedom_high", high, 1)}% at the high
        one. In the joint venture neither firm can be favoured, since every success serves both.
        {left_out(gains)}
    """


def policy_table(equal: Comparison, free: Comparison) -> pd.DataFrame:
    """Competition and both kinds of cartel: the long run, and the present value of all periods."""

    def rows(study: Comparison) -> np.ndarray:
        levels = study.final("price_paid"), study.final("welfare"), study.limit("welfare")
        return np.dstack([*levels, study.discounted("welfare").mean(axis=(2, 3))])

    date, regimes = f"t = {equal.periods}", ("competition", "equal cartel", "free cartel")
    return pd.DataFrame(
        np.vstack([*rows(equal), rows(free)[CARTEL]]),
        index=pd.MultiIndex.from_product([regimes, equal.spillovers], names=["Regime", "γ"]),
        columns=[f"Price paid, {date}", f"Welfare, {date}", "Welfare, limit", "Discounted welfare"],
    )


def policy_text(page: Page, table: pd.DataFrame) -> str:
    """`table` is `policy_table`."""
    discounted = table["Discounted welfare"]
    distinct = discounted.drop(("free cartel", 1))  # with full sharing it is the equal cartel
    top = distinct >= distinct.max() - money_noise(page.settings)
    (regime, spillover), *tied = distinct.index[top]
    name = f"the {regime}" if "cartel" in regime else regime
    best = f"The best environment is **{name} at γ = {spillover:g}**."
    sharing = discounted.xs(1, level="γ") - discounted.xs(0, level="γ")
    lead = discounted["free cartel", 1] - discounted["competition", 1]
    n = places(page.settings, 1)
    return f"""
        From a uniform start, going from no spillover to a joint venture changes discounted welfare
        by {page.result("sharing_gain_competition", sharing["competition"], n)} in competition, by
        {page.result("sharing_gain_equal_cartel", sharing["equal cartel"], n)} in the equal cartel
        and by {page.result("sharing_gain_free_cartel", sharing["free cartel"], n)} in the free one.
        Forming a cartel within the joint venture changes it by
        {page.result("cartel_gain_in_rjv", lead, n)}.
        {"Several environments tie for the best." if tied else best}
    """


def claims_figure(
    verdicts: pd.DataFrame,
    claims: Sequence[str],
    spillovers: Sequence[float],
    home: Primitives | None = None,
) -> Exhibit:
    """A panel over (δ, α) for each claim, with each cell cut into a strip for each γ.

    The cell of the `home` model is framed, if it is on the map. Released notebooks draw this.
    """
    alphas, deltas = sorted({*verdicts["α"]}), sorted({*verdicts["δ"]})
    rows = len(claims) // 2
    figure, axes = style.panels(rows, 2, height=1.75 * rows + 0.6)
    for panel, claim in zip(axes, claims, strict=True):
        cells = verdicts[verdicts["claim"] == claim].set_index(["α", "δ", "γ"])["verdict"]
        gammas = [g for g in spillovers if g in cells.index.unique("γ")] or spillovers
        cells = cells.reindex(pd.MultiIndex.from_product([alphas, deltas, gammas]))
        codes = cells.fillna(UNDEFINED).map([*VERDICTS].index).to_numpy().reshape(len(alphas), -1)
        grid = pd.DataFrame(codes, index=[f"{alpha:g}" for alpha in alphas])
        look = {"cmap": [*VERDICTS.values()], "vmin": 0, "vmax": 3, "linewidths": 0.15}
        step = -(-len(alphas) // 10)
        sns.heatmap(grid, cbar=False, xticklabels=False, yticklabels=step, ax=panel, **look)
        panel.set_ylim(0, len(alphas))
        panel.vlines(range(0, codes.shape[1], len(gammas)), 0, len(alphas), "white", linewidth=3)
        panel.hlines(range(len(alphas)), 0, codes.shape[1], "white", linewidth=1.5)
        if home and home.investment_efficacy in alphas and home.cost_shock_probability in deltas:
            left = deltas.index(home.cost_shock_probability) * len(gammas)
            corner = left, alphas.index(home.investment_efficacy)
            panel.add_patch(Rectangle(corner, len(gammas), 1, fill=False, linewidth=1.5, zorder=3))
        panel.set_title(f"{claim} (γ = {', '.join(f'{g:g}' for g in gammas)})", size=9)
        ticks = np.arange(0, len(deltas), -(-len(deltas) // 8))
        panel.set_xticks((ticks + 0.5) * len(gammas), [f"{deltas[tick]:g}" for tick in ticks])
        panel.tick_params(labelsize=8, length=0, labelrotation=0)
    for panel in axes[-2:]:
        panel.set_xlabel("δ, the chance of a cost shock")
    figure.supylabel("α, the efficacy of investment")
    shown = [verdict for verdict in VERDICTS if verdict in {HOLDS, FAILS, *verdicts["verdict"]}]
    patches = [Patch(color=VERDICTS[verdict], label=verdict) for verdict in shown]
    figure.legend(handles=patches, loc="outside lower center", ncols=3)
    return figure, verdicts[verdicts["claim"].isin([*claims, ""])].reset_index(drop=True)


def solvers_text(page: Page, verdicts: pd.DataFrame) -> str:
    """How `beyond.claim_map` was solved."""
    ahead = verdicts.loc[verdicts["claim"] == "Cartel's welfare higher", "margin"] > 0
    page.result("percent_of_map_with_cartel_ahead", 100 * ahead.mean())  # the answer gives it
    sentences = {
        beyond.FOLLOWED: "Iteration did not settle at (α, δ) = {}, so we used path-following.",
        beyond.UNSOLVED: "No method found an equilibrium at (α, δ) = {}.",
    }
    said = [
        sentence.format(listed(pairs))
        for method, sentence in sentences.items()
        if (pairs := beyond.pairs_solved_by(verdicts, method))
    ]
    return " ".join([*said, "The game may have other equilibria than the one that we find."])


def answer(page: Page, equal: Comparison, free: Comparison, verdicts: pd.DataFrame) -> str:
    """The sentences that open the page. `verdicts` is `beyond.claim_map`."""
    none, *_, full = (
        f"up to {gain:.1f}%" if gain >= 0.05 else "next to nothing" if gain else "nothing"
        for gain in np.nan_to_num(freedom_gains(equal, free)).max(axis=(1, 2))
    )
    ahead = verdicts.loc[verdicts["claim"] == "Cartel's welfare higher", "margin"] > 0
    paper = """Across those settings, the paper's claims on how spillovers change prices and welfare
        mostly hold for the cartel, and are more fragile for competitors."""
    return f"""
        {idle([*equal.solutions.values(), *free.solutions.values()])}
        The paper's research cartel invests equally in its two firms. Favouring one adds {none} to
        its value without sharing, and {full} with full sharing. The cartel that invests equally
        ends with more welfare than competition at {some_of(ahead.sum(), ahead.size)} settings that
        we solved. That is net of research spending, with all starting costs equally likely.
        {page.applies * paper}
    """


def some_of(count: int, total: int) -> str:
    """Such as "3 of the 4", "none of the 4" or "all 4"."""
    if count == total:
        return f"all {total:,}"
    return f"{count:,} of the {total:,}" if count else f"none of the {total:,}"


def state_maps(
    maps: Mapping[str, np.ndarray], columns: int, label: str, norm: Normalize, colours: str
) -> Exhibit:
    """A heat map over (c_A, c_B) for each entry of `maps`, all on one scale."""
    rows = len(maps) // columns
    height = rows * 6.2 / max(columns, 3) + 0.6
    width = style.NARROW if columns <= 2 else style.WIDTH
    figure, axes = style.panels(rows, columns, height=height, width=width, sharex=True, sharey=True)
    for panel, (title, values) in zip(axes, maps.items(), strict=True):
        image = over_states(panel, title, values, norm=norm, cmap=colours)
    figure.supxlabel("Firm A's marginal cost")
    figure.supylabel("Firm B's marginal cost")
    figure.colorbar(image, ax=axes, label=label, format="{x:g}", aspect=12 * rows + 4)
    return figure, by_state(maps)


def over_states(panel: Axes, title: str, values: np.ndarray, **options: Any) -> Any:
    """A heat map of an array indexed [c_A, c_B], with c_A across. Returns its mesh."""
    step = -(-len(values) // 4) + 1
    options |= {"xticklabels": step, "yticklabels": step, "rasterized": True}
    sns.heatmap(values.T, cbar=False, ax=panel, **options)
    panel.set_ylim(0, len(values))
    panel.tick_params(length=0, labelrotation=0)
    panel.set_title(title, size=9)
    return panel.collections[0]


def by_state(arrays: Mapping[str, np.ndarray]) -> pd.DataFrame:
    """Arrays indexed [c_A, c_B] as columns, with a row for each state: a figure's data."""
    costs = range(len(next(iter(arrays.values()))))
    index = pd.MultiIndex.from_product([costs, costs], names=["c_A", "c_B"])
    return pd.DataFrame({name: array.ravel() for name, array in arrays.items()}, index=index)
