"""Searches in a process that exits, or that is denied something."""

import subprocess
import sys

import pytest

PRELUDE = """\
import _thread, random, sys, threading, time
import setpm
def string(size, first_parameter=256):
    return setpm.SetString(random.Random(size).randbytes(size), first_parameter=first_parameter)
"""
DENY_WRITABLE_CODE = """\
import ctypes, sys
PR_SET_MDWE, arguments = 65, map(ctypes.c_ulong, [1, 0, 0, 0])
if sys.platform != "linux" or ctypes.CDLL(None).prctl(PR_SET_MDWE, *arguments):
    sys.exit(77)
"""
# As on Windows, this Ctrl-C wakes no thread from a wait.
INTERRUPT = """\
def interrupt():
    while all(each.name != "setpm" for each in threading.enumerate()):
        time.sleep(0.001)
    time.sleep(0.05)
    _thread.interrupt_main()
threading.Thread(target=interrupt, daemon=True).start()
"""


def run(*parts):
    command = [sys.executable, "-c", "\n".join(parts)]
    result = subprocess.run(command, capture_output=True, text=True, timeout=60)
    if result.returncode == 77:
        pytest.skip("the kernel cannot deny writable and executable memory")
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout


@pytest.mark.parametrize(
    "progress",
    ["None", "lambda *_: None", "lambda *_: time.sleep(0.01)", "lambda *_: never.wait()"],
)
def test_python_exits_while_a_daemon_thread_searches(progress):
    program = f"""if True:
        text, never = string(200_000), threading.Event()
        def search():
            while True:
                setpm.find_clones([text], 20, progress={progress})
        class SlowToExit:
            def __del__(self, sleep=time.sleep):
                sleep(0.2)
        sys.slow = SlowToExit()
        threading.Thread(target=search, daemon=True).start()
        time.sleep(0.1)
        print("done")
    """
    assert run(PRELUDE, program) == "done\n"


def test_an_exit_handler_still_gets_the_answer_of_a_daemon_thread():
    handler = "import atexit; atexit.register(lambda: print(thread.join() or len(found)))"
    program = """if True:
        text, found, begun = string(10**6), [], threading.Event()
        def search():
            found.extend(setpm.find_clones([text, text], 20, progress=lambda *_: begun.set()))
        thread = threading.Thread(target=search, daemon=True)
        thread.start()
        begun.wait()
    """
    assert run(handler, PRELUDE, program) == "1\n"


def test_searches_and_progress_without_writable_and_executable_memory():
    program = """if True:
        documents, reports = [string(1000)] * 2, []
        print(len(setpm.find_clones(documents, 20)), len(setpm.find_similar(documents, 12)))
        setpm.find_near_clones(documents, 20, 0.8, progress=lambda a, b: reports.append(a / b))
        print(reports[-1])
        try:
            setpm.find_clones(documents, 20, progress=lambda *_: 1 / 0)
        except ZeroDivisionError:
            print("cancelled")
    """
    assert run(DENY_WRITABLE_CODE, PRELUDE, program) == "1 1\n1.0\ncancelled\n"


def test_ctrl_c_without_writable_and_executable_memory():
    program = """if True:
        try:
            setpm.find_near_clones([string(10**6)] * 50, 20, 0.8)
        except KeyboardInterrupt:
            print([each for each in threading.enumerate() if each.name == "setpm"])
    """
    assert run(DENY_WRITABLE_CODE, PRELUDE, INTERRUPT, program) == "[]\n"


def test_a_ctrl_c_that_ends_no_wait_leaves_a_long_alignment():
    program = """if True:
        pattern, text = string(1000, 50), string(3 * 10**6, 50)
        try:
            setpm.find_near(pattern, text, 0.5)
        except KeyboardInterrupt:
            time.sleep(0.01)
            frames = sys._current_frames().values()
            print(any(frame.f_code.co_name == "call_for_handle" for frame in frames))
    """
    assert run(PRELUDE, INTERRUPT, program) == "True\n"


def test_a_search_where_no_thread_can_start():
    program = """if True:
        def search():
            threading.stack_size(2**60)
            print(len(setpm.find_clones([string(1000)] * 2, 20, progress=lambda *_: None)))
        threading.Thread(target=search).start()
    """
    assert run(PRELUDE, program) == "1\n"
