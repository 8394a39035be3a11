"""Run points on this machine's cores."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait

from joblib import cpu_count

from cartels.suite.sweep.plan import Point
from cartels.suite.sweep.runner import Job, Outcome, Runner

Finish = Callable[[Point, Outcome], None]


def run_locally(job: Job, points: Sequence[Point], finish: Finish, jobs: int) -> None:
    """Call `finish` as each point ends, with `jobs` at once or, if it is -1, one for each core."""
    cores = cpu_count()  # unlike the standard library's, it heeds a container's share
    jobs = min(jobs if jobs > 0 else cores, len(points))
    runner = Runner(job, threads=max(cores // jobs, 1))

    def run(point: Point) -> None:
        finish(point, runner.run(point.values))

    with ThreadPoolExecutor(jobs) as pool:
        try:
            for future in [pool.submit(run, point) for point in points]:
                while not wait([future], timeout=0.5).done:  # Windows sees Ctrl-C between waits
                    pass
                future.result()
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
            runner.close()
