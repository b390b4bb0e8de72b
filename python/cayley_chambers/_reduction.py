"""Cayley's reduction."""

import json
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from . import _core
from ._display import Written
from ._formula import whole
from ._input import point_of
from ._reading import Reading


@dataclass(frozen=True)
class Term:
    """One column's term: a partition function with one row fewer.

    Attributes:
        column: Its column, counted from 1. The one term of the kind "axis" has none.
        kind: "classic" is Cayley's term, and "general" is Rubinstein's sum with a table of coefficients.
        text: The term as it is printed.
        sign: 1 or -1.
        generators: The columns of the smaller partition function. For two rows they are numbers.
        table: A general term's nonzero coefficients, by `(jx, jy)`. With more rows `jx` is a tuple.
    """

    column: int | None
    kind: Literal["classic", "general", "axis"]
    text: str
    sign: int
    generators: list[Any]
    table: dict[tuple[Any, int], int] | None


class Reduction(Written):
    """`W` as a sum of partition functions with one row fewer, under convolutions where columns are parallel."""

    def __init__(self, core: _core.Reduction, reading: Reading) -> None:
        super().__init__(core, reading)
        self._core = core

    @cached_property
    def terms(self) -> list[Term]:
        """The terms as data. Raises `BudgetError` if a table would pass the budget."""
        return [
            Term(
                term["column"],
                term["kind"],
                term["text"],
                term["sign"],
                [_index(generator) for generator in term["generators"]],
                _table(term["table"]) if "table" in term else None,
            )
            for term in json.loads(self.write("json"))["terms"]
        ]

    def term_values(self, *point: Any) -> list[int]:
        """Each term's value at a point, summed over the convolutions."""
        return self._core.term_values(point_of(point))

    def __call__(self, *point: Any) -> int:
        """The sum of the terms at a point, which is the count."""
        return sum(self.term_values(*point))


def _index(value: Any) -> Any:
    """A number, or a tuple if there are several."""
    entries = tuple(map(whole, value if isinstance(value, list) else [value]))
    return entries[0] if len(entries) == 1 else entries


def _table(table: Any) -> dict[tuple[Any, int], int]:
    if "refused" in table:
        raise _core.BudgetError(table["refused"])
    if "entries" in table:
        return {(_index(entry["jx"]), whole(entry["jy"])): whole(entry["a"]) for entry in table["entries"]}
    rows = enumerate(table["rows"])
    return {(jx, jy): whole(a) for jy, row in rows for jx, a in enumerate(row, table["first_jx"]) if a != "0"}
