"""Turns Python's objects into text for the one reader. Other libraries are met by their protocols, and not imported."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set, Sized
from typing import Any

from . import _core

# Well past the reader's own limit, which then names the cause. An endless file must not fill the memory.
_ENOUGH_BYTES = 1 << 24

# Every call tests for these, and a union that is written in place would be built each time.
_BYTES = (bytes, bytearray)
_NO_VECTORS = (int, str, bytes, Mapping, Set)
_SEQUENCES = (list, tuple, range)
_VECTORS = (Sized, Iterator)

# What a SymPy symbol can assume of itself, from the strongest assumption on its sign to the weakest.
_SIGNS = {"is_zero": "= 0", "is_positive": ">= 1", "is_negative": "<= -1"}
_SIGNS |= {"is_nonnegative": ">= 0", "is_nonpositive": "<= 0"}
_PARITIES = {"is_even": "is even", "is_odd": "is odd"}


def text_of(source: Any) -> tuple[str, Sequence[Any]]:
    """The text of a matrix or a problem, and the SymPy symbols that it was written in."""
    if isinstance(source, str):
        return source, ()
    if isinstance(source, _BYTES):
        return _core.file_text("", bytes(source)), ()
    if not isinstance(source, list):
        if hasattr(source, "__fspath__"):
            with open(source, "rb") as file:
                return _core.file_text(os.fsdecode(source), file.read(_ENOUGH_BYTES)), ()
        if hasattr(source, "vertices_list"):
            return _hull(source), ()
        source = [source] if _is_condition(source) or isinstance(source, bool) else items_of(source)
        if source is None:
            raise ValueError("expected text, a path, rows of integers, relations or a polytope")
    if not source:
        raise ValueError("no matrix given")
    rows = [item if isinstance(item, list) else items_of(item) for item in source]
    if None not in rows:
        return _core.array_text(rows), ()  # type: ignore[arg-type]
    # Python's `==` makes a bool of SymPy's expressions, and a single row has no use for False.
    if any(item is False or _is_condition(item) for item in source):
        symbols = {symbol for item in source for symbol in getattr(item, "free_symbols", ())}
        return "; ".join(filter(None, map(_condition, source))), sorted(symbols, key=str)
    return _core.array_text([source]), ()


def items_of(value: Any) -> list[Any] | None:
    """The rows of a matrix or the entries of a vector, or None for what has neither."""
    if isinstance(value, _NO_VECTORS):
        return None
    if isinstance(value, _SEQUENCES):
        return list(value)
    if hasattr(value, "tolist"):
        items = value.tolist()
        return items if isinstance(items, list) else None
    if callable(getattr(value, "rows", None)):
        return list(value.rows())
    # A data frame would give the names of its columns if it were iterated.
    if hasattr(value, "to_numpy"):
        return items_of(value.to_numpy())
    # Sage's polynomials can be iterated and its expressions have a length, but neither is a vector.
    is_vector = isinstance(value, _VECTORS) and not hasattr(value, "is_relational")
    return list(value) if is_vector else None


def point_of(values: Sequence[Any]) -> Sequence[Any]:
    """A point's coordinates, whether they were given one by one or as one vector."""
    items = items_of(values[0]) if len(values) == 1 else None
    if items is None:
        return values
    # SymPy's vectors are matrices with one row or one column.
    if items and all(isinstance(item, list) for item in items) and (len(items) == 1 or {*map(len, items)} == {1}):
        return [entry for item in items for entry in item]
    return items


def name_of(symbol: Any) -> str:
    """A SymPy symbol's name as the reader has it, to which `x_{1}` is `x1`."""
    return str(symbol).translate(str.maketrans("", "", "_{}\\"))


def assumed_by(symbols: Iterable[Any]) -> list[str]:
    """The conditions that SymPy's symbols carry in themselves. SymPy leaves them out of its relations."""
    return [
        f"{symbol} {condition}"
        for symbol in symbols
        for kinds in (_SIGNS, _PARITIES)
        for condition in [condition for kind, condition in kinds.items() if getattr(symbol, kind)][:1]
    ]


def _is_condition(value: Any) -> bool:
    if isinstance(value, str):
        return any(sign in value for sign in "=<>≤≥")
    if hasattr(value, "is_relational"):
        return bool(value.is_relational())
    return bool(getattr(value, "is_Relational", False) or getattr(value, "is_Boolean", False))


def _condition(value: Any) -> str:
    kind = type(value).__name__
    if isinstance(value, bool):
        raise ValueError(f"a condition came as {value}, which is what == makes of SymPy's expressions; write Eq(…)")
    if kind == "And":
        return "; ".join(map(_condition, value.args))
    if kind in ("BooleanTrue", "BooleanFalse"):
        return "" if value else "0 = 1"
    if hasattr(value, "rel_op"):
        return f"{_side(value.lhs)} {value.rel_op} {_side(value.rhs)}"
    if getattr(value, "is_Boolean", False):
        raise ValueError(f"“{kind}” is not supported; use relations, joined by And")
    return str(value)


def _side(expression: Any) -> str:
    return "({}) % {}".format(*expression.args) if type(expression).__name__ == "Mod" else str(expression)


def _hull(polyhedron: Any) -> str:
    """A polyhedron of Sage's, by its vertices."""
    if not polyhedron.is_compact():
        raise ValueError("the polyhedron is not bounded")
    if not polyhedron.base_ring().is_exact():
        raise ValueError("the polyhedron's vertices are rounded; make it over QQ")
    if polyhedron.is_empty():
        return "x = 0; x = 1"
    points = (f"({', '.join(map(str, vertex))})" for vertex in polyhedron.vertices_list())
    return f"conv({', '.join(points)})"
