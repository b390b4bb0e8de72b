"""Runs the product, barvinok and LattE side by side, checks that they agree, and prints ratios as Markdown."""

import json
import math
import multiprocessing
import statistics
import subprocess
import sys
import sysconfig
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path

CAP_SECONDS = 60
POINT = (10**18 + 3, 13 * 10**17 + 7)
CAYLEY = "target/release/cayley"
LATTE = Path(sysconfig.get_path("purelib")) / "sage_wheels/bin/count"
LARGE_ENTRIES = "997,641,389,13;101,457,709,983"


@dataclass
class InProcess:
    """Seconds to derive all formulas and to evaluate one, and the count at POINT."""

    formulas: float
    evaluation: float
    count: int


def median_time(run: Callable[[], object]) -> float:
    """The median of the runs that fit in a second; at least one."""
    begun = time.perf_counter()
    times: list[float] = []
    while not times or time.perf_counter() - begun < 1:
        start = time.perf_counter()
        run()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def rows(matrix: str) -> list[list[int]]:
    return [[int(entry) for entry in row.split(",")] for row in matrix.split(";")]


def product(matrix: str, *flags: str) -> InProcess:
    command = ["cargo", "bench", "--quiet", "--bench", "workloads", "--", matrix, *flags]
    found = json.loads(subprocess.run(command, check=True, capture_output=True, text=True).stdout)
    return InProcess(found["formulas"], found["evaluation"], int(found["count"]))


def barvinok_child(matrix: str, results: Connection) -> None:
    import islpy as isl

    names = [f"x{column}" for column in range(len(rows(matrix)[0]))]
    sums = [" + ".join(f"{entry}*{name}" for entry, name in zip(row, names, strict=True)) for row in rows(matrix)]
    constraints = " and ".join([f"{sums[0]} = r", f"{sums[1]} = p", *(f"{name} >= 0" for name in names)])
    polytope = isl.Set(f"[r,p] -> {{[{','.join(names)}]: {constraints}}}")
    derived = []
    formulas = median_time(lambda: derived.append(polytope.card()))
    point = isl.Set(f"[r,p] -> {{ : r = {POINT[0]} and p = {POINT[1]} }}").sample_point()
    results.send(InProcess(formulas, median_time(lambda: derived[0].eval(point)), int(str(derived[0].eval(point)))))


def barvinok(matrix: str) -> InProcess | None:
    """None if it passes the cap."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.Process(target=barvinok_child, args=(matrix, sender))
    child.start()
    sender.close()
    found: InProcess | None = receiver.recv() if receiver.poll(CAP_SECONDS) else None
    child.kill()
    return found


def whole_process(command: list[str], folder: str | None = None) -> tuple[float, str]:
    """The median seconds that a command takes, and what it prints."""
    printed: list[str] = []

    def run() -> None:
        done = subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True, timeout=CAP_SECONDS)
        printed.append(done.stdout)

    return median_time(run), printed[0]


def latte(matrix: str) -> tuple[float, int] | None:
    """Seconds and the count at POINT; None if it passes the cap."""
    size = len(rows(matrix)[0])
    equations = [
        " ".join(map(str, [s, *(-entry for entry in row)])) for s, row in zip(POINT, rows(matrix), strict=True)
    ]
    columns = " ".join(str(column + 1) for column in range(size))
    with tempfile.TemporaryDirectory() as folder:
        lines = [f"2 {size + 1}", *equations, "linearity 2 1 2", f"nonnegative {size} {columns}", ""]
        Path(folder, "problem").write_text("\n".join(lines))
        try:
            seconds, _ = whole_process([str(LATTE), "problem"], folder)
        except subprocess.TimeoutExpired:
            return None
        return seconds, int(Path(folder, "numOfLatticePoints").read_text())


def peak_megabytes(matrix: str) -> float:
    """The peak resident memory of writing every formula, by GNU time."""
    command = ["/usr/bin/time", "--format=%M", CAYLEY, "formula", matrix]
    done = subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    return int(done.stderr) * 1024 / 1e6


def duration(seconds: float) -> str:
    scale, unit = (1, "s") if seconds >= 0.9995 else (1e3, "ms") if seconds >= 0.9995e-3 else (1e6, "µs")
    return f"{seconds * scale:.3g} {unit}"


def versus(ours: float, theirs: float | None) -> str:
    if theirs is None:
        return f"{duration(ours)} | over {CAP_SECONDS} s | –"
    return f"{duration(ours)} | {duration(theirs)} | {theirs / ours:.{0 if theirs > 10 * ours else 2}f}×"


def compare_with_peers() -> None:
    workloads: dict[str, str] = json.loads(Path("benches/workloads.json").read_text())
    print("| Workload | Formulas | barvinok | Ratio | Evaluation | barvinok | Ratio ", end="")
    print("| First count | LattE | Ratio | Memory |\n" + "|---" * 11 + "|")
    ratios = []
    for name, matrix in [*workloads.items(), ("large entries", LARGE_ENTRIES)]:
        ours, theirs, counted = product(matrix), barvinok(matrix), latte(matrix)
        first, printed = whole_process([CAYLEY, "count", matrix, *map(str, POINT)])
        counts = {ours.count, int(printed), *([theirs.count] if theirs else []), *([counted[1]] if counted else [])}
        if len(counts) != 1:
            sys.exit(f"{name}: the counts differ: {counts}")
        if theirs and name in workloads:
            ratios.append(theirs.formulas / ours.formulas)
        cells = [
            versus(ours.formulas, theirs.formulas if theirs else None),
            versus(ours.evaluation, theirs.evaluation) if theirs else f"{duration(ours.evaluation)} | – | –",
            versus(first, counted[0] if counted else None),
        ]
        print(f"| {name} | {' | '.join(cells)} | {peak_megabytes(matrix):.0f} MB |", flush=True)
    print(f"\nAll counts agree. Formulas, geometric mean over {len(ratios)}: {statistics.geometric_mean(ratios):.0f}×")


def show_growth() -> None:
    print("\n| Varying | Formulas | Evaluation |\n|---|---|---|")
    cases = [
        (f"{m} columns (1, k)", f"{','.join(['1'] * m)};{','.join(map(str, range(m)))}", 18) for m in (6, 11, 21, 41)
    ]
    for divisor in (100, 10, 1):
        scaled = ";".join(",".join(str(math.ceil(entry / divisor)) for entry in row) for row in rows(LARGE_ENTRIES))
        cases.append((f"4 columns, entries up to {1000 // divisor}", scaled, 18))
    cases += [(f"octic at 10^{power}", "1,1,1,1,1,1,1,1,1;0,1,2,3,4,5,6,7,8", power) for power in (18, 100, 999)]
    for name, matrix, power in cases:
        found = product(matrix, f"--exponent={power}")
        print(f"| {name} | {duration(found.formulas)} | {duration(found.evaluation)} |", flush=True)


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    compare_with_peers()
    show_growth()
