"""Spells the core's formulas in SymPy, which is imported only when it is asked for."""

import importlib
from collections.abc import Callable, Sequence
from math import prod
from typing import Any

from ._input import name_of

# A longer table becomes an array. SymPy can do less with one, but a `Piecewise` of that length is very slow.
_LONGEST_SPELLED = 100


def library() -> Any:
    """SymPy itself."""
    try:
        return importlib.import_module("sympy")
    except ImportError as error:
        raise ImportError("to_sympy needs SymPy: pip install sympy") from error


def symbols(letters: Sequence[Any], known: Sequence[Any] = ()) -> list[Any]:
    """Each name as one of the `known` symbols, or else as a plain one. An expression stays as it is."""
    sympy, by_name = library(), {name_of(symbol): symbol for symbol in known}
    return [by_name.get(each, sympy.Symbol(each)) if isinstance(each, str) else sympy.S(each) for each in letters]


def _form(coefficients: Sequence[int], letters: Sequence[Any]) -> Any:
    """A linear form. An entry past the letters is its constant."""
    return library().Add(*(entry * letter for entry, letter in zip(coefficients, [*letters, 1], strict=False)))


def piecewise(pieces: Sequence[tuple[Any, Sequence[Any]]], zero_where: Sequence[Any] | None, letters: Any) -> Any:
    """Each formula under its inequalities, and then zero under `zero_where`, if that is given."""
    sympy = library()

    def holds(inequalities: Sequence[Any]) -> Any:
        return sympy.And(*(_form(each.coefficients, letters) >= -each.constant for each in inequalities))

    cases = [*pieces, *([] if zero_where is None else [(0, zero_where)])]
    return sympy.Piecewise(*((value, holds(where)) for value, where in cases)) if cases else sympy.nan


def of_waves(waves: Sequence[Any], letters: Sequence[Any]) -> Any:
    """The sum of some waves."""
    return library().Add(
        *(
            _periodic(table, _form(wave.phase, letters)) * prod(map(pow, letters, powers))
            for wave in waves
            for powers, table in wave.coefficients.items()
        )
    )


def _periodic(table: Sequence[Any], phase: Any) -> Any:
    sympy = library()
    values = [sympy.Rational(value.numerator, value.denominator) for value in table]
    if len(values) <= 2:
        return (values[0] + values[-1]) / 2 + (values[0] - values[-1]) / 2 * (-1) ** phase
    residue = sympy.Mod(phase, len(values))
    if len(values) > _LONGEST_SPELLED:
        return sympy.Array(values)[residue]
    cases = [(value, sympy.Eq(residue, at)) for at, value in enumerate(values[:-1]) if value != values[-1]]
    return sympy.Piecewise(*cases, (values[-1], True))


def of_floors(document: Any, chamber: int, letters: Sequence[Any], whole: Callable[[Any], int]) -> Any:
    """A chamber's formula from the JSON of formulas in floors, whose numbers `whole` reads."""
    sympy = library()

    def form(entries: Sequence[Any]) -> Any:
        return _form([whole(entry) for entry in entries], letters)

    shares = []
    for corner in (document["corners"][position] for position in document["chambers"][chamber]["corners"]):
        below = whole(corner["determinant"])
        for cone in corner["cones"]:
            rates = [whole(rate) for rate in cone["rates"]]
            floors = (rate * sympy.floor(form(each) / below) for rate, each in zip(rates, cone["floors"], strict=True))
            shares.append(whole(cone["sign"]) * _cone(form(cone["linear"]) / below - sympy.Add(*floors), rates))
    is_on_lattice = [
        sympy.Eq(sympy.Mod(form(each["form"]), whole(each["modulus"])), 0) for each in document["congruences"]
    ]
    return sympy.Piecewise((sympy.Add(*shares), sympy.And(*is_on_lattice)), (0, True))


def _cone(n: Any, rates: Sequence[int]) -> Any:
    """`B(n; rates)`, which SymPy has no name for: the constant term in t of e^(nt) / Π (1 − e^(at))."""
    sympy, degree = library(), len(rates)
    t = sympy.Dummy()
    product = sympy.Poly(1, t)
    for a in rates:
        terms = (-sympy.bernoulli(k, 0) * (a * t) ** k / (a * sympy.factorial(k)) for k in range(degree + 1))
        product *= sympy.Poly(sympy.Add(*terms), t)
    return sympy.Add(*(product.nth(degree - k) * n**k / sympy.factorial(k) for k in range(degree + 1)))
