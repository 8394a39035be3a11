"""Run points on a Dask cluster, whose workers need share no disk with this machine."""

import json
import logging
import warnings
from collections.abc import Sequence
from concurrent.futures import CancelledError
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from typing import Any

import click

from cartels.errors import CartelsError, InputError
from cartels.suite.sweep.local import Finish
from cartels.suite.sweep.plan import Point
from cartels.suite.sweep.runner import Job, Outcome, Runner, run_json


def run_on_cluster(job: Job, points: Sequence[Point], finish: Finish, address: str) -> None:
    """Call `finish` as each point ends. Dask moves the points of a lost worker to the others."""
    try:
        import distributed
    except ImportError:
        raise CartelsError("--scheduler needs Dask: pip install distributed") from None

    for name in ("distributed", "distributed.client"):  # their failures are reported below
        logging.getLogger(name).setLevel(logging.CRITICAL)
    click.echo(f"Connecting to {address} ...", err=True)
    try:
        client = distributed.Client(address, set_as_default=False)
    except (ValueError, TypeError) as error:
        raise InputError(
            f"{address!r} is not an address such as tcp://host:8786: {error}"
        ) from None
    except OSError:
        raise CartelsError(f"No Dask scheduler answers at {address}.") from None
    with client, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")  # a data file, which goes once
        _require_library(client)
        # As a task's result, the runner reaches each worker once, is made again if it is lost,
        # and is dropped, with its child processes, when this client has gone.
        runner = client.submit(Runner, job, pure=False)
        texts = [json.dumps(point.values) for point in points]
        futures = client.map(run_json, texts, runner=runner, pure=False)
        by_future = dict(zip(futures, points, strict=True))
        for future, result in distributed.as_completed(
            futures, loop=client.loop, with_results=True, raise_errors=False
        ):
            finish(by_future[future], _outcome(result, address))


def _require_library(client: Any) -> None:
    """A Dask worker dies of a task that it cannot import, so ask first."""
    found = client.run(find_spec, Runner.__module__, on_error="return")
    if not found:
        click.echo("The cluster has no workers yet; waiting for some.", err=True)
    try:
        found["the scheduler"] = client.run_on_scheduler(find_spec, Runner.__module__)
    except ImportError as error:
        found["the scheduler"] = error
    if lacking := [where for where, spec in found.items() if not isinstance(spec, ModuleSpec)]:
        raise CartelsError(f"Install this version of cartels on {', '.join(lacking)}.")


def _outcome(result: Any, address: str) -> Outcome:
    """`result` is an Outcome, a cancellation, or an exception as `sys.exc_info` gives it."""
    from distributed import KilledWorker

    if isinstance(result, Outcome):
        return result
    error = result[1] if isinstance(result, tuple) else result
    if isinstance(error, KilledWorker):
        return Outcome(error="Several Dask workers died while they held it.", final=False)
    if isinstance(error, CartelsError):
        raise error
    if isinstance(error, CancelledError):
        raise CartelsError(f"The scheduler at {address} has gone, or has cancelled the sweep.")
    raise CartelsError(
        f"The cluster could not run a point ({type(error).__name__}: {error}). "
        "Its scheduler and workers need the same version of cartels as this machine."
    )
