"""Runs `letter-workloads.json` beside barvinok, Normaliz and LattE, checks that all agree, and prints Markdown."""

import json
import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from peers import CAP_SECONDS, LATTE_PRIMAL, Timed, barvinok_in_letters, capped, median_time, run_latte
from report import check_agreement, conclude, duration, heading, in_process, is_wanted, line, peak_megabytes, versus


@dataclass
class Conditions:
    """A set of the workloads' plain kind. A form has a coefficient for each unknown and then for each letter."""

    letters: list[str]
    forms: dict[str, list[list[int]]]

    @staticmethod
    def read(text: str) -> "Conditions":
        letters, unknowns = (names.split(", ") for names in re.findall(r"\[(.*?)\]", text))
        forms: dict[str, list[list[int]]] = {"=": [], ">=": [], ">": []}
        for condition in text.split(":")[1].strip(" }").split(" and "):
            left, relation, right = re.split(r" ([<>]=?|=) ", condition)
            form = dict.fromkeys(unknowns + letters, 0)
            for side, sign in ((left, 1), (right, -1)):
                for minus, size, name in re.findall(r"(-?) ?(\d*)([a-z]\w*)", side):
                    form[name] += sign * int(minus + (size or "1")) * (-1 if "<" in relation else 1)
            forms[relation.replace("<", ">")].append([*form.values()])
        return Conditions(letters, forms)


def normaliz(conditions: Conditions, n: int, cap: int) -> Timed | None:
    """The Hilbert series on one thread, and its coefficient of t^n."""

    def work() -> Timed:
        import PyNormaliz

        PyNormaliz.NmzSetNumberOfNormalizThreads(1)
        kinds = {"equations": "=", "inequalities": ">=", "excluded_faces": ">"}
        given = {kind: conditions.forms[relation] for kind, relation in kinds.items() if conditions.forms[relation]}
        grading = [[0] * (len(given["inequalities"][0]) - 1) + [1]]
        found: list[Any] = []

        def run() -> None:
            cone = PyNormaliz.Cone(grading=grading, **given)
            cone.Compute("HilbertSeries", "NoGradingDenom")
            found[:] = cone.HilbertSeries()

        seconds = median_time(run)
        numerator, denominator, shift = found
        terms = ([0] * shift + numerator + [0] * (n + 1))[: n + 1]
        for a in denominator:
            for power in range(a, n + 1):
                terms[power] += terms[power - a]
        return Timed(seconds, terms[n])

    return capped(work, cap)


def latte(conditions: Conditions, n: int, flags: tuple[str, ...], cap: int) -> Timed | None:
    """The Ehrhart polynomial of a lattice polytope, and its value at n."""
    equations = conditions.forms["="]
    rows = [[form[-1], *form[:-1]] for form in equations + conditions.forms[">="]]
    linearity = [["linearity", len(equations), *range(1, len(equations) + 1)]] if equations else []

    def value(_: str, printed: str) -> int:
        terms = re.findall(r"([+-]) ([\d/]+) \* t\^(\d+)", printed)
        return int(sum(Fraction(sign + size) * n ** int(power) for sign, size, power in terms))

    return run_latte([[len(rows), len(rows[0])], *rows, *linearity], ("--ehrhart-polynomial", *flags), cap, value)


def peers(workload: dict[str, Any], values: list[int]) -> dict[str, Timed]:
    """Each peer that finishes. Once one has, the others are stopped when they can no longer be the fastest."""
    conditions = Conditions.read(workload["set"])
    runs: dict[str, Callable[[int], Timed | None]] = {}
    if workload.get("lattice"):
        runs["LattE"] = lambda cap: latte(conditions, values[0], (), cap)
        runs["LattE, primal"] = lambda cap: latte(conditions, values[0], LATTE_PRIMAL, cap)
    if len(values) == 1:
        runs["Normaliz"] = lambda cap: normaliz(conditions, values[0], cap)
    runs["barvinok"] = lambda cap: barvinok_in_letters(workload["set"], conditions.letters, values, cap)
    found: dict[str, Timed] = {}
    for name, run in runs.items():
        if result := run(min([CAP_SECONDS, *(math.ceil(known.seconds) for known in found.values())])):
            found[name] = result
    return found


def compare() -> None:
    heading("Workload", "Formula", "Fastest peer", "Ratio", "Which", "One count", "Formula ÷ count", "Memory")
    ratios = []
    for name, workload in json.loads(Path("benches/letter-workloads.json").read_text()).items():
        if not is_wanted(name):
            continue
        values, expected = workload["values"][-1]
        ours, theirs = in_process("letters", name), peers(workload, [*map(int, values)])
        check_agreement(name, Timed(0, int(expected)), Timed(0, int(ours["count"])), *theirs.values())
        fastest = min(theirs, key=lambda peer: theirs[peer].seconds, default="–")
        seconds = theirs[fastest].seconds if theirs else None
        ratios += [seconds / ours["seconds"]] if seconds else []
        one_letter = [duration(ours["one_count"]), f"{ours['seconds'] / ours['one_count']:.1f}"]
        own = one_letter if len(values) == 1 else ["–", "–"]
        line(name, versus(ours["seconds"], seconds), fastest, *own, peak_megabytes("formula", workload["set"]))
    conclude(ratios)


if __name__ == "__main__":
    compare()
