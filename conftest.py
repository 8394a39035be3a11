"""Settings for every test run, nbval's included."""

import os
from pathlib import Path

from hypothesis import settings

STUBS = str(Path(__file__).parent / "tests" / "stubs")
# These start first, so that the cores finish together. Neighbours compile different kernels.
SLOWEST = (
    "notebooks/capacity/beyond",
    "notebooks/detection/accuracy",
    "notebooks/regimes/beyond",
    "notebooks/detection/variance",
    "notebooks/capacity/equilibrium-types",
    "notebooks/regimes",
    "notebooks/detection",
    "notebooks/capacity",
    "tests/test_parameter_effects",
    "tests/test_browser",
    "tests/release",
    "tests/test_docs",
    "tests/suite",
    "tests/test_wheel",
    "tests/test_lab",
)

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [STUBS, os.environ.get("PYTHONPATH")]))
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=25)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """Whole files move, so the cells of a notebook stay in order."""
    starts = (*SLOWEST, "")
    items.sort(key=lambda item: [item.nodeid.startswith(start) for start in starts].index(True))
