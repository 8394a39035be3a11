from cartels.numerics import parallel


def test_results_do_not_depend_on_the_thread_count_or_on_later_tasks(monkeypatch):
    def draws(threads, tasks):
        monkeypatch.setattr(parallel, "thread_count", lambda: threads)
        return parallel.thread_map(lambda rng: rng.random(), parallel.streams(0, tasks))

    assert draws(1, 8) == draws(4, 12)[:8]
    assert len(set(draws(2, 8))) == 8
