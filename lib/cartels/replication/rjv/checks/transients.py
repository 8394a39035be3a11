"""Figures 2, 3 and 5 and Claims 4.2 and 4.4: shares, profits and prices over time."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from cartels.replication.rjv.checks.common import (
    NOISE,
    Margins,
    by_period,
    in_money,
    judge,
    margins_of,
    mean,
    positive,
    readings_table,
    tabled,
    verdict,
)
from cartels.replication.rjv.experiments.comparison import CARTEL, COMPETITION, Comparison
from cartels.replication.rjv.experiments.readings import (
    ALL_READINGS,
    FIRST,
    LIMIT,
    READINGS,
    with_limit,
)
from cartels.report import Check, Claims, across
from cartels.report.published import published
from cartels.rjv.dynamics import recurrent_classes

FREE_RIDING = "Competing firms in a joint venture lean on each other's laboratory and invest less."
LAGGARD = "From unequal costs the cartel leaves one firm behind, which softens price competition."
PROFIT_RATIO = "profits-almost-twice"  # the ids under which failures count
LONG_RUN_PRICE = "long-run-price-in-competition"
AVERAGED = "Averaged over periods"
UNDATED = {AVERAGED: "the claim names no date, and we chose the mean over periods for its fit"}


def cartel_excess(levels: np.ndarray) -> np.ndarray:
    """The cartel's less competition's."""
    return levels[CARTEL] - levels[COMPETITION]


def price_cut(study: Comparison, regime: int, averaged: bool = False) -> Margins:
    """How far the last or mean price at the high spillover and in the RJV lies below γ = 0's."""
    price = (mean(study, "price") if averaged else study.final("price"))[regime]
    return Margins(price[0] - price[2:], γ=study.spillovers[2:])


def falls_with_spillover(study: Comparison, outcome: str, regime: int) -> Margins:
    """The fall in an outcome at the horizon from each spillover to the next."""
    return Margins(-np.diff(study.final(outcome)[regime]), γ=study.spillovers[1:])


def percent_price_cut(study: Comparison) -> float:
    """The lesser cut in the cartel's last price, at the high spillover and in the RJV."""
    price = study.final("price")[CARTEL]
    return float(100 * (1 - price[2:].max() / price[0]))


def periods_cheaper(study: Comparison) -> int:
    """For how many periods, from the first, the RJV cartel's price is below RJV competition's."""
    cheaper = cartel_excess(study.path("price"))[-1, 1:] < -NOISE
    return int(np.cumprod(cheaper).sum())


def profit_ratios(study: Comparison) -> np.ndarray:
    """Industry profit in competition over that in the cartel, at the horizon."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.divide(*study.final("profit"))


def _rjv_lead(shares: np.ndarray) -> np.ndarray:
    return shares[CARTEL, :-1] - shares[CARTEL, -1]


RIVALS_PRICE = positive(
    "Claim 4.4",
    "(ii) High spillovers lower the price in competition",
    "the expected price at γ = 0 less that at the high spillover and in the RJV",
    lambda s: price_cut(s, COMPETITION),
    f"{FREE_RIDING} Their price ends about 1% higher. That counts under Section 5, which speaks "
    "of the long term.",
    shown_in="Figure 5",
)
MARKUPS = positive(
    "Section 4.3",
    "Those markups explain the RJV cartel's higher price",
    "the part of the difference in price that is markup, less the part that is cost",
    lambda s: Margins(cartel_excess(s.final("markup") - s.final("cost"))[-1]),
    f"Most of the difference is cost. {LAGGARD} The limit cannot rescue this: there, as from equal "
    "costs, the cartel has no higher price to explain.",
)
# Section 5 draws these from the two figures.
REPEATS = [
    positive(
        figure,
        f"In competition the {name} ends lower as γ rises, as Section 5 says",
        "the fall from each γ to the next, at the horizon",
        partial(falls_with_spillover, outcome=outcome, regime=COMPETITION),
        FREE_RIDING,
        role="detail",
        counted_in=LONG_RUN_PRICE,
    )
    for figure, name, outcome in (
        ("Figure 2", "outside share", "outside_share"),
        ("Figure 5", "price", "price"),
    )
]
CLAIMS = [
    positive(
        "Figure 2",
        "The RJV lets the cartel's industry expand faster, and for good",
        "the R&D cartel's outside share less the RJV cartel's, in every period",
        lambda s: by_period(s, _rjv_lead(s.path("outside_share"))[:1], s.spillovers[:1]),
    ),
    positive(
        "Claim 4.2",
        "At each spillover, the mean outside share is lower in competition",
        "the cartel's expected outside share less competition's, averaged over periods",
        lambda s: Margins(cartel_excess(mean(s, "outside_share")), γ=s.spillovers),
        shown_in="Figure 2",
    ),
    positive(
        "Claim 4.2",
        "Of the cartels, the RJV has the lowest mean outside share",
        "each other cartel's expected outside share less the RJV cartel's, averaged over periods",
        lambda s: Margins(_rjv_lead(mean(s, "outside_share")), γ=s.spillovers[:-1]),
        shown_in="Figure 2",
    ),
    positive(
        "Figure 3",
        "With little or no spillover, firms earn more in competition than in the cartel",
        "competition's expected industry profit less the cartel's, averaged over periods",
        lambda s: in_money(s, -cartel_excess(mean(s, "profit"))[:2], γ=s.spillovers[:2]),
        f"{LAGGARD} This is the direction of the ratio above, which counts.",
        role="detail",
        counted_in=PROFIT_RATIO,
    ),
    positive(
        "Claim 4.4",
        "(i) In the long run the RJV cartel's price is above RJV competition's",
        "the difference in expected prices at the horizon",
        lambda s: Margins(cartel_excess(s.final("price"))[-1]),
        shown_in="Table A",
    ),
    positive(
        "Claim 4.4",
        "(ii) High spillovers lower the cartel's price",
        "the expected price at γ = 0 less that at the high spillover and in the RJV, at the "
        "horizon",
        lambda s: price_cut(s, CARTEL),
        shown_in="Table A",
    ),
    RIVALS_PRICE,
    positive(
        "Section 4.3",
        "Markups are larger in the RJV cartel than in RJV competition",
        "the difference in expected markups at the horizon; in any one state they are the same",
        lambda s: Margins(cartel_excess(s.final("markup"))[-1]),
    ),
    MARKUPS,
]


def _numbers(subjects: Mapping[str, Comparison]) -> list[Check]:
    """The only two numbers that the paper reports, under every reading."""
    printed = published("rjv")

    def ratio(study: Comparison) -> Check:
        twice, ratios = printed["figure_3"]["profit_ratio"], profit_ratios(study)[:2]
        return Claims("Figure 3").about(
            "With little or no spillover, profits in competition are almost twice the cartel's",
            max(ratios, key=lambda found: abs(found - twice)),
            twice,
            id=PROFIT_RATIO,
            gap="At Table 2's parameters the cartel earns more. Counting both competing firms "
            "but only one of the cartel's would give almost two, though at every spillover alike.",
        )

    def spell(study: Comparison) -> Check:
        return Claims("Figure 5").about(
            "The RJV cartel is cheaper than RJV competition for about 20 periods",
            periods_cheaper(study),
            printed["figure_5"]["periods_cheaper"],
            gap="At Table 2's parameters it is cheaper at first, but only briefly. The spell "
            "lengthens with δ, and with double cuts: see Tables C and D.",
        )

    def tried(check: Callable[[Comparison], Check]) -> Check:
        names = [name for name in subjects if name in (FIRST, *READINGS)]
        return across({name: check(subjects[name]) for name in names}, READINGS)

    return [tried(ratio), tried(spell)]


def _starts(study: Comparison) -> Check:
    uniform, equal = (s.final("price")[:, -1] for s in (study, replace(study, equal_start=True)))
    return Claims("Section 4.2").that(
        "The distributions converge, so that the uniform start does not affect the results",
        np.sign(cartel_excess(uniform)) == np.sign(cartel_excess(equal)),
        f"{uniform[CARTEL]:.2f} from the uniform start, {equal[CARTEL]:.2f} from equal costs",
        "the RJV cartel's price (ours) lies on the same side of RJV competition's from both "
        "starts, at ten times our horizon or else in the limit",
        gap="The limit is the same from any start, as the paper says. But the RJV cartel does not "
        "come near it in any horizon that could be iterated (Figure A), though its path looks "
        "flat. It is the dearer only because it has not.",
    )


def checks(subjects: Mapping[str, Comparison]) -> list[Check]:
    """Everything that the notebook checks."""
    study, subjects = subjects[FIRST], with_limit(subjects)
    margins = {claim.statement: margins_of(claim, subjects) for claim in CLAIMS}
    margins[RIVALS_PRICE.statement][AVERAGED] = price_cut(study, COMPETITION, averaged=True)
    found = [
        Claims("Section 4.2").always(
            "Each environment has one recurrent class, so its limit is the same from any start",
            [len(recurrent_classes(solution)) == 1 for solution in study.solutions.values()],
            "environments, counting every positive probability as a link",
        ),
        across({n: _starts(subjects[n]) for n in ("Long horizon", LIMIT)}, ALL_READINGS),
        *_numbers(subjects),
        Claims("Figure 5").unknown(
            "High spillovers cut the cartel's price drastically",
            "The paper puts no number on it. Ours is the smaller cut from the R&D cartel's price "
            "at the horizon. The direction counts under Claim 4.4(ii).",
            ours=f"by {percent_price_cut(study):.1f}%",
            shown_in="Table D",
        ),
        *(
            verdict(c, margins[c.statement], READINGS if c is MARKUPS else ALL_READINGS | UNDATED)
            for c in CLAIMS
        ),
        *judge(REPEATS, subjects),
        Claims("Section 4.3").always(
            "Markups are always positive",
            study.final("markup") > 0,
            "environments; logit demand puts them above 1/λ",
            role="identity",
        ),
        *(
            Claims(figure).unknown(
                "The distribution of costs over time",
                "The text says nothing of what the figure shows, nor of its dates.",
            )
            for figure in ("Figure 11", "Figure 12")
        ),
    ]
    return tabled(found, readings_table(CLAIMS, subjects))
