"""The long run of a finite Markov chain. `transition[i, j]` is the chance of going from i to j."""

import math
from typing import TypeAlias

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from cartels.errors import ConvergenceError, InputError
from cartels.inputs.parameters import refuse_oversized
from cartels.numerics.jit import kernel

Matrix: TypeAlias = np.ndarray | sparse.sparray | sparse.spmatrix


def recurrent_classes(transition: Matrix) -> list[np.ndarray]:
    """The sets of states that the chain never leaves, each sorted, in order of their first state.

    Any positive probability counts as a link, however small.
    """
    return _closed_classes(_validated(transition))


def limiting_distribution(transition: Matrix) -> np.ndarray:
    """The long-run share of time in each state, which must be the same from every start.

    The elimination of Grassmann, Taksar and Heyman never subtracts, so even tiny probabilities
    keep their relative accuracy, however slowly the chain mixes. It is quickest when states
    that communicate have nearby numbers.
    """
    links = _validated(transition)
    states, *others = _closed_classes(links)
    if others:
        raise InputError(
            f"The limiting distribution is not unique: the chain has {len(others) + 1} recurrent "
            "classes, so its long run depends on where it starts."
        )
    refuse_oversized(f"A recurrent class of {states.size:,} states", 8.0 * states.size**2)
    within = (links if states.size == links.shape[0] else links[states][:, states]).tocoo()
    reach = int(np.abs(within.row - within.col).max())
    logs = _log_weights(within.toarray(), reach, np.zeros(states.size))
    if not (logs < np.inf).all():
        raise ConvergenceError(
            "Parts of the chain are linked by probabilities too small for floating point, "
            "so its limiting distribution cannot be computed."
        )
    distribution = np.zeros(links.shape[0])
    distribution[states] = np.exp(logs - logs.max())
    return distribution / distribution.sum()


def _validated(transition: Matrix) -> sparse.csr_array:
    """A sparse copy that stores the positive probabilities and nothing else."""
    shape = np.shape(transition)
    if len(shape) != 2 or shape[0] != shape[1] or not shape[0]:
        raise InputError(f"A transition matrix must be square and not empty; this one is {shape}.")
    links = sparse.csr_array(transition, dtype=float, copy=True)
    links.sum_duplicates()
    links.eliminate_zeros()
    if not ((links.data > 0).all() and (np.abs(links.sum(axis=1) - 1) < 1e-8).all()):
        raise InputError("Each row of a transition matrix must hold probabilities that sum to 1.")
    return links


def _closed_classes(links: sparse.csr_array) -> list[np.ndarray]:
    count, component = connected_components(links, connection="strong")
    origin, destination = np.repeat(component, np.diff(links.indptr)), component[links.indices]
    closed = np.setdiff1d(np.arange(count), origin[origin != destination])
    return sorted((np.flatnonzero(component == label) for label in closed), key=lambda c: c[0])


@kernel
def _log_weights(p: np.ndarray, reach: int, logs: np.ndarray) -> np.ndarray:
    """Fill `logs` with the log stationary weights of an irreducible `p`, which is overwritten.

    No move is longer than `reach` states, and elimination keeps it so.
    """
    for k in range(len(p) - 1, 0, -1):  # remove state k, and reroute the paths through it
        first = k - reach if k > reach else 0
        exits = p[k, first:k]
        leaving = 0.0
        for j in range(len(exits)):
            leaving += exits[j]
        for j in range(len(exits)):
            exits[j] /= leaving
        p[k, k] = leaving
        for i in range(first, k):
            entering = p[i, k]
            if entering > 0:
                row = p[i, first:k]
                for j in range(len(exits)):
                    row[j] += entering * exits[j]
    for k in range(1, len(p)):  # put the states back: what flows into k flows out of it
        largest, inflow = -math.inf, 0.0  # the flow so far is exp(largest) * inflow
        for i in range(k - reach if k > reach else 0, k):
            if p[i, k] > 0 and logs[i] > -math.inf:
                flow = logs[i] + math.log(p[i, k])
                if flow > largest:
                    largest, inflow = flow, inflow * math.exp(largest - flow)
                inflow += math.exp(flow - largest)
        logs[k] = largest + math.log(inflow) - math.log(p[k, k])
    return logs
