import warnings

import pytest

from cartels import CartelsWarning
from cartels.replication.regimes.experiments.shared import once
from cartels.report.reuse import SHARED_VARIABLE

CALLS = []


def doubtful(x, power=2):
    CALLS.append(x)
    warnings.warn(f"Do not trust {x}.", CartelsWarning, stacklevel=2)
    return x**power


def test_every_page_hears_the_warnings_of_work_that_is_done_once(tmp_path, monkeypatch):
    monkeypatch.setenv(SHARED_VARIABLE, str(tmp_path))
    for x, options in [(3, {}), (3, {"power": 2}), (4, {})]:
        with pytest.warns(CartelsWarning, match=f"Do not trust {x}"):
            assert once(doubtful)(x, **options) == x**2
    assert CALLS == [3, 4]
