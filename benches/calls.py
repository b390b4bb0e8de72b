"""What a call from Python adds to the Rust API's time. Both sides have met the matrix before, and keep its work."""

import statistics
import sys
import timeit
from collections.abc import Callable

import cayley_chambers as cc
import numpy
from report import duration, heading, in_process, line

TARGET_SECONDS = 20e-6
BATCH = 100
PAPER = [[0, 1, 1, 3], [4, 2, 3, 1]]
COINS = "x + 5y + 10z + 25w = n"


def compare(name: str, call: Callable[[], int], kind: str, text: str, *values: int) -> float:
    rust = in_process("calls", kind, text, *map(str, values))
    if int(rust["count"]) != call():
        sys.exit(f"{name}: the counts differ")
    seconds = statistics.median(timeit.repeat(call, number=BATCH, repeat=200)) / BATCH
    overhead = float(seconds - rust["seconds"])
    line(name, duration(rust["seconds"]), duration(seconds), f"{overhead * 1e6:.1f} µs")
    return overhead


def main() -> None:
    reading, array, formula, far = (cc.read(PAPER), numpy.array(PAPER), cc.formula(COINS), 10**30)
    text = str(reading)
    heading("Call", "Rust", "Python", "Overhead")
    overheads = [
        compare("`count`, text", lambda: cc.count(text, 100, 200), "count", text, 100, 200),
        compare("`count`, lists", lambda: cc.count(PAPER, 100, 200), "count", text, 100, 200),
        compare("`count`, NumPy", lambda: cc.count(array, 100, 200), "count", text, 100, 200),
        compare("`count`, a `Reading`", lambda: cc.count(reading, 100, 200), "count", text, 100, 200),
        compare("`count`, lists, at 10^30", lambda: cc.count(PAPER, far, far), "count", text, far, far),
        compare("`count`, a problem", lambda: cc.count(COINS, 100), "count", COINS, 100),
        compare("A formula's value", lambda: formula(100), "formula", COINS, 100),
    ]
    print(f"\nThe largest overhead is {duration(max(overheads))}; the target is under {duration(TARGET_SECONDS)}.")


if __name__ == "__main__":
    main()
