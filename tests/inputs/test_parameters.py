import pytest
from pydantic import Field

from cartels import InputError
from cartels.inputs.parameters import Parameters, refuse_oversized


class Small(Parameters):
    rate: float = Field(0.5, gt=0, lt=1)


class Large(Small):
    levels: tuple[int, ...] = (1, 2)
    damped: bool = False


def test_models_are_frozen_and_keyword_only():
    with pytest.raises(ValueError, match="frozen"):
        Small().rate = 0.2
    with pytest.raises(TypeError):
        Small(0.2)


def test_text_from_papermill_is_read_as_what_it_means():
    assert Large.parse({"rate": "1e-6", "damped": "false"}) == Large(rate=1e-6, damped=False)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"rates": 0.1}, "Unknown parameter 'rates'. Did you mean 'rate'?"),
        ({"rate": 1}, "rate = 1: expected a number > 0 and < 1."),
        ({"rate": float("nan")}, "rate = nan: expected a number"),
        ({"rate": "0,5"}, "with a decimal point"),
        ({"levels": [1, True]}, "not true or false"),
        ({"levels": 3}, "levels = 3: expected a list in brackets"),
        ({"levels": [1, 2.5]}, "levels = 2.5"),
    ],
)
def test_faults_are_named(values, message):
    with pytest.raises(InputError) as error:
        Large.parse(values)
    assert message in str(error.value)


def test_replace_validates_and_part_narrows():
    assert Large().replace(rate=0.1).part(Small) == Small(rate=0.1)
    with pytest.raises(InputError, match="rate"):
        Large().replace(rate=2)


def test_an_oversized_request_is_refused_with_its_memory():
    with pytest.raises(InputError, match="levels = 9 would need about 24 GB"):
        refuse_oversized("levels = 9", 24e9)
