"""The laws of motion and the size of the market, which need no equilibrium."""

import numpy as np

from cartels.capacity.model import Model, capacity_chances, demand_moves
from cartels.capacity.stage import marginal_cost
from cartels.numerics.markov import limiting_distribution
from cartels.report import Check, Claims
from cartels.report.published import published


def laws_of_motion(model: Model) -> list[Check]:
    fall, stay, rise = demand_moves(model)
    chain = np.diag(fall[1:], -1) + np.diag(stay) + np.diag(rise[:-1], 1)
    uniform = np.isclose(limiting_distribution(chain), 1 / model.demand_levels)
    x = np.array([0.0, 1, 10, 100])
    odds, delta = model.investment_efficacy * x, model.depreciation
    as_printed = np.array(
        [
            [0 * x, delta + 0 * x, delta + 0 * x],
            [1 + 0 * x, 1 + delta * odds - delta, 1 + odds - delta],
            [odds, (1 - delta) * odds, 0 * x],
        ]
    ) / (1 + odds)
    ours = capacity_chances(model, np.tile(x, (model.capacity_levels, 1)))[:, [0, 1, -1]]
    below, above = (
        np.array([marginal_cost(q, 10, h) for h in (2.5, 10, 40)]) for q in np.array([9.0, 11.0])
    )
    return [
        Claims("Table 1")
        .having(role="identity")
        .always("Each demand state has long-run probability 1/D", uniform),
        Claims("Figure 1")
        .having(role="identity")
        .always(
            "A higher η makes the constraint harder: cheaper below capacity, dearer above",
            [np.diff(below) < 0, np.diff(above) > 0],
            "steps in η, at 90% and 110% of capacity",
        ),
        Claims("Table 2")
        .having(role="identity")
        .always(
            "The printed formulas follow from independent success and depreciation",
            np.isclose(ours, as_printed),
            "entries, at x = 0, 1, 10 and 100",
        ),
    ]


def saturation(model: Model) -> list[Check]:
    say, printed = Claims("Section 3.1"), published("capacity")
    each = model.saturation
    quantities = [
        ("A firm's sales at price zero", each, printed["saturation"], 2),
        ("Total sales at price zero", 2 * each, printed["total_saturation"], 2),
        ("Plants needed for those sales", 2 * each / model.plant_size, printed["plants_needed"], 1),
    ]
    roles = "result", "detail", "detail"  # the last two are multiples of the first
    return [
        *(
            say.rounds_to(f"{name}, d = {d}", ours[d - 1], value, places, role=role)
            for (name, ours, values, places), role in zip(quantities, roles, strict=True)
            for d, value in values.items()
        ),
        say.exceeds(
            "The largest capacity exceeds a firm's largest demand",
            model.capacities[-1],
            each[-1],
            "capacity at s = M against sales at price zero and d = D",
            role="input",
        ),
    ]
