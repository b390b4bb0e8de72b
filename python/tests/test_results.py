import base64
import gzip
import html
import re
from collections import Counter
from fractions import Fraction
from itertools import product
from math import prod
from pathlib import Path
from typing import Any

import pytest
import sympy

import cayley_chambers as cc

PAPER = [[0, 1, 1, 3], [4, 2, 3, 1]]


def enumerated(rows: list[list[int]], most: int) -> Counter[tuple[int, ...]]:
    """The counts of all points whose solutions have no entry past `most`."""
    every = product(range(most + 1), repeat=len(rows[0]))
    return Counter(tuple(sum(a * b for a, b in zip(row, x, strict=True)) for row in rows) for x in every)


def from_data(formula: cc.Formula, point: tuple[int, ...]) -> Fraction | int:
    def dot(form: tuple[int, ...]) -> int:
        return sum(a * b for a, b in zip(form, point, strict=True))

    for chamber in formula.chambers:
        if all(dot(each.coefficients) + each.constant >= 0 for each in chamber.inequalities):
            return sum(
                table[dot(wave.phase) % wave.period] * prod(map(pow, point, powers))
                for wave in chamber.waves
                for powers, table in wave.coefficients.items()
            )
    return 0


def check(formula: cc.Formula, expected: dict[tuple[int, ...], int]) -> None:
    """Calls it at every point, reads its data there, and tries its SymPy form at some."""
    assert {point: formula(*point) for point in expected} == expected
    if formula.chambers[0].waves is not None:
        assert {point: from_data(formula, point) for point in expected} == expected
    expression, by_count = formula.to_sympy(), sorted(expected, key=expected.get)
    for point in by_count[-5:] + by_count[:: len(by_count) // 4]:
        assert expression.subs(dict(zip(sympy.symbols(formula.letters), point, strict=True))) == expected[point]


@pytest.mark.parametrize("floors", [False, True])
@pytest.mark.parametrize(
    "rows",
    [
        PAPER,
        [[2, 4, 6]],
        [[-1, -3]],
        [[1, 2], [2, 4]],
        [[1, 1, 0], [-1, 0, 1]],
        [[1, 0, 1, 2], [0, 1, 1, 0], [1, 1, 2, 2]],
    ],
)
def test_formulas_of_matrices(rows: list[list[int]], floors: bool) -> None:
    counts = enumerated(rows, 12)
    check(cc.formula(rows, floors=floors), {point: counts[point] for point in product(range(-6, 7), repeat=len(rows))})


@pytest.mark.parametrize("floors", [False, True])
@pytest.mark.parametrize(
    ("text", "holds"),
    [
        ("2x + 4y = n", lambda x, y, n: 2 * x + 4 * y == n),
        ("x + 3y = n + 2, x <= 5", lambda x, y, n: x + 3 * y == n + 2 and x <= 5),
        ("x + 2y = n, x + y = m, x, y >= 0", lambda x, y, n, m: x + 2 * y == n and x + y == m),
        ("x + 2y <= n, x <= m", lambda x, y, n, m: x + 2 * y <= n and x <= m),
    ],
)
def test_formulas_of_problems(text: str, holds: Any, floors: bool) -> None:
    formula = cc.formula(text, floors=floors)
    points = product(range(-4, 13), repeat=len(formula.letters))
    check(formula, {at: sum(holds(x, y, *at) for x, y in product(range(15), repeat=2)) for at in points})


def test_a_long_table_converts_to_sympy() -> None:
    expression = cc.formula("x + 211y = n").to_sympy()
    assert [expression.subs("n", n) for n in (210, 211, 1000)] == [1, 2, 5]


def test_a_formula_claims_nothing_beyond_its_chambers() -> None:
    halves = cc.formula("a <= 2x <= a + 4; given a")
    assert [halves(a) for a in (-4, -3, 3, 4)] == [3, 2, 2, 3]
    assert halves.to_sympy().subs("a", -4) is sympy.nan
    one = cc.formula(PAPER, at=(100, 200))
    assert (len(one.chambers), one(100, 200), one(4, 24)) == (1, 282, enumerated(PAPER, 6)[4, 24])


def test_a_series_expands_to_the_counts() -> None:
    counts, series = enumerated([[2, 3, 5]], 10), cc.series("2x + 3y + 5z = n")
    expected, t = [counts[n,] for n in range(20)], sympy.Symbol("t")
    assert (series.expand(20), series.denominator, series.volume) == (expected, [2, 3, 5], None)
    assert sympy.cancel(series.to_sympy() * (1 - t**2) * (1 - t**3) * (1 - t**5)) == 1
    assert series(Fraction(1, 2)) == Fraction(4 * 8 * 32, 3 * 7 * 31)
    assert cc.series("x + y = n - 2, 0 <= x, y <= 1").expand(6) == [0, 0, 1, 2, 1, 0]
    with pytest.raises(ValueError, match="no negative term"):
        series.formula(-1)


def test_a_matrix_and_a_point_give_an_ehrhart_series() -> None:
    counts = enumerated(PAPER, 12)
    assert cc.series(PAPER, 3, 6).expand(5) == [counts[3 * n, 6 * n] for n in range(5)]
    assert cc.series("conv((0,0,0), (1,0,0), (0,1,0), (1,1,13))").volume == Fraction(13, 6)


def test_tables_solutions_and_terms_agree_with_enumeration() -> None:
    counts = enumerated(PAPER, 12)
    assert cc.table(PAPER, 9, 12) == [[counts[s1, s2] for s1 in range(10)] for s2 in range(13)]
    assert cc.table([1, 2], 4) == [[1, 1, 2, 2, 3]]
    assert len(set(cc.solutions(PAPER, 10, 20))) == counts[10, 20]
    assert next(cc.solutions([1, 1, 1], 10**20)) == (10**20, 0, 0)
    assert {cc.reduction(PAPER, row=row, general=True)(10, 20) for row in (1, 2)} == {counts[10, 20]}


@pytest.mark.parametrize(("rows", "beta"), [(PAPER, 4), ([[2, 1, 0, 1], [2, 0, 1, 1], [2, 1, 1, 0]], 2)])
def test_a_terms_table_has_its_known_sum(rows: list[list[int]], beta: int) -> None:
    first = cc.reduction(rows).terms[0]
    assert (first.kind, sum(first.table.values())) == ("general", beta**3)


@pytest.mark.parametrize("row", [0, 3, -1, 10**30])
def test_a_missing_row_is_refused(row: int) -> None:
    with pytest.raises(ValueError, match="there is no"):
        cc.reduction(PAPER, row=row)


def test_results_are_typeset_as_one_formula() -> None:
    assert cc.formula("x + y = n")._repr_latex_() == (
        r"$\begin{array}{l}\text{For }{0 \le n}\text{:} \\[6pt] \displaystyle W(n) =  n + 1"
        r" \\[6pt] \text{Elsewhere }{W(n) = 0}\text{.}\end{array}$"
    )
    for result in (cc.formula(PAPER), cc.formula([2, 4], floors=True), cc.series(PAPER, 3, 6), cc.reduction(PAPER)):
        latex = result._repr_latex_()
        assert (latex.count("$"), latex.count("{")) == (2, latex.count("}"))
        assert not re.search(r"flushleft|allowbreak|\*\{|(?<!\\)\\\[", latex)
    assert cc.formula([[97, 84, 61, 38, 13], [11, 45, 70, 83, 99]])._repr_latex_() is None


def test_the_explorers_link() -> None:
    def link(*arguments: Any, **view: Any) -> str:
        return cc.explore(*arguments, site="https://example.org/", **view).link

    assert link(PAPER, 10, 20, embed=True, terms=(1, 4)) == "#m=0,1,1,3;4,2,3,1&s=10,20&embed=1&terms=1,4"
    assert link([[1, 0], [1, 1], [0, 1]], 2, 5, 3) == "#m=1,0;1,1;0,1&written=1&s=2,5,3"
    assert link("x + 2y <= t", 21, caption="a&b") == "#eq=x%20%2B%202y%20%3C%3D%20t&at=21&caption=a%26b"


def test_the_wheel_carries_the_explorer() -> None:
    loader = html.unescape(cc.explore(PAPER, 10, 20)._repr_html_())
    page = gzip.decompress(base64.b64decode(re.search(r'atob\("(.*?)"', loader)[1]))
    assert b"data:application/wasm;base64," in page
    assert '"#m=0,1,1,3;4,2,3,1&s=10,20"' in loader


def test_a_build_without_the_page_asks_for_a_site(monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> None:
    monkeypatch.setattr("cayley_chambers._explorer._PAGE", tmp_path / "absent.html")
    with pytest.raises(ValueError, match="does not carry the explorer's page"):
        cc.explore(PAPER)
    assert (
        'src="https://example.org/#m=1,2&amp;s=5"' in cc.explore([1, 2], 5, site="https://example.org/")._repr_html_()
    )
