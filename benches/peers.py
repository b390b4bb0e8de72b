"""Runs barvinok and LattE on `Dx = s`. Times are seconds of processor time, and a peer is stopped at the cap."""

import multiprocessing
import os
import resource
import signal
import statistics
import subprocess
import sysconfig
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path

CAP_SECONDS = 60
LATTE = Path(sysconfig.get_path("purelib")) / "sage_wheels/bin"
LATTE_PRIMAL = ("--irrational-all-primal", "--exponential", "--maxdet=500")


@dataclass
class Timed:
    seconds: float
    count: int
    # For formulas: the seconds that one value takes.
    evaluation: float = 0


def processor_time() -> float:
    """Of this thread, and of the children that it has waited for.

    Under a limit on processor time, Linux moves the whole process's clock only at each tick. A thread's stays exact.
    """
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.thread_time() + children.ru_utime + children.ru_stime


def median_time(run: Callable[[], object], clock: Callable[[], float] = time.thread_time) -> float:
    """The median of the runs that fit in a second; at least one."""
    begun = time.perf_counter()
    times: list[float] = []
    while not times or time.perf_counter() - begun < 1:
        start = clock()
        run()
        times.append(clock() - start)
    return statistics.median(times)


def rows(matrix: str) -> list[list[int]]:
    return [[int(entry) for entry in row.split(",")] for row in matrix.split(";")]


def capped(work: Callable[[], Timed], cap: int) -> Timed | None:
    """The result of `work` in a process of its own; None if that takes more than `cap` seconds of processor time."""

    def child(results: Connection) -> None:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (cap + 2, cap + 2))
        results.send(work())

    receiver, sender = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=child, args=(sender,))
    process.start()
    sender.close()
    try:
        found: Timed = receiver.recv()
    except EOFError:
        process.join()
        if process.exitcode not in (-signal.SIGKILL, -signal.SIGXCPU):
            raise
        return None
    process.join()
    return found if found.seconds <= cap else None


def polytope(matrix: str, sides: Sequence[object]) -> str:
    names = [f"x{column}" for column in range(len(rows(matrix)[0]))]
    sums = [" + ".join(f"{entry}*{name}" for entry, name in zip(row, names, strict=True)) for row in rows(matrix)]
    equations = [f"{left} = {right}" for left, right in zip(sums, sides, strict=True)]
    return f"{{[{','.join(names)}]: {' and '.join([*equations, *(f'{name} >= 0' for name in names)])}}}"


def barvinok_formulas(matrix: str, point: Sequence[int]) -> Timed | None:
    """All chamber formulas, and their value at the point."""
    names = [f"s{row}" for row in range(len(point))]
    return barvinok_in_letters(f"[{','.join(names)}] -> {polytope(matrix, names)}", names, point)


def barvinok_in_letters(text: str, names: Sequence[str], point: Sequence[int], cap: int = CAP_SECONDS) -> Timed | None:
    """The formulas of a set in isl's syntax, and their value where the letters of these names have those values."""

    def work() -> Timed:
        import islpy as isl

        solutions = isl.Set(text)
        derived = []
        seconds = median_time(lambda: derived.append(solutions.card()))
        values = " and ".join(f"{name} = {value}" for name, value in zip(names, point, strict=True))
        at = isl.Set(f"[{','.join(names)}] -> {{ : {values} }}").sample_point()
        return Timed(seconds, int(str(derived[0].eval(at))), median_time(lambda: derived[0].eval(at)))

    return capped(work, cap)


def barvinok_count(matrix: str, point: Sequence[int], cap: int = CAP_SECONDS) -> Timed | None:
    def work() -> Timed:
        import islpy as isl

        solutions = isl.Set(polytope(matrix, point))
        counts = []
        seconds = median_time(lambda: counts.append(solutions.card()))
        return Timed(seconds, int(str(counts[0].eval(isl.Set("{ : }").sample_point()))))

    return capped(work, cap)


def latte(matrix: str, point: Sequence[int], flags: Sequence[str] = (), cap: int = CAP_SECONDS) -> Timed | None:
    """The whole process of LattE's `count`."""
    height, width = len(point), len(rows(matrix)[0])
    equations = [[s, *(-entry for entry in row)] for s, row in zip(point, rows(matrix), strict=True)]
    lines: list[Sequence[object]] = [
        [height, width + 1],
        *equations,
        ["linearity", height, *range(1, height + 1)],
        ["nonnegative", width, *range(1, width + 1)],
    ]
    return run_latte(lines, flags, cap, lambda folder, _: int(Path(folder, "numOfLatticePoints").read_text()))


def run_latte(
    lines: Sequence[Sequence[object]], flags: Sequence[str], cap: int, answer: Callable[[str, str], int]
) -> Timed | None:
    """Times LattE's `count` on a file of these lines. `answer` gets the folder that it ran in and what it printed."""
    environment = {**os.environ, "PATH": f"{LATTE}{os.pathsep}{os.environ['PATH']}"}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "problem").write_text("".join(" ".join(map(str, line)) + "\n" for line in lines))
        printed: list[str] = []

        def run() -> None:
            command = [str(LATTE / "count"), *flags, "problem"]
            done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
            if done.returncode in (-signal.SIGKILL, -signal.SIGXCPU):
                signal.raise_signal(signal.SIGKILL)
            done.check_returncode()
            printed.append(done.stdout)

        return capped(lambda: Timed(median_time(run, processor_time), answer(folder, printed[0])), cap)
