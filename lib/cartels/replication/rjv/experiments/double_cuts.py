"""The Online Appendix's ψ at 1: two shared successes cut the cartel's costs by two.

The main text rules this out, so it is another model and not a reading. Only the cartel's Θ1 has ψ.
"""

from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from cartels.errors import ConvergenceError
from cartels.replication.rjv.experiments.appendix import continuation_values
from cartels.replication.rjv.experiments.comparison import Comparison
from cartels.rjv.bellman import solved
from cartels.rjv.cartel import equal_choice
from cartels.rjv.dynamics import outcomes, success_chances, transition_matrix
from cartels.rjv.model import Solution

METHOD = "policy iteration with double cuts"
MAX_ROUNDS = 500
TOLERANCE = 1e-9  # on the change in values, relative to the largest


def transitions(solution: Solution) -> sparse.csr_array:
    """The law of motion, with double cuts if `solution` comes from `solve`."""
    if solution.method != METHOD:
        return transition_matrix(solution)
    model, (a, b) = solution.model, success_chances(solution)
    double, delta = (model.spillover * a * b).ravel(), model.cost_shock_probability
    matrix = transition_matrix(solution)
    for fall, change in ((2, 1 - delta), (1, delta - (1 - delta)), (0, -delta)):  # net of the shock
        targets = np.ravel_multi_index(tuple(np.indices(a.shape) - fall), a.shape, mode="clip")
        moves = np.arange(a.size), targets.ravel()
        matrix += sparse.csr_array((change * double, moves), matrix.shape)
    return matrix


def solve(cartel: Solution) -> Solution:
    """The `cartel` once more, with the appendix's Θ1."""
    model, value = cartel.model, cartel.value
    lower = np.maximum(np.arange(len(value)) - 1, 0)
    for rounds in range(1, MAX_ROUNDS + 1):
        thetas = continuation_values(model, value)
        thetas[0] += model.spillover * (thetas[0][np.ix_(lower, lower)] - thetas[0])
        by_state = thetas.reshape(4, -1).T.tolist()
        q = np.reshape([equal_choice(tuple(t), model.threshold) for t in by_state], value.shape)
        policy = solved(model, value, q, q, (METHOD, rounds, np.inf))
        system = sparse.eye_array(value.size) - model.discount_factor * transitions(policy)
        table = outcomes(policy)
        flow = (table["profit"] - table["outlay"]).to_numpy()
        previous, value = value, spsolve(system.tocsc(), flow).reshape(value.shape)
        residual = float(np.abs(value - previous).max() / max(value.max(), 1e-300))
        if residual <= TOLERANCE:
            return replace(policy, value=value, residual=residual)
    raise ConvergenceError("With double cuts, the cartel's value did not settle.")


def cases(study: Comparison) -> dict[str, Comparison]:
    """`study` without double cuts, with them where the appendix prints ψ, and in the paths too."""
    solutions = {
        (regime, gamma): solve(solution) if regime == "cartel" else solution
        for (regime, gamma), solution in study.solutions.items()
    }
    return {
        "Nowhere": study,
        "In the cartel's plans": replace(study, solutions=solutions),
        "In its plans and costs": replace(study, solutions=solutions, transitions=transitions),
    }
