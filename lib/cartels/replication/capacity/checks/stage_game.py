"""Sections 1 to 3.1: the laws of motion and the stage game."""

import numpy as np

from cartels.capacity.model import Model, capacity_chances, demand_moves, rival
from cartels.capacity.stage import StageGame, marginal_cost, solve_stage_game
from cartels.numerics.markov import limiting_distribution
from cartels.replication.capacity.checks.common import Claims
from cartels.replication.capacity.experiments.industry import (
    DEMAND,
    OWN,
    RIVAL,
    falls_in,
    humped,
    response,
    rises_in,
)
from cartels.report import Check
from cartels.report.published import published

OVERBUILT = (
    "The exceptions are small, and lie at high capacities. There a further plant lowers its "
    "owner's competitive profit, which is its threat point in the bargain."
)


def checks(model: Model) -> list[Check]:
    game = solve_stage_game(model)
    joint = solve_stage_game(model.replace(cartel_pricing="joint profit"))
    stronger = game.competition.profit > rival(game.competition.profit)
    cases = Claims("Section 1").unknown(
        "Of 41 cases, 25 cite demand, 13 excess capacity and 28 fiercer competition",
        "The counts come from a thesis, and the paper does not list the cases.",
    )
    bargain, footnote = Claims("Section 2.4"), Claims("Footnote 9")
    return [
        cases,
        *_laws_of_motion(model),
        bargain.always(
            "Bargaining gives each firm at least its competitive profit", game.gain >= 0
        ),
        bargain.always(
            "The firm with the higher threat point gains more",
            (game.cartel.profit > rival(game.cartel.profit))[stronger],
            reading="It earns more in the cartel. Its profit rises by more in only "
            f"{np.sum((game.gain > rival(game.gain))[stronger])} of these states.",
        ),
        *_saturation(model),
        *_demand_effects(game),
        *_capacity_effects(game),
        footnote.always(
            "Under joint profit too, a drop in demand lowers the cartel's profit",
            rises_in(joint.cartel.profit, DEMAND),
        ),
        footnote.always(
            "Under joint profit too, a larger rival never raises a firm's profit",
            ~rises_in(joint.cartel.profit, RIVAL),
        ),
        *_border(model, game),
    ]


def _laws_of_motion(model: Model) -> list[Check]:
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
        Claims("Table 1").always("Each demand state has long-run probability 1/D", uniform),
        Claims("Figure 1").always(
            "A higher η makes the constraint harder: cheaper below capacity, dearer above",
            [np.diff(below) < 0, np.diff(above) > 0],
            "steps in η, at 90% and 110% of capacity",
        ),
        Claims("Table 2").always(
            "The printed formulas follow from independent success and depreciation",
            np.isclose(ours, as_printed),
            "entries, at x = 0, 1, 10 and 100",
        ),
    ]


def _saturation(model: Model) -> list[Check]:
    say, printed = Claims("Section 3.1"), published("capacity")
    each = model.saturation
    quantities = [
        ("A firm's sales at price zero", each, printed["saturation"], 2),
        ("Total sales at price zero", 2 * each, printed["total_saturation"], 2),
        ("Plants needed for those sales", 2 * each / model.plant_size, printed["plants_needed"], 1),
    ]
    return [
        *(
            say.rounds_to(f"{name}, d = {d}", ours[d - 1], value, places)
            for name, ours, values, places in quantities
            for d, value in values.items()
        ),
        say.exceeds(
            "The largest capacity exceeds a firm's largest demand",
            model.capacities[-1],
            each[-1],
            "capacity at s = M against sales at price zero and d = D",
        ),
    ]


def _demand_effects(game: StageGame) -> list[Check]:
    say, rivals, cartel = Claims("Figure 2"), game.competition, game.cartel
    return [
        say.always(
            "A drop in demand lowers output, in competition and in the cartel",
            [rises_in(o.quantity, DEMAND) for o in (rivals, cartel)],
        ),
        say.always(
            "A drop in demand never raises the competitive price", ~falls_in(rivals.price, DEMAND)
        ),
        say.exceeds(
            "The cartel price responds less to demand than the competitive price",
            response(rivals.price, DEMAND),
            response(cartel.price, DEMAND),
            "mean absolute change, competition against cartel",
        ),
        say.exceeds(
            "The cartel price moves with demand and capacity mainly at low capacities",
            sum(response(cartel.price[:3, :3], axis) for axis in (OWN, RIVAL, DEMAND)),
            sum(response(cartel.price[3:, 3:], axis) for axis in (OWN, RIVAL, DEMAND)),
            "mean absolute changes where both firms have at most 3 plants, against more",
        ),
        say.always(
            "A drop in demand lowers competitive and cartel profits",
            [rises_in(o.profit, DEMAND) for o in (rivals, cartel)],
        ),
        say.unknown("The heights of the bars"),
    ]


def _capacity_effects(game: StageGame) -> list[Check]:
    say, rivals, cartel = Claims("Figure 2"), game.competition, game.cartel
    return [
        *(
            say.always(
                f"In {name}, own capacity never lowers output, and the rival's never raises it",
                [~falls_in(outcome.quantity, OWN), rival(~rises_in(outcome.quantity, RIVAL))],
                note=OVERBUILT,
            )
            for name, outcome in [("competition", rivals), ("the cartel", cartel)]
        ),
        say.exceeds(
            "Capacity moves output more in competition than in the cartel",
            response(rivals.quantity, OWN) + response(rivals.quantity, RIVAL),
            response(cartel.quantity, OWN) + response(cartel.quantity, RIVAL),
            "mean absolute changes, competition against cartel",
        ),
        say.always(
            "More capacity, own or the rival's, never raises the competitive price",
            [~rises_in(rivals.price, OWN), rival(~rises_in(rivals.price, RIVAL))],
        ),
        say.always(
            "A larger rival never raises competitive profit", ~rises_in(rivals.profit, RIVAL)
        ),
        say.always(
            "A larger rival never raises cartel profit",
            ~rises_in(cartel.profit, RIVAL),
            note=OVERBUILT,
        ),
        say.mostly(
            "More own capacity typically raises cartel profit", rises_in(cartel.profit, OWN)
        ),
        say.mostly(
            "Competitive profit first rises and then falls in own capacity",
            humped(rivals.profit),
            "pairs of s₂ and d",
        ),
    ]


def _border(model: Model, game: StageGame) -> list[Check]:
    say, printed = Claims("Figure 3"), published("capacity")
    plants = np.indices(model.shape[:2]).sum(axis=0) + 2
    checks = []
    for d, border in printed["border"].items():
        raised = falls_in(game.gain, DEMAND)[:, :, d - 1]
        checks += [
            say.counts(
                f"States of up to {border} plants whose gain a drop into d = {d} fails to raise",
                np.sum(~raised[plants <= border]),
                printed["border_exceptions"][d],
            ),
            say.always(
                f"With more than {border} plants, a drop into d = {d} lowers the gain",
                ~raised[plants > border],
            ),
        ]
    return checks
