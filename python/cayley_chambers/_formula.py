"""Formulas: chambers, each with one quasi-polynomial."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any

from . import _core, _sympy
from ._display import Written
from ._input import point_of
from ._reading import Reading, in_order


def whole(value: int | str) -> int:
    """An integer of the core's JSON. `int` itself refuses a text of over 4,300 digits."""
    return int(Decimal(value))


@dataclass(frozen=True)
class Wave:
    """A polynomial whose coefficients depend on `phase · letters` modulo `period`.

    Attributes:
        period: It is 1 for the polynomial part.
        phase: One factor for each letter.
        coefficients: For the powers of each monomial, its coefficient at each residue from 0 on.
    """

    period: int
    phase: tuple[int, ...]
    coefficients: dict[tuple[int, ...], tuple[Fraction, ...]]


@dataclass(frozen=True)
class Inequality:
    """The condition `coefficients · letters + constant >= 0`."""

    coefficients: tuple[int, ...]
    constant: int


class Chamber:
    """A closed region of the letters, on which the count is one quasi-polynomial.

    Attributes:
        inequalities: They cut it out. An equation is two opposite ones.
        rays: The directions of its edges, if it is a matrix's chamber.
    """

    def __init__(self, core: _core.Chamber, formula: "Formula", position: int) -> None:
        self._core, self._formula, self._position = core, formula, position
        rays, facets, equations = core.rays_facets_equations()
        forms = facets + equations + [[-entry for entry in form] for form in equations]
        width = len(formula.letters)
        self.inequalities = [Inequality(tuple(form[:width]), sum(form[width:])) for form in forms]
        self.rays = [tuple(ray) for ray in rays]

    @cached_property
    def waves(self) -> list[Wave] | None:
        """The summands of its formula by rising period, or None if the formula is in floors."""
        waves = self._core.waves()
        if waves is None:
            return None
        return [
            Wave(period, tuple(phase), {tuple(at): tuple(Fraction(top, below) for top in tops) for at, tops in parts})
            for period, phase, parts, below in waves
        ]

    def __call__(self, *values: Any, **named: Any) -> int:
        """Its quasi-polynomial at any values, also outside it, where that is not the count."""
        return self._core.evaluate(in_order(self._formula.letters, point_of(values), named))

    def to_sympy(self, *symbols: Any) -> Any:
        """Its quasi-polynomial in SymPy, without its inequalities. `symbols` is as for `Formula.to_sympy`."""
        letters = self._formula._in_sympy(symbols)
        if self.waves is None:
            return _sympy.of_floors(self._formula._floors, self._position, letters, whole)
        return _sympy.of_waves(self.waves, letters)

    def __repr__(self) -> str:
        def side(inequality: Inequality, sign: int) -> str:
            terms = zip([*inequality.coefficients, inequality.constant], [*self._formula.letters, ""], strict=True)
            sized = [(sign * size, name) for size, name in terms if sign * size > 0]
            return " + ".join(name if size == 1 and name else f"{Decimal(size)}{name}" for size, name in sized) or "0"

        conditions = ", ".join(f"{side(each, -1)} <= {side(each, 1)}" for each in self.inequalities)
        return f"<Chamber {conditions or 'of all values'}>"


class Formula(Written):
    """A count as a function of letters. Call it with their values, by position or by name.

    Attributes:
        letters: Their names. A matrix's are s1, s2, ….
    """

    def __init__(self, core: _core.Formulas, reading: Reading, elsewhere: Callable[[Sequence[Any]], int]) -> None:
        super().__init__(core, reading)
        self._core, self._elsewhere = core, elsewhere
        self.letters = core.letters

    @cached_property
    def chambers(self) -> list[Chamber]:
        """Its chambers. Neighbours may share a wall, where they agree."""
        return [Chamber(core, self, position) for position, core in enumerate(self._core.chambers())]

    def __call__(self, *values: Any, **named: Any) -> int:
        """The count at these values."""
        point = in_order(self.letters, point_of(values), named)
        value = self._core.evaluate(point)
        return self._elsewhere(point) if value is None else value

    def to_sympy(self, *symbols: Any) -> Any:
        """The formula as a SymPy `Piecewise`, for integer values. It has no value where the chambers say nothing.

        `symbols` stand for the letters. By default they are those of the input, or else plain ones of the same names.
        """
        letters = self._in_sympy(symbols)
        pieces = [(chamber.to_sympy(*letters), chamber.inequalities) for chamber in self.chambers]
        return _sympy.piecewise(pieces, self._zero_where, letters)

    @cached_property
    def _zero_where(self) -> list[Inequality] | None:
        """Where the count is known to be zero if no chamber holds the values."""
        return [] if self._core.is_whole else None

    @cached_property
    def _floors(self) -> Any:
        return json.loads(self.write("json"))

    def _in_sympy(self, given: Sequence[Any]) -> Sequence[Any]:
        if given and len(given) != len(self.letters):
            raise ValueError(f"give one symbol for each of {', '.join(self.letters)}")
        return _sympy.symbols(given or self.letters, self.reading._symbols)
