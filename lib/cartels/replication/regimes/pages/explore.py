"""What the explorer shows and says."""

from cartels.replication.regimes.checks.explore import diagnostics
from cartels.replication.regimes.experiments.explore import Survey
from cartels.replication.regimes.experiments.paper import printed
from cartels.replication.regimes.experiments.summaries import ERRORS, Estimate, quote
from cartels.report import Page
from cartels.report.charts import Panel, lines
from cartels.report.explorer import Position


def posteriors(survey: Survey) -> list[Panel]:
    """The explorer's panels."""

    def panel(name: str, x: str, title: str, marks: dict[str, float]) -> Panel:
        y = "Density, as a share of its peak"
        curves = survey.curves[name].rename(columns={"x": x, "height": y})
        return lines(curves, x=x, y=y, title=title, marks=marks, span=(0, 1.1))

    theirs = {"the paper's estimate": printed("table_2").loc["supply_slope", "median"]}
    return [
        panel(
            "price_effect",
            "Rise in the price, %",
            "The gap between regimes",
            {"no effect": 0},
        ),
        panel("supply_slope", "Slope of supply", "How steep supply is", theirs),
    ]


def sentence(survey: Survey, position: Position) -> str:
    slope, effect = (survey.at(name, position) for name in ("supply_slope", "price_effect"))
    return (
        f"The median supply slope is {slope['median']:.2f} (95% interval {slope['low']:.2f} to "
        f"{slope['high']:.2f}), and the price is {effect['median']:.0f}% higher in the collusive "
        f"regime ({effect['low']:.0f}% to {effect['high']:.0f}%)."
    )


def precision(page: Page, survey: Survey) -> str:
    """The largest Monte Carlo errors, beside the differences that the sliders make."""
    texts = []
    for name, decimals in (("supply_slope", 2), ("price_effect", 1)):
        medians, error = survey.summary[name]["median"], survey.summary[name]["error"].max()
        spread = Estimate(medians.max() - medians.min(), 2 * ERRORS * error)
        texts += [quote(page, f"{name}_error", Estimate(error, error))]
        texts += [quote(page, f"{name}_spread", spread, decimals)]
    return (
        f"The Monte Carlo standard error of a median slope is at most {texts[0]}, and the sliders "
        f"move that median by up to {texts[1]}. For the price effect, the error is at most "
        f"{texts[2]} percentage points, and the sliders move it by up to {texts[3]}."
    )


def answer(page: Page, survey: Survey) -> str:
    ends, home = [], {slider.name: slider.home for slider in survey.sliders}
    for name, decimals in (("price_effect", 0), ("supply_slope", 2)):
        rows = survey.summary[name]
        medians, drift = rows["median"], ERRORS * rows["error"].max()
        page.result(name, survey.at(name, home)["median"], drift=drift)  # for sweeps
        for end in ("min", "max"):
            ends.append(quote(page, f"{name}_{end}", Estimate(medians.agg(end), drift), decimals))
    rows = survey.summary["price_effect"]
    width = Estimate((rows["high"] - rows["low"]).max() / 2, 3 * ERRORS * rows["error"].max())
    text = (
        "Given two regimes and independent weeks, we put the railroads' collusive price "
        f"{ends[0]}% to {ends[1]}% above a price war's across the sliders, give or take "
        f"{quote(page, 'price_effect_margin', width, 0)} points. The same sliders take the median "
        f"slope of supply from {ends[2]} to {ends[3]}."
    )
    if page.applies:
        slopes = []
        for name, free in (("as_written", True), ("uncorrelated", False)):
            row = survey.at("supply_slope", home | {"correlated_shocks": free})
            slopes.append(
                quote(page, f"slope_{name}", Estimate(row["median"], ERRORS * row["error"]))
            )
        theirs = printed("table_2").loc["supply_slope", "median"]
        text += (
            f" The paper's is {theirs:.3f}; sampled exactly, its printed priors give {slopes[0]}, "
            f"or {slopes[1]} with uncorrelated shocks, a reading that we chose for its fit."
        )
    if not all(entry.passed for entry in diagnostics(survey)):
        text += " Some chains are too short to rely on: run more iterations."
    return text
