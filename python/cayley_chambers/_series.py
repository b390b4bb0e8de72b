"""Generating functions."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from math import prod
from typing import Any

from . import _core, _sympy
from ._display import Written
from ._formula import Formula, Inequality
from ._reading import Reading


def _outside_chambers(point: Sequence[Any]) -> int:
    if _core.integers(point)[0] < 0:
        raise ValueError("a series has no negative term; call one of the formula's chambers to go on below 0")
    return 0


class Series(Written):
    """The sum of `W(n) t^n` over `n >= 0`, as a numerator over as few factors `1 - t^a` as will do.

    Attributes:
        denominator: The `a` of each factor, in rising order.
        dimension: That of a dilated polytope, or -1 if no dilate beyond the origin has a point. Otherwise None.
        volume: That of a dilated polytope, relative to the lattice in its span. Otherwise None.
        formula: `W(n)` for `n >= 0`. For a polytope it is the Ehrhart polynomial or quasi-polynomial.
    """

    def __init__(self, core: _core.Series, reading: Reading) -> None:
        super().__init__(core, reading)
        volume = core.volume()
        self._core = core
        self.denominator = core.denominator()
        self.dimension = core.dimension()
        self.volume = None if volume is None else Fraction(*volume)
        self.formula = Formula(core.formulas(), reading, _outside_chambers)
        self.formula._zero_where = [Inequality((1,), 0)]

    @cached_property
    def numerator(self) -> list[int]:
        """The coefficients of 1, t, t^2, …. For a lattice polytope they are its h*-vector."""
        return self._core.numerator()

    def expand(self, terms: int) -> list[int]:
        """Its first so many coefficients: W(0), W(1), …."""
        (length,) = _core.integers([terms])
        if length < 0:
            raise ValueError("the number of terms cannot be negative")
        return [self.formula(n) for n in range(length)]

    def __call__(self, t: Any) -> Any:
        """The rational function at `t`, which may be a number or another library's variable."""
        t = Fraction(t) if isinstance(t, int) else t
        above = sum(entry * t**power for power, entry in enumerate(self.numerator) if entry)
        return above / prod((1 - t**a for a in self.denominator), start=t**0)

    def to_sympy(self, symbol: Any = None) -> Any:
        """The rational function in SymPy. Its variable is `symbol`, or else `t`, or `z` if the letter is `t`."""
        (t,) = _sympy.symbols([("z" if self.formula.letters == ["t"] else "t") if symbol is None else symbol])
        sympy = _sympy.library()
        above = sympy.Add(*(entry * t**power for power, entry in enumerate(self.numerator) if entry))
        return above / sympy.Mul(*(1 - t**a for a in self.denominator))
