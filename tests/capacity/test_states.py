"""Arrays over states as tables, and the comparisons that the pages draw."""

import itertools

import numpy as np
import pytest

from cartels import capacity
from cartels.errors import InputError


def test_each_number_gets_the_labels_of_its_state():
    s1, s2, d = np.indices((3, 3, 2)) + 1
    digits = 100 * d + 10 * s1 + s2
    column = capacity.by_state(digits)
    assert column.index.names == ["d", "s1", "s2"]
    assert list(column) == [int("".join(map(str, state))) for state in column.index]
    assert capacity.by_state(digits[:, :, 1]).equals(column[2])
    with pytest.raises(InputError, match="two or three axes"):
        capacity.by_state(digits[0, 0])


def test_a_drop_is_marked_in_the_state_that_it_leads_to_and_noise_is_not():
    values = np.array([[[3, 2, 2 - 1e-9, 4]]])
    assert capacity.raised_by_drop(values).tolist() == [[[True, False, False]]]


@pytest.mark.parametrize(("demand", "border"), [(1, 7), (5, 9), (8, 10)])
def test_capacity_binds_up_to_the_border_of_section_3_1(demand, border):
    binds = capacity.by_state(capacity.binding(capacity.Model()))[demand]
    assert list(binds) == [s1 + s2 <= border for s1, s2 in itertools.product(range(1, 7), repeat=2)]


def test_the_moves_are_those_of_tables_1_and_2():
    model = capacity.Model(capacity_levels=3, demand_levels=3, demand_persistence=0.6)
    demand = [[0, 0.2, 0.2], [0.8, 0.6, 0.8], [0.2, 0.2, 0]]
    assert capacity.demand_moves(model) == pytest.approx(np.array(demand))
    plants = [[0, 0.064, 0.064], [0.8, 0.752, 0.936], [0.2, 0.184, 0]]  # at αx = 1/4 and δ = 0.08
    assert capacity.capacity_chances(model, np.full(3, 4.0)) == pytest.approx(np.array(plants))
