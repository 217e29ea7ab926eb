"""The GIL, progress and Ctrl-C."""

import io
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest
from tqdm import tqdm

import setpm
from setpm import SetString

SEARCHES = [
    lambda documents, **options: setpm.find_clones(documents, 30, **options),
    lambda documents, **options: setpm.find_near_clones(documents, 30, 0.8, **options),
    lambda documents, **options: setpm.find_similar(documents, 12, **options),
]
each_search = pytest.mark.parametrize("search", SEARCHES, ids=["clones", "near", "similar"])


@pytest.fixture(scope="module")
def documents():
    symbols = np.random.default_rng(1).integers(0, 60, (100, 5000), np.uint32)
    return [SetString(row, first_parameter=30) for row in symbols] * 2


@each_search
def test_progress_fills_a_bar(search, documents):
    with tqdm(file=io.StringIO()) as bar:
        assert search(documents, progress=bar, threads=2) == search(documents)
        assert bar.n == bar.total > 0


@each_search
def test_progress_is_heard_on_the_thread_that_searches(search, documents):
    reports = []

    def progress(done, total):
        reports.append((threading.get_ident(), done == total))

    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(search, documents, progress=progress).result() == search(documents)
        caller = pool.submit(threading.get_ident).result()
    assert set(reports) == {(caller, False), (caller, True)}


@each_search
@pytest.mark.parametrize("last", [False, True])
@pytest.mark.parametrize("on_main_thread", [False, True])
def test_an_exception_from_progress_cancels(search, documents, last, on_main_thread):
    calls = []

    def progress(done, total):
        if done == total if last else done > 0:
            calls.append(done)
            raise LookupError("enough")

    call = partial(search, documents, progress=progress)
    with ThreadPoolExecutor(1) as pool, pytest.raises(LookupError, match="enough"):
        call() if on_main_thread else pool.submit(call).result()
    assert len(calls) == 1


@each_search
def test_ctrl_c_stops_a_search_before_its_end(search, documents):
    def interrupt(_signal, frame):
        # Only a callback has `done`, so the signal is handled while the library is at work.
        if 0 < frame.f_locals.get("done", 0) < frame.f_locals.get("total", 0):
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
            raise KeyboardInterrupt

    previous = signal.signal(signal.SIGVTALRM, interrupt)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.001, 0.001)
    try:
        with pytest.raises(KeyboardInterrupt):
            search(documents * 10)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)


@pytest.mark.parametrize("call", ["align(text, other)", "find_near(pattern, text, 0.5)"])
def test_ctrl_c_leaves_a_long_alignment_and_python_exits_cleanly(call):
    program = f"""if True:
        import random, signal, threading, setpm
        pattern, text, other = (
            setpm.SetString(random.Random(size).randbytes(size), first_parameter=50)
            for size in (300, 10**6, 10**6 + 1)
        )
        def interrupt(*_):
            if threading.active_count() == 2:
                signal.setitimer(signal.ITIMER_REAL, 0)
                raise KeyboardInterrupt
        signal.signal(signal.SIGALRM, interrupt)
        signal.setitimer(signal.ITIMER_REAL, 0.002, 0.002)
        try:
            setpm.{call}
        except KeyboardInterrupt:
            print("interrupted")
    """
    assert subprocess.check_output([sys.executable, "-c", program]) == b"interrupted\n"


def test_a_long_alignment_brings_back_its_result_or_its_error():
    text = SetString(np.arange(30_000))
    assert setpm.align(text, text).matched == 30_000
    with pytest.raises(setpm.InputError):
        setpm.find_near(text, text, 2)


def test_python_runs_during_a_search_and_may_close_its_strings():
    text = SetString(np.arange(4 * 10**6, dtype=np.uint32) % 1000)
    found = []
    thread = threading.Thread(target=lambda: found.extend(setpm.find_clones([text], 50)))
    interval = sys.getswitchinterval()
    # Now this thread can run only while the other has let go of the GIL.
    sys.setswitchinterval(1000)
    try:
        thread.start()
        in_search = False
        while thread.is_alive() and not in_search:
            frame = sys._current_frames().get(thread.ident)
            in_search = frame is not None and frame.f_locals.get("kind") == "clones"
            in_search = in_search and frame.f_code.co_name == "call_for_handle"
            thread.join(0 if in_search else 1e-5)
        text.close()
    finally:
        sys.setswitchinterval(interval)
        thread.join()
    assert in_search
    assert found


def test_threads_take_turns_at_a_stream():
    stream = setpm.Stream(setpm.PatternSet([SetString([1, 1])]))
    with ThreadPoolExecutor(4) as pool:
        pieces = list(pool.map(stream.feed, [np.zeros(2000, np.uint32)] * 20))
    assert sorted(match.position for piece in pieces for match in piece) == list(range(39_999))
