"""What the comparisons share: running the product, and writing figures as Markdown."""

import json
import statistics
import subprocess
import sys
from typing import Any

from peers import CAP_SECONDS, Timed

CAYLEY = "target/release/cayley"


def is_wanted(name: str) -> bool:
    """Whether the command line names this workload, or names none."""
    return name in sys.argv[1:] or not sys.argv[1:]


def in_process(bench: str, *arguments: str) -> Any:  # noqa: ANN401
    command = ["cargo", "bench", "--quiet", "--bench", bench, "--", *arguments]
    return json.loads(subprocess.run(command, check=True, capture_output=True, text=True).stdout)


def peak_megabytes(*arguments: str) -> str:
    """The peak resident memory of a `cayley` command, by GNU time."""
    command = ["/usr/bin/time", "--format=%M", CAYLEY, *arguments]
    done = subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    return f"{int(done.stderr.split()[-1]) * 1024 / 1e6:.0f} MB"


def check_agreement(name: str, *results: Timed | None) -> None:
    counts = {result.count for result in results if result}
    if len(counts) != 1:
        sys.exit(f"{name}: the counts differ: {counts}")


def duration(seconds: float) -> str:
    scale, unit = (1, "s") if seconds >= 0.9995 else (1e3, "ms") if seconds >= 0.9995e-3 else (1e6, "µs")
    return f"{seconds * scale:.3g} {unit}"


def versus(ours: float, theirs: float | None) -> str:
    if theirs is None:
        return f"{duration(ours)} | over {CAP_SECONDS} s | –"
    return f"{duration(ours)} | {duration(theirs)} | {theirs / ours:.{0 if theirs > 10 * ours else 2}f}×"


def heading(*names: str) -> None:
    print(f"\n| {' | '.join(names)} |\n{'|---' * len(names)}|")


def conclude(ratios: list[float]) -> None:
    if ratios:
        mean = statistics.geometric_mean(ratios)
        print(f"\nOver the {len(ratios)} that a peer finishes, the geometric mean of the first ratio is {mean:.0f}×.")


def line(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)
