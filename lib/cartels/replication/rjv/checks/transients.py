"""Figures 2, 3 and 5 and Claims 4.2 and 4.4: shares, profits and prices over time."""

from collections.abc import Mapping

import numpy as np

from cartels.replication.rjv.checks.common import (
    HORIZON,
    NOISE,
    Claim,
    Level,
    Margins,
    by_period,
    long_run,
)
from cartels.replication.rjv.experiments.comparison import CARTEL, COMPETITION, Comparison
from cartels.replication.rjv.experiments.readings import FIRST
from cartels.report import Check
from cartels.report.published import published
from cartels.rjv.dynamics import recurrent_classes
from cartels.rjv.market import bertrand

SLOW = (
    "The RJV cartel keeps a gap between the firms' costs for an extremely long time, but not for "
    "ever. Once it has closed, the cartel innovates more than competing firms do."
)
FREE_RIDING = "Competing firms in a joint venture lean on each other's laboratory and invest less."


def cartel_excess(levels: np.ndarray) -> np.ndarray:
    """The cartel's less competition's."""
    return levels[CARTEL] - levels[COMPETITION]


def outside_excess(study: Comparison, level: Level) -> Margins:
    return Margins(cartel_excess(level("outside_share")), γ=study.spillovers)


def rjv_price_excess(study: Comparison, level: Level) -> Margins:
    return Margins(cartel_excess(level("price"))[-1], γ=study.spillovers[-1:])


def price_cut(study: Comparison, level: Level, regime: int) -> Margins:
    """How far the price at the high spillover and in the RJV lies below that at γ = 0."""
    price = level("price")[regime]
    return Margins(price[0] - price[2:], γ=study.spillovers[2:])


def periods_cheaper(study: Comparison) -> int:
    """For how many periods, from the first, the RJV cartel's price is below RJV competition's."""
    cheaper = cartel_excess(study.path("price"))[-1, 1:] < -NOISE
    return int(np.cumprod(cheaper).sum())


def profit_ratios(study: Comparison) -> np.ndarray:
    """Industry profit in competition over that in the cartel, at the horizon."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.divide(*study.final("profit"))


def _almost_twice(study: Comparison) -> Margins:
    printed, ratios = published("rjv")["figure_3"]["profit_ratio"], profit_ratios(study)[:2]
    return Margins(np.minimum(ratios - 0.75 * printed, printed - ratios), γ=study.spillovers[:2])


def _twenty_or_so(study: Comparison) -> Margins:
    printed = published("rjv")["figure_5"]["periods_cheaper"]
    return Margins(printed / 2 - abs(periods_cheaper(study) - printed))


def _rjv_lead(study: Comparison, rivals: int) -> Margins:
    share = study.path("outside_share")[CARTEL]
    return by_period(study, share[:rivals] - share[-1], study.spillovers[:rivals])


def _sharp_cut(study: Comparison, level: Level) -> Margins:
    price = level("price")[CARTEL]
    return Margins(100 * (1 - price[2:] / price[0]) - 20, γ=study.spillovers[2:])


CLAIMS = [
    Claim(
        "Figure 2",
        "The RJV lets the cartel's industry expand faster, and for good",
        "the R&D cartel's outside share less the RJV cartel's, in every period",
        lambda s: _rjv_lead(s, 1),
    ),
    Claim(
        "Claim 4.2",
        "The outside share is lower in competition, in every period",
        "the cartel's expected outside share less competition's",
        lambda s: by_period(s, cartel_excess(s.path("outside_share")), s.spillovers),
        "At first the RJV cartel cuts costs faster than competing firms, which free-ride.",
    ),
    *long_run(
        "Claim 4.2",
        "The outside share is lower in competition",
        "the cartel's expected outside share less competition's",
        outside_excess,
        SLOW,
    ),
    Claim(
        "Claim 4.2",
        "Of the cartels, the RJV has the lowest outside share, in every period",
        "each other cartel's expected outside share less the RJV cartel's",
        lambda s: _rjv_lead(s, 3),
    ),
    Claim(
        "Figure 3",
        "With little or no spillover, profits in competition are almost twice the cartel's",
        "how far their ratio at the horizon lies inside the range from 1.5 to 2",
        _almost_twice,
        "The cartel earns more. Counting both competing firms but only one of the cartel's would "
        "give almost two, though at every spillover alike.",
        HORIZON,
    ),
    Claim(
        "Figure 3",
        "With little or no spillover, firms earn more in competition than in the cartel",
        "competition's expected industry profit less the cartel's, averaged over periods",
        lambda s: Margins(-cartel_excess(s.path("profit"))[:2, 1:].mean(1), γ=s.spillovers[:2]),
        "The cartel softens price competition by leaving one firm with a high cost.",
    ),
    *long_run(
        "Figure 5",
        "High spillovers cut the cartel's price sharply",
        "the percentage cut from the R&D cartel's price, less 20",
        _sharp_cut,
        "The cut is small until the gap between the firms' costs closes, long after the horizon.",
    ),
    Claim(
        "Figure 5",
        "The RJV cartel is cheaper than RJV competition for about 20 periods",
        "how far the number of periods lies inside the range from 10 to 30",
        _twenty_or_so,
        "It is cheaper at first, but only briefly. The spell lengthens with δ: see Table C.",
    ),
    *long_run(
        "Claim 4.4",
        "(i) The RJV cartel's price is above RJV competition's",
        "the difference in expected prices",
        rjv_price_excess,
        SLOW,
    ),
    *long_run(
        "Claim 4.4",
        "(ii) High spillovers lower the cartel's price",
        "the expected price at γ = 0 less that at the high spillover and in the RJV",
        lambda s, level: price_cut(s, level, CARTEL),
    ),
    *long_run(
        "Claim 4.4",
        "(ii) High spillovers lower the price in competition",
        "the expected price at γ = 0 less that at the high spillover and in the RJV",
        lambda s, level: price_cut(s, level, COMPETITION),
        f"{FREE_RIDING} The difference in price is small.",
    ),
    *long_run(
        "Section 4.3",
        "Markups are larger in the RJV cartel than in RJV competition",
        "the difference in expected markups, which in any one state are the same",
        lambda s, level: Margins(cartel_excess(level("markup"))[-1]),
    ),
]


def checks(subjects: Mapping[str, Comparison]) -> list[Check]:
    """Everything that the notebook checks."""
    study = subjects[FIRST]
    most = max(len(recurrent_classes(solution)) for solution in study.solutions.values())
    price = bertrand(study.solutions["competition", 0].model).price
    markup = float((price - np.arange(len(price))[:, None]).min())
    return [
        Check.claim(
            "Section 4.2",
            "Each environment has one recurrent class, so its limit is the same from any start",
            holds=most == 1,
            ours=f"at most {most}",
            rule="every positive probability counts as a link",
        ),
        *(claim.check(subjects) for claim in CLAIMS),
        Check.claim(
            "Section 4.3",
            "Markups are always positive",
            holds=markup > 0,
            ours=f"the least is {markup:.2f}",
            rule="price exceeds marginal cost in every state",
        ),
        *(
            Check.not_checkable(
                figure,
                "The distribution of costs over time",
                because="The text says nothing of what the figure shows, nor of its dates.",
            )
            for figure in ("Figure 11", "Figure 12")
        ),
    ]
