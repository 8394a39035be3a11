"""Recurrent classes and limits, against closed forms, linear algebra and brute force."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import linalg, sparse

from cartels.errors import ConvergenceError, InputError
from cartels.numerics.markov import limiting_distribution, recurrent_classes


def birth_and_death(up, down):
    moves = np.diag(up, 1) + np.diag(down, -1)
    return moves + np.diag(1 - moves.sum(axis=1))


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.integers(1, 12), st.floats(0, 0.6), st.integers(0, 10**6))
def test_random_chains_agree_with_reachability_and_the_null_space(size, density, seed):
    rng = np.random.default_rng(seed)
    weights = rng.uniform(0.1, 1, (size, size)) * (rng.random((size, size)) < density)
    weights[np.arange(size), rng.integers(size, size=size)] += 1
    chain = weights / weights.sum(axis=1, keepdims=True)
    reaches = np.linalg.matrix_power(np.eye(size) + chain, size) > 0
    closed = {tuple(np.flatnonzero(row)) for i, row in enumerate(reaches) if reaches[row, i].all()}
    assert [tuple(states) for states in recurrent_classes(chain)] == sorted(closed)
    if len(closed) == 1:
        null = linalg.null_space(chain.T - np.eye(size), rcond=1e-10)[:, 0]
        for form in (np.array, sparse.csr_array, sparse.coo_matrix):
            assert limiting_distribution(form(chain)) == pytest.approx(null / null.sum(), abs=1e-11)
    else:
        with pytest.raises(InputError, match=f"not unique: the chain has {len(closed)} recurrent"):
            limiting_distribution(chain)


def test_tiny_probabilities_keep_their_relative_accuracy():
    limit = limiting_distribution(birth_and_death([1e-20] * 9, [0.5] * 9))
    assert limit == pytest.approx(2e-20 ** np.arange(10), rel=1e-11, abs=0)


def test_two_wells_share_the_mass_across_a_valley_deeper_than_floating_point():
    up = [1e-100] * 5 + [0.5] * 5
    limit = limiting_distribution(birth_and_death(up, up[::-1]))
    assert limit[[0, -1]] == pytest.approx([0.5, 0.5])


def test_a_periodic_chain_gives_its_shares_of_time():
    assert limiting_distribution(np.roll(np.eye(4), 1, axis=1)) == pytest.approx([0.25] * 4)


def test_a_stored_zero_is_no_link_and_the_input_is_left_alone():
    chain = sparse.csr_array(([1.0, 0.0, 1.0], [0, 1, 1], [0, 2, 3]))
    assert len(recurrent_classes(chain)) == 2
    assert chain.nnz == 3


def test_links_that_underflow_are_reported():
    chain = np.array([[1, 1e-200, 0], [0, 1, 1e-200], [1e-200, 1, 0]])
    with pytest.raises(ConvergenceError, match="too small"):
        limiting_distribution(chain)


@pytest.mark.parametrize(
    "chain", [np.ones((2, 3)) / 3, np.ones(1), np.eye(0), np.eye(2) / 2, [[2, -1]] * 2, [[np.nan]]]
)
def test_what_is_not_a_transition_matrix_is_refused(chain):
    with pytest.raises(InputError, match="transition matrix"):
        limiting_distribution(np.array(chain))
