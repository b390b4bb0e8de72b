"""Runs `system-workloads.json` beside barvinok and LattE, checks that all agree, and prints Markdown."""

import json
import math
import sys
from pathlib import Path
from typing import Any

from peers import CAP_SECONDS, LATTE_PRIMAL, Timed, barvinok_count, barvinok_formulas, latte
from report import check_agreement, conclude, heading, in_process, is_wanted, line, peak_megabytes, versus


def workloads(kind: str) -> dict[str, Any]:
    every = json.loads(Path("benches/system-workloads.json").read_text())[kind]
    return {name: workload for name, workload in every.items() if is_wanted(name)}


def product(name: str) -> Timed:
    found = in_process("systems", name)
    return Timed(found["seconds"], int(found["count"]))


def peers(matrix: str, point: list[int]) -> dict[str, Timed]:
    """Each peer that finishes. Once one has, the others are stopped when they can no longer be the fastest."""
    found: dict[str, Timed] = {}

    def cap() -> int:
        return min([CAP_SECONDS, *(math.ceil(result.seconds) + 1 for result in found.values())])

    for name, flags in (("LattE, primal", LATTE_PRIMAL), ("barvinok", None), ("LattE", ())):
        if result := barvinok_count(matrix, point, cap()) if flags is None else latte(matrix, point, flags, cap()):
            found[name] = result
    return found


def compare_counts() -> None:
    heading("Workload", "One count", "Fastest peer", "Ratio", "Which", "Memory")
    ratios = []
    for name, workload in workloads("counts").items():
        ours, theirs = product(f"counts/{name}"), peers(workload["matrix"], [*map(int, workload["s"])])
        check_agreement(name, ours, *theirs.values())
        fastest = min(theirs, key=lambda peer: theirs[peer].seconds, default="–")
        seconds = theirs[fastest].seconds if theirs else None
        ratios += [seconds / ours.seconds] if seconds else []
        line(name, versus(ours.seconds, seconds), fastest, peak_megabytes("count", workload["matrix"], *workload["s"]))
    conclude(ratios)


def compare_formulas() -> None:
    heading("Workload", "All formulas", "barvinok", "Ratio", "Memory")
    ratios = []
    for name, workload in workloads("formulas").items():
        matrix, point = workload["matrix"], [*map(int, workload["s"])]
        ours, theirs = product(f"formulas/{name}"), barvinok_formulas(matrix, point)
        witness = theirs or barvinok_count(matrix, point)
        if not witness:
            sys.exit(f"{name}: no peer could check the count")
        check_agreement(name, ours, witness)
        ratios += [theirs.seconds / ours.seconds] if theirs else []
        line(name, versus(ours.seconds, theirs.seconds if theirs else None), peak_megabytes("formula", matrix))
    conclude(ratios)


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    compare_counts()
    compare_formulas()
