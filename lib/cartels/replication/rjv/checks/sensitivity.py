"""Figures 7 to 10 and the statements of Section 5, at four pairs (α, δ) of our choosing."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from cartels.replication.rjv.checks import transients, values, welfare
from cartels.replication.rjv.checks.common import (
    Margins,
    in_money,
    judge,
    mean,
    positive,
    readings_table,
    tabled,
)
from cartels.replication.rjv.experiments import corners
from cartels.replication.rjv.experiments.comparison import (
    CARTEL,
    COMPETITION,
    REGIMES,
    Comparison,
    Grid,
)
from cartels.replication.rjv.experiments.readings import FIRST, LIMIT, limit_of, readings
from cartels.report import Check, Claim, Claims

OURS = "α and δ are ours, since the paper's text does not state them"
RJV = slice(-1, None)
REPEAT = "It fails at Table 2's α and δ too, and counts there."


def grid_readings(grid: Grid) -> dict[str, Grid]:
    """The four comparisons under each reading."""
    by_point = {point: readings(study) for point, study in grid.items()}
    names = [n for n in next(iter(by_point.values())) if all(n in r for r in by_point.values())]
    return {name: {point: by_point[point][name] for point in grid} for name in names}


def _everywhere(measure: Callable[[Comparison], Margins]) -> Callable[[Grid], Margins]:
    """`measure` at all four pairs."""

    def stacked(grid: Grid) -> Margins:
        parts = [measure(study) for study in grid.values()]
        alphas, deltas = (sorted(set(axis)) for axis in zip(*grid, strict=True))
        found = [part.values for part in parts]
        return Margins(found, parts[0].noise, α=alphas, δ=deltas, **parts[0].axes)

    return stacked


def _rise(table: np.ndarray, *axes: int) -> Margins:
    """The least rise, in each regime, as α falls (axis 0) or as δ rises (axis 1)."""
    rises = [table[0] - table[1], table[:, 1] - table[:, 0]]
    return Margins(np.min([rises[axis] for axis in axes], axis=(0, 1)), regime=REGIMES)


def _falls_with_spillover(grid: Grid, outcome: str, regime: int) -> Margins:
    study = list(grid.values())[2]  # the higher α and the lower δ: Table 2's, by default
    return transients.falls_with_spillover(study, outcome, regime)


def _by_regime(regime: int, name: str, role: str) -> list[Claim]:
    """Claims 4.1, 4.3 and 4.4(ii), as Section 5 restates them for the RJV."""
    repeat = role == "detail"
    return [
        positive(
            "Figure 7",
            f"The RJV raises value in every state, in {name}",
            values.GAIN,
            _everywhere(lambda s: values.gains(s, regime, RJV)),
            f"{values.SHARED} {REPEAT}",
            role=role,
            counted_in=values.RIVALS_VALUE if repeat else "",
        ),
        positive(
            "Figure 9",
            f"The RJV raises consumer surplus, in {name}",
            "the gain over γ = 0, averaged over periods",
            _everywhere(lambda s: in_money(s, corners.surplus_gain(s)[regime, 1:].mean())),
            transients.FREE_RIDING,
        ),
        positive(
            "Figure 10",
            f"The RJV lowers the long-run price, in {name}",
            "the expected price at γ = 0 less that in the RJV",
            _everywhere(lambda s: Margins(transients.price_cut(s, regime).values[-1])),
            f"{transients.FREE_RIDING} {REPEAT}",
            role=role,
            counted_in=transients.LONG_RUN_PRICE if repeat else "",
        ),
    ]


def _role_of_spillover(regime: int, name: str, gap: str, **fields: dict[str, str]) -> list[Claim]:
    """`fields` are those of each outcome's check."""
    subjects = {
        "outside_share": "the outside share",
        "price": "the price",
        "cost_gap": "the gap between the firms' costs",
    }
    return [
        positive(
            "Section 5",
            f"In the long run {subject} falls as γ rises, in {name}",
            "the fall from each γ to the next, at Table 2's α and δ",
            partial(_falls_with_spillover, outcome=outcome, regime=regime),
            gap,
            **fields.get(outcome, {}),
        )
        for outcome, subject in subjects.items()
    ]


def _at_our_points(claim: Claim) -> Claim:
    reading = "; ".join(filter(None, [OURS, claim.fields.get("reading")]))
    return replace(claim, fields={**claim.fields, "reading": reading})


AT_OUR_POINTS = [
    *_by_regime(CARTEL, "the cartel", "result"),
    *_by_regime(COMPETITION, "competition", "detail"),
    positive(
        "Figure 7",
        "The RJV's gain in value is larger when δ is higher",
        "the rise in the percentage gain, averaged over states",
        lambda grid: _rise(corners.statistics(grid, corners.mean_gain), 1),
        shown_in="Table A",
    ),
    positive(
        "Figure 7",
        "The RJV's gain in value is larger when α is lower",
        "the rise in the percentage gain, averaged over states",
        lambda grid: _rise(corners.statistics(grid, corners.mean_gain), 0),
        shown_in="Table A",
    ),
    positive(
        "Figure 7",
        "Weaker spillovers give smaller gains",
        "the rise in the percentage gain from each γ to the next, averaged over states",
        _everywhere(
            lambda s: Margins(
                np.diff(s.value_gains.mean(axis=(2, 3))), regime=REGIMES, γ=s.spillovers[1:]
            )
        ),
        shown_in="Table A",
    ),
    positive(
        "Figure 8",
        "In the RJV the outside share is higher in the cartel",
        "the cartel's expected outside share less competition's, averaged over periods",
        _everywhere(lambda s: Margins(transients.cartel_excess(mean(s, "outside_share"))[-1])),
    ),
    positive(
        "Figure 8",
        "The firms' share grows more slowly when α is lower or δ is higher",
        f"the loss of growth in the RJV's inside share over the first {corners.EARLY} periods",
        lambda grid: _rise(corners.statistics(grid, corners.early_change), 0, 1),
    ),
    positive(
        "Figure 10",
        "α and δ have a less pronounced effect on prices than on consumer surplus",
        "the range of Figure 9's paths over the four pairs, relative to their size, less that of "
        "Figure 10's",
        lambda grid: Margins(
            corners.spread(grid, corners.surplus_gain)
            - corners.spread(grid, lambda s: s.path("price")[:, -1]),
            regime=REGIMES,
        ),
    ),
    positive(
        "Figure 9",
        "Consumer surplus settles sooner when α is higher or δ is lower",
        "the periods saved in going nine tenths of the way to the RJV's level at the horizon",
        lambda grid: _rise(corners.statistics(grid, corners.settling_time), 0, 1),
        reading="the levels are meant",
    ),
    positive(
        "Figure 10",
        "The RJV cartel's long-run price is above RJV competition's",
        "the difference in expected prices",
        _everywhere(lambda s: Margins(transients.cartel_excess(s.final("price"))[-1])),
    ),
    positive(
        "Section 5",
        "Claim 4.5 holds at other α and δ",
        "the cartel's welfare less competition's at γ = 1, less the same at each other spillover",
        _everywhere(welfare.rjv_advantage),
    ),
]
SAME_GAP = f"{transients.FREE_RIDING} Price and share move by little, and count once, as the price."
CLAIMS = [
    *map(_at_our_points, AT_OUR_POINTS),
    *_role_of_spillover(CARTEL, "the cartel", welfare.FROZEN),
    *_role_of_spillover(
        COMPETITION,
        "competition",
        SAME_GAP,
        price={"id": transients.LONG_RUN_PRICE},
        outside_share={"role": "detail", "counted_in": transients.LONG_RUN_PRICE},
    ),
]


def _main_claim(claim: Claim, grid: Grid) -> Check:
    """A rule behind a main claim at all four pairs: a setting in the overview's table."""
    margins = _everywhere(lambda study: claim.test(study)[0])(grid)
    return Claims("Section 5").that(
        f"At all four pairs, {claim.exhibit}: {claim.statement}",
        margins,
        margins.smallest,
        claim.rule,
        gap=f"It {margins.failures or 'fails'}. A margin of zero is a tie.",
        role="ours",
        supports=claim.fields["supports"],
        under={"Other α and δ": bool(margins)},
    )


def checks(subjects: Mapping[str, Grid]) -> list[Check]:
    """Everything that the notebook checks."""
    grid = subjects[FIRST]
    level = corners.statistics(grid, lambda s: s.final("consumer_surplus")[:, -1])
    similar = Claims("Figure 9").largely(
        "Long-run consumer surplus is similar at all four pairs",
        (level.min(axis=(0, 1)) / level.max(axis=(0, 1)).clip(1e-300)).min(),
        "the RJV's lowest consumer surplus at the horizon over its highest, in either regime",
        reading=f"{OURS}; the levels are meant, and not the plotted gains, which differ widely",
    )
    limit = {FIRST: grid, LIMIT: {point: limit_of(study) for point, study in grid.items()}}
    found = []
    for claim in CLAIMS:
        long_run = claim.exhibit in ("Figure 10", "Section 5")
        found += judge([claim], {**limit, **subjects} if long_run else subjects)
    rules = values.CLAIMS + welfare.CLAIMS + welfare.SHARING_CLAIMS
    main = [_main_claim(claim, grid) for claim in rules if "supports" in claim.fields]
    return [*tabled(found, readings_table(CLAIMS, subjects)), similar, *main]
