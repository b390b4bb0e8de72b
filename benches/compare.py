"""Runs the two-row workloads beside barvinok and LattE, checks that all agree, and prints Markdown."""

import json
import math
import subprocess
import sys
from pathlib import Path

from peers import Timed, barvinok_formulas, latte, median_time, processor_time, rows
from report import (
    CAYLEY,
    check_agreement,
    conclude,
    duration,
    heading,
    in_process,
    is_wanted,
    line,
    peak_megabytes,
    versus,
)

POINT = (10**18 + 3, 13 * 10**17 + 7)
LARGE_ENTRIES = "997,641,389,13;101,457,709,983"


def product(matrix: str, *flags: str) -> Timed:
    found = in_process("workloads", matrix, *flags)
    return Timed(found["formulas"], int(found["count"]), found["evaluation"])


def first_count(matrix: str) -> Timed:
    """The whole `cayley count` process."""
    printed: list[bytes] = []
    command = [CAYLEY, "count", matrix, *map(str, POINT)]
    seconds = median_time(lambda: printed.append(subprocess.check_output(command)), processor_time)
    return Timed(seconds, int(printed[0]))


def compare_with_peers() -> None:
    workloads: dict[str, str] = json.loads(Path("benches/workloads.json").read_text())
    pairs = [("Formulas", "barvinok"), ("Evaluation", "barvinok"), ("First count", "LattE")]
    heading("Workload", *(name for pair in pairs for name in (*pair, "Ratio")), "Memory")
    ratios = []
    for name, matrix in [*workloads.items(), ("large entries", LARGE_ENTRIES)]:
        if not is_wanted(name):
            continue
        ours = product(matrix) if name in workloads else product(matrix, "--shorter")
        theirs = barvinok_formulas(matrix, POINT)
        first, counted = first_count(matrix), latte(matrix, POINT)
        check_agreement(name, ours, theirs, first, counted)
        if theirs and name in workloads:
            ratios.append(theirs.seconds / ours.seconds)
        line(
            name,
            versus(ours.seconds, theirs.seconds if theirs else None),
            versus(ours.evaluation, theirs.evaluation) if theirs else f"{duration(ours.evaluation)} | – | –",
            versus(first.seconds, counted.seconds if counted else None),
            peak_megabytes("formula", matrix),
        )
    conclude(ratios)


def show_growth() -> None:
    heading("Varying", "Formulas", "Evaluation")
    cases = [
        (f"{m} columns (1, k)", f"{','.join(['1'] * m)};{','.join(map(str, range(m)))}", 18) for m in (6, 11, 21, 41)
    ]
    for divisor in (100, 10, 1):
        scaled = ";".join(",".join(str(math.ceil(entry / divisor)) for entry in row) for row in rows(LARGE_ENTRIES))
        cases.append((f"4 columns, entries up to {1000 // divisor}", scaled, 18))
    cases += [(f"octic at 10^{power}", "1,1,1,1,1,1,1,1,1;0,1,2,3,4,5,6,7,8", power) for power in (18, 100, 999)]
    for name, matrix, power in cases:
        found = product(matrix, f"--exponent={power}", *(["--shorter"] if matrix == LARGE_ENTRIES else []))
        line(name, duration(found.seconds), duration(found.evaluation))


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    compare_with_peers()
    if is_wanted("growth"):
        show_growth()
