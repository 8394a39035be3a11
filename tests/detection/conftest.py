"""One solution by each method."""

import pytest

from cartels import detection


@pytest.fixture(scope="session")
def case_one():
    return detection.solve(detection.Model(), "collocation")


@pytest.fixture(scope="session")
def converged():
    """The benchmark has β = δ = λ = w₁, which would hide a swap. Here they all differ."""
    model = detection.Model(damage_persistence=0.6, discount_factor=0.7, belief_memory=0.65)
    return detection.solve(model, "converged")
