"""Sections 1 to 3.1: the stage game."""

import numpy as np

from cartels.capacity.model import Model, rival
from cartels.capacity.stage import StageGame, solve_stage_game
from cartels.capacity.states import DEMAND, OWN, RIVAL, falls_in, rises_in
from cartels.replication.capacity.checks.primitives import laws_of_motion, saturation
from cartels.replication.capacity.experiments.industry import humped, response
from cartels.replication.capacity.experiments.variants import WRITTEN
from cartels.report import Check, Claims, across
from cartels.report.published import published

LEVELS = {"Levels": "To gain more is to earn more in the cartel."}


def checks(model: Model) -> list[Check]:
    game = solve_stage_game(model)
    joint = solve_stage_game(model.replace(cartel_pricing="joint profit"))
    stronger = game.competition.profit > rival(game.competition.profit)
    cases = Claims("Section 1").unknown(
        "Of 41 cases, 25 cite demand, 13 excess capacity and 28 fiercer competition",
        "The counts come from a thesis, and the paper does not list the cases.",
    )
    bargain, footnote = Claims("Section 2.4"), Claims("Footnote 9")
    statement = "The firm with the higher threat point gains more"
    gains_more = {
        name: bargain.always(statement, (gain > rival(gain))[stronger])
        for name, gain in zip([WRITTEN, *LEVELS], [game.gain, game.cartel.profit], strict=True)
    }
    return [
        cases,
        *laws_of_motion(model),
        bargain.always(
            "Bargaining gives each firm at least its competitive profit",
            game.gain >= 0,
            role="identity",
        ),
        across(gains_more, LEVELS),
        *saturation(model),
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


def _demand_effects(game: StageGame) -> list[Check]:
    say, rivals, cartel = Claims("Figure 2"), game.competition, game.cartel
    return [
        say.always(
            "A drop in demand lowers output, in competition and in the cartel",
            [rises_in(o.quantity, DEMAND) for o in (rivals, cartel)],
        ),
        say.always("The cartel sells less than competing firms", cartel.quantity < rivals.quantity),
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
            shown_in="Figure A",
        ),
        say.unknown("The heights of the bars"),
    ]


def _capacity_effects(game: StageGame) -> list[Check]:
    say, rivals, cartel = Claims("Figure 2"), game.competition, game.cartel
    profits = say.having(shown_in="Figure A")
    largest = (np.diff(cartel.profit, axis=RIVAL) / cartel.profit[:, :-1]).max()
    overbuilt = (
        f"The exceptions are small, at most {largest:.0%} of profit, and lie at high capacities. "
        "There a further plant lowers its owner's competitive profit, which is its threat point."
    )
    repeat = {
        "role": "detail",
        "counted_in": "larger-rival-cartel-profit",
        "gap": "Nearly all the exceptions are those of cartel profit, and have the same cause.",
    }
    return [
        *(
            say.always(
                f"In {name}, own capacity never lowers output, and the rival's never raises it",
                [~falls_in(outcome.quantity, OWN), rival(~rises_in(outcome.quantity, RIVAL))],
                **standing,
            )
            for name, outcome, standing in [
                ("competition", rivals, {}),
                ("the cartel", cartel, repeat),
            ]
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
        profits.always(
            "A larger rival never raises competitive profit", ~rises_in(rivals.profit, RIVAL)
        ),
        profits.always(
            "A larger rival never raises cartel profit",
            ~rises_in(cartel.profit, RIVAL),
            gap=overbuilt,
            id="larger-rival-cartel-profit",
        ),
        profits.mostly(
            "More own capacity typically raises cartel profit", rises_in(cartel.profit, OWN)
        ),
        profits.mostly(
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
