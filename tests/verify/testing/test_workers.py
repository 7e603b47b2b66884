import os
import threading

from dynnikov.verify.testing.workers import Lost, run_jobs


def test_a_crash_or_an_error_loses_only_its_own_job():
    def job(index):
        if index == 1:
            os._exit(0)
        if index == 3:
            raise ValueError("three")
        return 12 // (index - 3)

    assert dict(run_jobs(job, 6, seconds=60)) == {
        0: -4,
        1: Lost("the solver's process died"),
        2: -12,
        3: Lost("ValueError: three"),
        4: 12,
        5: 6,
    }


def test_a_job_that_overruns_is_killed():
    assert list(run_jobs(lambda _: threading.Event().wait(), 1, 0.1)) == [(0, Lost("timed out"))]


def test_each_job_may_have_its_own_time_limit():
    found = run_jobs(lambda _: threading.Event().wait(1), 2, lambda index: (0.1, 60)[index])
    assert dict(found) == {0: Lost("timed out"), 1: False}
