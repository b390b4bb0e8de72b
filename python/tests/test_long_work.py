import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from random import Random
from typing import Any

import pytest

import cayley_chambers as cc


def matrix(height: int, width: int, most: int) -> list[list[int]]:
    random = Random(1)
    return [[random.randint(1, most) for _ in range(width)] for _ in range(height)]


HARD = matrix(4, 30, 1000)
FAR = [10**9 * sum(row) for row in HARD]
# The 9×9 squares whose rows and columns each sum to n. Their period is 1, so no limit refuses their series.
SQUARES = ", ".join(
    " + ".join(cell.format(line, place) for place in range(1, 10)) + " = n"
    for cell in ("x{0}{1}", "x{1}{0}")
    for line in range(1, 10)
)


@contextmanager
def ctrl_c_after(seconds: float) -> Iterator[None]:
    # A shell starts a background job with Ctrl-C ignored, and the work would then never end.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer's thread can raise the signal only if the work has released the lock.
    timer = threading.Timer(seconds, signal.raise_signal, [signal.SIGINT])
    timer.start()
    try:
        yield
    finally:
        # If the work does end, a late signal would stop all of pytest and hide which test failed.
        timer.cancel()
        timer.join()


@pytest.mark.parametrize(
    "endless",
    [
        lambda: cc.count(HARD, FAR, budget=False),
        lambda: cc.formula(HARD, budget=False),
        lambda: cc.series(SQUARES, budget=False),
        lambda: cc.read(f"conv({', '.join(map(str, map(tuple, matrix(200, 14, 1000))))})", budget=False),
        lambda: sum(1 for _ in cc.solutions([1] * 9, 10**9)),
    ],
)
def test_ctrl_c_ends_work_that_would_not_end(endless: Callable[[], Any]) -> None:
    with pytest.raises(KeyboardInterrupt), ctrl_c_after(0.2):
        endless()
    assert cc.count(HARD, [row[0] for row in HARD]) == 1


def test_the_budget_refuses_and_can_be_lifted() -> None:
    for budget, limit in ((True, "400 MB"), (False, "8000 MB")):
        with pytest.raises(cc.BudgetError, match=f"the table would pass the limit of {limit}"):
            cc.table([[1, 0], [0, 1]], 10**6, 10**6, budget=budget)
    assert not issubclass(cc.BudgetError, ValueError)


def test_a_matrix_keeps_its_work_between_calls_and_between_forms() -> None:
    assert cc.formula([[1, 2, 3]]).reading is cc.solutions(([1, 2, 3],), 6).reading


def test_threads_share_one_matrix() -> None:
    rows, found = matrix(2, 8, 9), {}
    expected = cc.table(rows, 300, 300)[300]

    def count(s1: int) -> None:
        found[s1] = [cc.count(rows, s1, 300) for _ in range(50)]

    threads = [threading.Thread(target=count, args=[s1]) for s1 in range(295, 301)]
    for step in (threading.Thread.start, threading.Thread.join):
        for thread in threads:
            step(thread)
    assert found == {s1: [expected[s1]] * 50 for s1 in range(295, 301)}


def test_a_panic_is_an_exception() -> None:
    with pytest.raises(RuntimeError, match="this is a fault in the program"):
        cc._core.provoke_panic()
    assert cc.count([1, 2], 4) == 3


def test_it_imports_no_other_package() -> None:
    program = "import cayley_chambers as cc, sys; repr(cc.formula([1, 2])); print({'numpy', 'sympy'} & {*sys.modules})"
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "set()\n"
