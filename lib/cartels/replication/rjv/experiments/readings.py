"""Other ways to read the paper, each tried on every claim that fails as we first read it."""

from dataclasses import replace

import numpy as np
from scipy import sparse

from cartels.replication.rjv.experiments.comparison import Comparison, compare
from cartels.rjv.dynamics import success_chances, transition_matrix
from cartels.rjv.model import Solution

FIRST = "As written"
READINGS = {
    "Other measures": "prices are weighted by sales, consumer surplus counts the outside good, "
    "and welfare is net of investment",
    "Short horizon": "the figures end at half our horizon",
    "Long horizon": "the figures run to ten times our horizon",
    "Printed matrix": "transitions follow the Online Appendix instead of equation (2)",
    "Costs from 1": "costs run from 1 to M, as in the definition of equilibrium",
}
OTHER_MEASURES = {
    "price": "price_paid",
    "printed_surplus": "consumer_surplus",
    "printed_welfare": "welfare",
}


def readings(study: Comparison) -> dict[str, Comparison]:
    """`study` as written, and under each of READINGS that bears on it."""
    settings = study.settings
    # Adding one to every cost is the same as taking λ off the quality, with prices one higher.
    shifted = settings.replace(
        max_cost=max(settings.max_cost - 1, 2),
        quality=max(settings.quality - settings.price_sensitivity, -100),
    )
    if not study.periods:
        return {FIRST: study, "Costs from 1": compare(shifted)}
    return {
        FIRST: study,
        "Other measures": replace(study, substitutes=OTHER_MEASURES),
        "Short horizon": replace(study, periods=study.periods // 2),
        "Long horizon": replace(study, periods=study.periods * 10),
        "Printed matrix": replace(study, transitions=printed_transitions),
        "Costs from 1": compare(shifted),
    }


def printed_transitions(solution: Solution) -> sparse.csr_array:
    """The Online Appendix's matrix: the law of motion, plus the entries in which the two differ."""
    model, (a, b) = solution.model, success_chances(solution)
    gamma, delta, top = model.spillover, model.cost_shock_probability, model.max_cost
    state = np.arange(a.size).reshape(a.shape)
    lower = np.maximum(np.arange(top + 1) - 1, 0)
    private, swap = 1 - gamma, b[top, 0] - a[top, 0]
    excesses = [  # from, to, and by how much the printed chance is too high
        (state, state[np.ix_(lower, lower)], gamma * delta * a * b),  # RJV: φφ lacks its 1 − δ
        (state[-1, -1], state[-2, -2], private * (1 - delta) * (1 - 2 * a[-1, -1])),  # R&D case 3
        (state[0, -1], state[0, -2], private * (1 - delta) * swap),  # R&D case 4
        (state[-1, 0], state[-1, 1], private * delta * swap),  # R&D case 5
        (state[-1, 0], state[-2, 0], private * (1 - delta) * swap),
    ]
    origins, targets, excess = (
        np.concatenate([np.ravel(part) for part in parts]) for parts in zip(*excesses, strict=True)
    )
    moves = sparse.csr_array((excess, (origins, targets)), (a.size, a.size))
    matrix = transition_matrix(solution) + moves - sparse.diags_array(moves.sum(axis=1))
    matrix.data[matrix.data < 1e-14] = 0  # what is left where an excess cancels an entry
    return matrix
