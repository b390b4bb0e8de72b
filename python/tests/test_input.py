import re
from fractions import Fraction
from itertools import product
from math import comb
from pathlib import Path
from typing import Any

import numpy
import pytest
import sympy

import cayley_chambers as cc

PAPER = [[0, 1, 1, 3], [4, 2, 3, 1]]
x, y, n, m = sympy.symbols("x y n m")


class Whole:
    """Has only what Sage's integers offer."""

    def __init__(self, value: int) -> None:
        self.value = value

    def __index__(self) -> int:
        return self.value


class Vector:
    """Has only what Sage's vectors offer, which cannot be told from their methods to be iterable."""

    def __init__(self, entries: list[int]) -> None:
        self.entries = entries

    def __len__(self) -> int:
        return len(self.entries)

    def __getitem__(self, position: int) -> Whole:
        return Whole(self.entries[position])


class ByRows:
    """Has only what Sage's matrices offer."""

    def rows(self) -> list[Any]:
        return [Vector(row) for row in PAPER]


@pytest.mark.parametrize(
    "matrix",
    [
        "0 1 1 3\n4 2 3 1",
        "0,1,1,3;4,2,3,1".encode("utf-16"),
        tuple(map(tuple, PAPER)),
        [[0.0, "1", Fraction(2, 2), Whole(3)], numpy.array(PAPER[1], dtype=numpy.uint8)],
        numpy.array(PAPER),
        numpy.array(PAPER, dtype=float),
        sympy.Matrix(PAPER),
        ByRows(),
    ],
)
def test_forms_of_a_matrix(matrix: Any) -> None:
    assert cc.read(matrix).rows == PAPER
    assert cc.count(matrix, 100, 200) == 282


@pytest.mark.parametrize(
    "point",
    [
        [(100, 200)],
        [Vector([100, 200])],
        [numpy.array([100, 200])],
        [sympy.Matrix([100, 200])],
        [sympy.Matrix([[100, 200]])],
        [numpy.int16(100), sympy.Integer(200)],
        [Whole(100), "2*10^2"],
        [1e2, numpy.float32(200)],
    ],
)
def test_forms_of_a_point(point: Any) -> None:
    assert cc.count(PAPER, *point) == 282


def test_a_path_is_read_and_its_name_tells_its_format(tmp_path: Path) -> None:
    (segment := tmp_path / "segment.vrep").write_text("2 2\n1 -3\n2 9\n")
    assert cc.count(segment) == len(range(-3, 5))
    with pytest.raises(FileNotFoundError):
        cc.count(tmp_path / "absent")


def test_integers_cross_at_every_size() -> None:
    for edge in (2**55, 2**63, 2**64, 2**127, 10**1000):
        for value in (edge - 1, edge, -edge, -edge - 1):
            assert list(cc.solutions("x = n; x of either sign; given n", value)) == [(value,)]
    far = 10**1000
    expected = comb(far + 5, 5)
    assert expected > 10**4300
    assert cc.count([1] * 6, far) == cc.formula([1] * 6)(far) == cc.reduction([[1] * 6, [1] * 6])(far, far) == expected
    cube = cc.series("0 <= a, b, c, d, e <= 10^1000")
    assert (cube.volume, cube.expand(2)) == (far**5, [1, (far + 1) ** 5])
    assert cube.formula.chambers[0].to_sympy().coeff(n, 5) == far**5
    assert len(repr(cube)) < 5000 < len(str(cube))


def test_sympys_relations() -> None:
    expected = sum(a + 2 * b == 20 and a <= 7 for a, b in product(range(21), repeat=2))
    assert cc.count(sympy.Eq(x + 2 * y, n) & (x <= m), m=7, n=20) == expected
    assert cc.formula([sympy.Eq(x + 2 * y, n), x <= m, "given m, n"])(7, 20) == expected
    assert cc.count(sympy.Abs(x) + sympy.Abs(y) <= 3) == 25
    assert cc.count([sympy.Eq(sympy.Mod(x + 1, 3), 0), x / 2 < 4]) == len([2, 5])


def test_what_sympys_symbols_assume_is_heeded() -> None:
    a, b, k = sympy.symbols("a b k", positive=True)
    compositions = cc.formula([sympy.Eq(a + b, k), a > 0])
    assert (compositions(10), compositions.to_sympy().subs(k, 10)) == (9, 9)
    odd, below = sympy.Symbol("odd1", odd=True), sympy.Symbol("c", negative=True)
    assert cc.count([odd <= 9, below >= -2]) == 5 * 2


def test_a_tall_matrix_is_turned_with_a_warning_unless_it_is_plainly_meant() -> None:
    tall = [[1, 0], [1, 1], [0, 1]]
    with pytest.warns(cc.AssumptionWarning, match="tall matrix"):
        assert cc.count(tall, 7, 4) == 5
    assert cc.read(tall).notes == ["read 3 rows of two entries as columns"]
    assert (cc.count(tall, 2, 5, 3), cc.count(tall, 2, 5, 4)) == (1, 0)
    assert cc.formula(cc.read(tall, as_written=True))(2, 5, 3) == 1


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (([[1, 2], [3]], 1, 1), "the rows have 2 and 1 entries"),
        (([[1, 2], [3, 2.5]], 1, 1), "row 2, column 2: "),
        (([[1, 2], [3, "4,5"]], 1, 1), "row 2, column 2: "),
        (([[1, 2], [3, [4]]], 1, 1), "row 2, column 2: expected an integer, not list"),
        (([[1, 2], []], 1, 1), "row 2 is empty"),
        (([1, 10**5000], 1), "column 2"),
        (([1, -1], 1), "counts are infinite"),
        (([], 1), "no matrix given"),
        ((None, 1), "expected text"),
        (({1: 2}, 1), "expected text"),
        ((PAPER,), "no point given"),
        ((PAPER, 1, 2, 3), "a point needs 2 coordinates, not 3"),
        ((PAPER, 1, None), "expected an integer, not NoneType"),
        ((PAPER, 1, Fraction(1, 2)), "not an integer"),
        ((PAPER, 1, float("nan")), "nan"),
        ((PAPER, 1, 1e20), "may have been rounded"),
        ((PAPER, 1, n), "n"),
        ((PAPER, 1, 10**5000), "limit on digits"),
        (("x + y = n",), "give a value for each letter"),
        (("x + y = 5", 1), "takes no point"),
        (("x + y = \ud800",), "surrogate"),
        ((x + y == 5,), "write Eq"),
        (([x + y == 5, x <= 2],), "write Eq"),
        (((x <= 2) | (y <= 2),), "“Or” is not supported"),
        ((x * y <= 2,), "not linear"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_wrong_input_names_its_cause(arguments: Any, cause: str) -> None:
    with pytest.raises(ValueError, match=re.escape(cause)):
        cc.count(*arguments)


def test_values_by_name_must_be_the_letters() -> None:
    with pytest.raises(ValueError, match=r"are \(n\), not \(k\)"):
        cc.count("x + y = n", k=3)
