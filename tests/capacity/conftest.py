import pytest

from cartels import capacity
from cartels.replication.capacity.sections import SAMPLES


@pytest.fixture(scope="session")
def competitive():
    """The three sample industries, solved."""
    return {name: capacity.solve_competition(model) for name, model in SAMPLES.items()}
