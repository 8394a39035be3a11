"""Figures 7 to 10 and the statements of Section 5, at four pairs (α, δ) of our choosing."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from cartels.replication.rjv.checks import transients, values, welfare
from cartels.replication.rjv.checks.common import HORIZON, Claim, Margins
from cartels.replication.rjv.experiments.comparison import (
    CARTEL,
    COMPETITION,
    REGIMES,
    Comparison,
    Grid,
)
from cartels.replication.rjv.experiments.readings import readings
from cartels.report import Check

OURS = "α and δ are ours, since the paper does not state them"
RJV = slice(-1, None)
EARLY = 10  # periods over which we measure the speed of growth


def grid_readings(grid: Grid) -> dict[str, Grid]:
    """The four comparisons under each reading."""
    by_point = {point: readings(study) for point, study in grid.items()}
    names = next(iter(by_point.values()))
    return {name: {point: by_point[point][name] for point in grid} for name in names}


def _everywhere(measure: Callable[[Comparison], Margins]) -> Callable[[Grid], Margins]:
    """`measure` at all four pairs."""

    def stacked(grid: Grid) -> Margins:
        parts = [measure(study) for study in grid.values()]
        alphas, deltas = (sorted(set(axis)) for axis in zip(*grid, strict=True))
        return Margins([part.values for part in parts], α=alphas, δ=deltas, **parts[0].axes)

    return stacked


def _corners(grid: Grid, statistic: Callable[[Comparison], np.ndarray]) -> np.ndarray:
    """A statistic of each regime, indexed [α, δ, regime]."""
    return np.reshape([statistic(study) for study in grid.values()], (2, 2, len(REGIMES)))


def _rise(corners: np.ndarray, *axes: int) -> Margins:
    """The least rise, in each regime, as α falls (axis 0) or as δ rises (axis 1)."""
    rises = [corners[0] - corners[1], corners[:, 1] - corners[:, 0]]
    return Margins(np.min([rises[axis] for axis in axes], axis=(0, 1)), regime=REGIMES)


def _mean_gain(study: Comparison) -> np.ndarray:
    return study.value_gains[:, -1].mean(axis=(1, 2))


def _early_change(study: Comparison) -> np.ndarray:
    share = study.path("outside_share")[:, -1]
    return share[:, min(EARLY, study.periods)] - share[:, 0]


def _surplus_gain(study: Comparison) -> np.ndarray:
    surplus = study.path(welfare.SURPLUS)
    return surplus[:, -1] - surplus[:, 0]


def _similar(grid: Grid) -> Margins:
    level = _corners(grid, lambda s: s.final("consumer_surplus")[:, -1])
    with np.errstate(invalid="ignore"):
        return Margins(level.min(axis=(0, 1)) / level.max(axis=(0, 1)) - 0.75, regime=REGIMES)


def _settling_time(study: Comparison) -> np.ndarray:
    """The last period in which RJV consumer surplus has over a tenth of its way still to go."""
    surplus = study.path(welfare.SURPLUS)[:, -1]
    distance = np.abs(surplus - surplus[:, -1:])
    return ((distance > distance[:, :1] / 10) * np.arange(study.periods + 1)).max(axis=1)


def _falls_with_spillover(grid: Grid, outcome: str, regime: int) -> Margins:
    study = list(grid.values())[2]  # the higher α and the lower δ: Table 2's, by default
    return Margins(-np.diff(study.final(outcome)[regime]), γ=study.spillovers[1:])


def _by_regime(regime: int, name: str) -> list[Claim]:
    """Claims 4.1, 4.3 and 4.4(ii), as Section 5 restates them for the RJV."""
    return [
        Claim(
            "Figure 7",
            f"The RJV raises value in every state, in {name}",
            values.GAIN,
            _everywhere(lambda s: values.gains(s, regime, RJV)),
            values.SHARED,
        ),
        Claim(
            "Figure 9",
            f"The RJV raises consumer surplus, in {name}",
            "the gain over γ = 0, averaged over periods",
            _everywhere(lambda s: Margins(_surplus_gain(s)[regime, 1:].mean())),
            transients.FREE_RIDING,
        ),
        Claim(
            "Figure 10",
            f"The RJV lowers the long-run price, in {name}",
            "the expected price at γ = 0 less that in the RJV",
            _everywhere(lambda s: Margins(transients.price_cut(s, s.final, regime).values[-1])),
            transients.FREE_RIDING,
            HORIZON,
        ),
    ]


def _role_of_spillover(regime: int, name: str, why: str) -> list[Claim]:
    subjects = {
        "outside_share": "the outside share",
        "price": "the price",
        "cost_gap": "the gap between the firms' costs",
    }
    return [
        Claim(
            "Section 5",
            f"In the long run {subject} falls as γ rises, in {name}",
            "the fall from each γ to the next, at Table 2's α and δ",
            partial(_falls_with_spillover, outcome=outcome, regime=regime),
            why,
            HORIZON,
        )
        for outcome, subject in subjects.items()
    ]


AT_OUR_POINTS = [
    *_by_regime(CARTEL, "the cartel"),
    *_by_regime(COMPETITION, "competition"),
    Claim(
        "Figure 7",
        "The RJV's gain in value is larger when δ is higher",
        "the rise in the percentage gain, averaged over states",
        lambda grid: _rise(_corners(grid, _mean_gain), 1),
    ),
    Claim(
        "Figure 7",
        "The RJV's gain in value is larger when α is lower",
        "the rise in the percentage gain, averaged over states",
        lambda grid: _rise(_corners(grid, _mean_gain), 0),
    ),
    Claim(
        "Figure 7",
        "Weaker spillovers give smaller gains",
        "the rise in the percentage gain from each γ to the next, averaged over states",
        _everywhere(
            lambda s: Margins(
                np.diff(s.value_gains.mean(axis=(2, 3))), regime=REGIMES, γ=s.spillovers[1:]
            )
        ),
    ),
    Claim(
        "Figure 8",
        "In the RJV the outside share is higher in the cartel",
        "the cartel's expected outside share less competition's",
        _everywhere(lambda s: Margins(transients.outside_excess(s, s.final).values[-1])),
        reading=HORIZON,
    ),
    Claim(
        "Figure 8",
        "The firms' share grows more slowly when α is lower or δ is higher",
        f"the loss of growth in the RJV's inside share over the first {EARLY} periods",
        lambda grid: _rise(_corners(grid, _early_change), 0, 1),
    ),
    Claim(
        "Figure 9",
        "Long-run consumer surplus is similar at all four pairs",
        "the RJV's lowest consumer surplus at the horizon over its highest, less three quarters",
        _similar,
        reading="the levels are meant, and not the plotted gains, which differ widely",
    ),
    Claim(
        "Figure 9",
        "Consumer surplus settles sooner when α is higher or δ is lower",
        "the periods saved in going nine tenths of the way to the RJV's level at the horizon",
        lambda grid: _rise(_corners(grid, _settling_time), 0, 1),
        reading="the levels are meant",
    ),
    Claim(
        "Figure 10",
        "The RJV cartel's long-run price is above RJV competition's",
        "the difference in expected prices",
        _everywhere(lambda s: Margins(transients.rjv_price_excess(s, s.final).values)),
        reading=HORIZON,
    ),
    Claim(
        "Section 5",
        "Claim 4.5 holds at other α and δ",
        "the cartel's welfare less competition's at γ = 1, less the same at each other spillover",
        _everywhere(lambda s: welfare.rjv_advantage(s, s.final)),
        reading=HORIZON,
    ),
]
CLAIMS = [
    *(replace(c, reading="; ".join(filter(None, [OURS, c.reading]))) for c in AT_OUR_POINTS),
    *_role_of_spillover(CARTEL, "the cartel", welfare.FROZEN),
    *_role_of_spillover(COMPETITION, "competition", transients.FREE_RIDING),
]


def checks(subjects: Mapping[str, Grid]) -> list[Check]:
    """Everything that the notebook checks."""
    return [claim.check(subjects) for claim in CLAIMS]
