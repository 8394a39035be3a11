"""The benchmark, solved once by each method."""

import pytest

from cartels import detection


@pytest.fixture(scope="session")
def case_one():
    return detection.solve(detection.Model(), "collocation")


@pytest.fixture(scope="session")
def converged():
    return detection.solve(detection.Model(), "converged")
