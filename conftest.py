"""Settings for every test run, nbval's included."""

import os
from pathlib import Path

import pytest
from hypothesis import settings

STUBS = str(Path(__file__).parent / "tests" / "stubs")
# Each of these goes whole to one worker, which compiles its kernels and makes its fixtures once.
# They start in this order, the longest first, and the other files fill the gaps at the end.
GROUPS = (
    "notebooks/capacity/",
    "notebooks/regimes/",
    "notebooks/detection/",
    "tests/test_parameter_effects.py",
    "tests/suite/",
    "tests/test_browser.py",
    "tests/release/",
    "tests/regimes/",
    "tests/test_docs.py",
    "tests/test_wheel.py",
    "tests/detection/",
    "tests/capacity/",
    "tests/test_lab.py",
)

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [STUBS, os.environ.get("PYTHONPATH")]))
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=25)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def needs_quarto():
    from cartels.suite.site.quarto import describe

    if not describe():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no Quarto")


def group(item):
    """One of GROUPS, or else its file: the cells of a notebook must stay together and in order."""
    return next(filter(item.nodeid.startswith, GROUPS), item.nodeid.split("::")[0])


@pytest.hookimpl(tryfirst=True)  # before xdist reads the marks
def pytest_collection_modifyitems(items):
    order = {name: position for position, name in enumerate(GROUPS)}
    items.sort(key=lambda item: order.get(group(item), len(GROUPS)))
    for item in items:
        item.add_marker(pytest.mark.xdist_group(group(item)))


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    """One more than the cores, since tests often wait for a kernel, a command or the browser."""
    return (os.cpu_count() or 1) + 1
