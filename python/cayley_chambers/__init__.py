"""Exact counts of lattice points: vector partitions, their chamber formulas, and Ehrhart series.

>>> import cayley_chambers as cc
>>> cc.count([[0, 1, 1, 3], [4, 2, 3, 1]], 100, 200)
282
>>> cc.formula("x + 5y + 10z + 25w = n")(100)
242

Each function first takes a matrix or a problem: text in any notation that the reader knows, a `pathlib.Path`, rows of
integers, a matrix of NumPy, SymPy or Sage, relations of SymPy or Sage, a polytope of Sage, or a `Reading`. A matrix's
point follows, or the values of a problem's letters: one by one, as one vector, or by name.

Wrong input raises `ValueError`. Work past the budget raises `BudgetError`, unless `budget=False`. Ctrl-C stops a call.
"""

from collections.abc import Iterator, Sequence
from typing import Any

from . import _core
from ._core import BudgetError
from ._explorer import Explorer, link_of
from ._formula import Chamber, Formula, Inequality, Wave
from ._input import point_of
from ._reading import AssumptionWarning, Reading, posed, subject, warn
from ._reduction import Reduction, Term
from ._series import Series

__version__ = _core.VERSION
__all__ = [
    "AssumptionWarning",
    "BudgetError",
    "Chamber",
    "Explorer",
    "Formula",
    "Inequality",
    "Reading",
    "Reduction",
    "Series",
    "Solutions",
    "Term",
    "Wave",
    "count",
    "explore",
    "formula",
    "read",
    "reduction",
    "series",
    "solutions",
    "table",
]


def read(source: Any, /, *, as_written: bool = False, budget: bool = True) -> Reading:
    """A matrix or a problem as it is understood, with what had to be assumed.

    A matrix with three or more rows, and fewer columns, is taken for a list of columns unless it is read `as_written`.
    """
    return subject(source, None, budget, as_written)


def _fixed(reading: Reading, values: Sequence[Any], budget: bool) -> Reading:
    """A problem in which the letters have these values. A matrix stays as it is."""
    if not values or isinstance(reading._core, _core.Matrix):
        return reading
    core = reading._core.at(values, budget)
    return Reading(core, core.warning, reading._symbols)


def count(source: Any, /, *values: Any, budget: bool = True, **named: Any) -> int:
    """The number of a problem's solutions, or of the nonnegative integer solutions of `matrix · x = point`."""
    reading, point = posed(source, values, named, budget)
    reading = _fixed(reading, point, budget)
    core = reading._core
    found = core.count(point, budget) if isinstance(core, _core.Matrix) else core.count(budget)
    warn(reading._warning)
    return found


class Solutions(Iterator[tuple[int, ...]]):
    """Solutions, each found when it is asked for. After an exception there are no more.

    Attributes:
        unknowns: The name of each entry of a solution.
        reading: The matrix or the problem as it was read.
        notes: What the reader assumed.
    """

    def __init__(self, core: _core.Solutions, reading: Reading) -> None:
        self._core = core
        self.unknowns, self.reading, self.notes = list(reading.unknowns), reading, list(reading.notes)

    def __next__(self) -> tuple[int, ...]:
        solution = self._core.next()
        if solution is None:
            raise StopIteration
        return solution

    def __repr__(self) -> str:
        return f"<Solutions in {', '.join(self.unknowns)}>"


def solutions(source: Any, /, *values: Any, budget: bool = True, **named: Any) -> Solutions:
    """An iterator over what `count` counts. The budget holds for each solution by itself."""
    reading, point = posed(source, values, named, budget)
    reading = _fixed(reading, point, budget)
    core = reading._core
    found = core.solutions(point, budget) if isinstance(core, _core.Matrix) else core.solutions(budget)
    warn(reading._warning)
    return Solutions(found, reading)


def formula(source: Any, /, *, at: Any = None, floors: bool = False, budget: bool = True) -> Formula:
    """The count as a function of a problem's letters, or of a matrix's point.

    With `at`, only the chamber of those values is found. With `floors`, periodic parts are floors and never tables.
    """
    point = None if at is None else point_of([at])
    reading = subject(source, None if point is None else len(point), budget)._in_letters
    core = reading._core.formulas(point, floors, budget)
    warn(reading._warning)
    return Formula(core, reading, lambda values: count(reading, values, budget=budget))


def series(source: Any, /, *values: Any, budget: bool = True, **named: Any) -> Series:
    """The generating function in a problem's one letter.

    For a problem with no letter, or a matrix and a point, it is the Ehrhart series of the polytope of solutions.
    """
    if values or named:
        reading, point = posed(source, values, named, budget)
    else:
        reading, point = subject(source, None, budget)._in_letters, ()
    if reading.rows is not None and not point:
        raise ValueError("no point given after the matrix; its series is that of W(n*S)")
    reading = _fixed(reading, point, budget)
    core = reading._core
    found = core.series(point, budget) if isinstance(core, _core.Matrix) else core.series(budget)
    warn(reading._warning)
    return Series(found, reading)


def reduction(source: Any, /, *, row: Any = None, general: bool = False, budget: bool = True) -> Reduction:
    """Cayley's terms for a matrix, or for the matrix that a problem becomes.

    `row` is the one to eliminate, counted from 1, or else the last. With `general`, every term has a table.
    """
    reading = subject(source, None, budget)._in_letters
    core = reading._core if isinstance(reading._core, _core.Matrix) else reading._core.to_matrix(budget)[0]
    position = None if row is None else _core.integers([row])[0] - 1
    if position is not None and not 0 <= position < 2**16:
        raise ValueError(f"there is no such row; they count from 1, and the matrix has {len(core.rows)}")
    warn(reading._warning)
    return Reduction(core.reduction(position, general, budget), reading)


def table(source: Any, /, *last: Any, budget: bool = True) -> list[list[int]]:
    """The counts of one or two nonnegative rows, from the origin up to the point `last`: `table[s2][s1]`."""
    reading, corner = posed(source, last, {}, budget)
    if not isinstance(reading._core, _core.Matrix):
        raise ValueError("a table takes a matrix; for a problem, give `count` the values of its letters")
    if len(corner) != len(reading.letters):
        raise ValueError("a table takes N1 and N2, or N1 alone for a one-row matrix")
    warn(reading._warning)
    return reading._core.table(corner[0], corner[1] if len(corner) > 1 else 0, budget)


def explore(source: Any, /, *values: Any, site: str | None = None, height: int = 700, **view: Any) -> Explorer:
    """The explorer at a matrix and a point, or at a problem, for a notebook to show. It needs no network.

    `view` takes further keys of the explorer's link, such as `panel="shape"`. With the address of a `site`, that copy
    is shown in place of the one that the package carries.
    """
    point = point_of(values)
    reading = subject(source, len(point) or None, True)
    reading = reading._in_letters if point else reading
    if point and len(point) != len(reading.letters):
        raise ValueError(f"give a value for each of ({', '.join(reading.letters)}), not {len(point)} numbers")
    warn(reading._warning)
    return Explorer(link_of(reading, source if isinstance(source, str) else None, point, view), site, height)
