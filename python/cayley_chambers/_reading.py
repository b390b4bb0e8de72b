"""Decides whether a text is a matrix or a problem, as the command line does, and keeps the last few with their work."""

import warnings
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Any

from . import _core
from ._input import assumed_by, name_of, point_of, text_of

_KEPT = 16


class AssumptionWarning(UserWarning):
    """The reader had to assume something, and another assumption would give another answer."""

    __module__ = "cayley_chambers"


class Reading:
    """A matrix or a problem as it was read. Every function takes one, and it keeps their work for as long as it lives.

    Attributes:
        rows: A matrix's rows. A problem has None.
        unknowns: A problem's unknowns, in the order of a solution. A matrix's are x1, x2, ….
        letters: The names that need values, in their order. A matrix's are s1, s2, ….
        notes: What the reader assumed.
    """

    def __init__(self, core: _core.Matrix | _core.Problem, warning: str | None, symbols: Sequence[Any] = ()) -> None:
        self._core, self._warning, self._symbols = core, warning, symbols
        self.notes = core.notes
        self.rows: list[list[int]] | None
        if isinstance(core, _core.Matrix):
            self.rows = core.rows
            self.unknowns = [f"x{j + 1}" for j in range(len(self.rows[0]))]
            self.letters = [f"s{i + 1}" for i in range(len(self.rows))]
        else:
            self.rows, self.unknowns, self.letters = None, core.unknowns, core.letters

    def __str__(self) -> str:
        if isinstance(self._core, _core.Problem):
            return self._core.reading
        return ";".join(",".join(map(str, row)) for row in self._core.rows)

    def __repr__(self) -> str:
        return "\n".join([str(self), *(f"note: {note}" for note in self.notes)])

    @cached_property
    def _in_letters(self) -> "Reading":
        """The reading in which every name that stands only on right sides is a letter."""
        if isinstance(self._core, _core.Matrix):
            return self
        core = self._core.in_letters()
        return Reading(core, core.warning, self._symbols)


# A refusal is kept too, since a problem's text is first refused as a matrix at every call.
@lru_cache(_KEPT)
def _as_written(text: str, budget: bool) -> Reading | str:
    try:
        return Reading(_core.Matrix(text, True, budget), None)
    except ValueError as refusal:
        return str(refusal)


@lru_cache(_KEPT)
def _as_usual(text: str, budget: bool) -> Reading | str:
    """The matrix, turned if it is tall."""
    try:
        core = _core.Matrix(text, False, budget)
    except ValueError as refusal:
        return str(refusal)
    if not core.notes or getattr(_as_written(text, budget), "rows", None) == core.rows:
        return Reading(core, None)
    return Reading(core, "read the rows of a tall matrix as its columns; read(…, as_written=True) keeps them")


@lru_cache(_KEPT)
def _problem(text: str, budget: bool) -> Reading | None:
    core = _core.Problem.read(text, budget)
    return core and Reading(core, core.warning)


def _matrix(text: str, coordinates: int, budget: bool) -> Reading | str:
    found = _as_usual(text, budget)
    if coordinates > 2 and (isinstance(found, str) or len(found.letters) != coordinates):
        # A point with a coordinate for each written row shows that a tall matrix is meant as it is.
        written = _as_written(text, budget)
        if isinstance(written, Reading) and len(written.letters) == coordinates:
            return written
    elif coordinates == 1 and isinstance(found, Reading) and len(found.letters) == 2:
        # `1 2` over `3 5` can then only be 4ti2's size and one row.
        sized = _as_usual(_core.file_text(".mat", text.encode()), budget)
        return sized if isinstance(sized, Reading) else found
    return found


def _in_symbols(text: str, symbols: Sequence[Any], budget: bool) -> Reading:
    """A problem from SymPy. A bound on a letter would make it an unknown, so only the unknowns' own are added."""
    try:
        bare = _problem(text, budget)
    except ValueError:
        bare = None
    letters = bare._in_letters.letters if bare else []
    assumed = assumed_by(symbol for symbol in symbols if name_of(symbol) not in letters)
    found = _problem("; ".join([text, *assumed]), budget)
    if found is None:
        raise ValueError("the relations have no condition on an unknown")
    return Reading(found._core, found._warning, symbols)


def subject(source: Any, coordinates: int | None, budget: bool, as_written: bool = False) -> Reading:
    """What `source` holds, for a call with so many `coordinates`. That is None if the call takes no point."""
    if isinstance(source, Reading):
        return source
    text, symbols = text_of(source)
    if symbols:
        return _in_symbols(text, symbols, budget)
    matrix = _as_written(text, budget) if as_written else _matrix(text, coordinates or 0, budget)
    if isinstance(matrix, str):
        problem = _problem(text, budget)
        if problem is None:
            raise ValueError(matrix)
        return problem
    # A few texts are both. `D = 5` is a problem only if it lacks a point, and a LattE file whenever it has none.
    if coordinates == 0 or (coordinates is None and len(matrix.letters) > 1 and not as_written):
        try:
            return _problem(text, budget) or matrix
        except ValueError as cause:
            if coordinates == 0:
                raise ValueError(f"{cause}; as a matrix, it needs a point") from None
    return matrix


def in_order(letters: Sequence[str], values: Sequence[Any], named: Mapping[str, Any]) -> Sequence[Any]:
    """One value for each letter, from those given by position and then those given by name."""
    if not named:
        return values
    rest = letters[len(values) :]
    if sorted(named) != sorted(rest):
        raise ValueError(f"the letters that need a value are ({', '.join(rest)}), not ({', '.join(named)})")
    return [*values, *(named[letter] for letter in rest)]


def posed(source: Any, values: Sequence[Any], named: Mapping[str, Any], budget: bool) -> tuple[Reading, Sequence[Any]]:
    """What `source` holds, with a matrix's point or the values of a problem's letters."""
    values = point_of(values)
    reading = subject(source, len(values) + len(named), budget)
    if values or named:
        reading = reading._in_letters
    elif reading.rows is not None:
        raise ValueError(f"no point given after the matrix; it needs a value for {', '.join(reading.letters)}")
    return reading, in_order(reading.letters, values, named)


def warn(warning: str | None) -> None:
    """Warns the caller of the public function that calls this."""
    if warning is not None:
        warnings.warn(warning, AssumptionWarning, stacklevel=3)
