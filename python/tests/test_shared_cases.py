"""The cases that the Rust tests use too. Their files give their sources."""

import json
import re
import warnings
from pathlib import Path
from typing import Any

import pytest

import cayley_chambers as cc


def data(name: str) -> Any:
    return json.loads((Path(__file__).parents[2] / "tests" / "data" / f"{name}.json").read_text(encoding="utf-8"))


def rows(matrix: str) -> list[list[int]]:
    return [[int(entry) for entry in row.split(",")] for row in matrix.split(";")]


@pytest.mark.parametrize("case", data("cases") + data("systems")["counts"])
def test_counts_of_matrices(case: Any) -> None:
    assert cc.count(rows(case["matrix"]), *map(int, case["s"])) == int(case["count"])


@pytest.mark.parametrize("case", [case for case in data("systems")["chambers"] if case["chambers"] < 200])
def test_numbers_of_chambers(case: Any) -> None:
    assert len(cc.formula(case["matrix"]).chambers) == case["chambers"]


@pytest.mark.filterwarnings("ignore::cayley_chambers.AssumptionWarning")
@pytest.mark.parametrize(
    "case", data("problems")["problems"] + data("readings")["answered"] + data("posts")["answered"]
)
def test_counts_of_problems(case: Any, tmp_path: Path) -> None:
    source = case["text"]
    if "file" in case:
        source = tmp_path / case["file"]
        source.write_bytes(case["text"].encode())
    values, expected = case.get("at", []), int(case["count"])
    assert cc.count(source, *values) == expected
    if expected < 500:
        assert len(set(cc.solutions(source, *values))) == expected


@pytest.mark.parametrize("case", data("problems")["refused"])
def test_refused_problems(case: Any) -> None:
    with pytest.raises(ValueError, match=re.escape(case["cause"])):
        cc.count(case["text"])


@pytest.mark.parametrize("case", data("readings")["both_counts"])
def test_a_default_that_changes_the_count_warns_its_caller(case: Any) -> None:
    with pytest.warns(cc.AssumptionWarning, match=f"is {case['count']} with .* {case['either_sign']} with") as caught:
        assert cc.count(case["text"]) == int(case["count"])
    assert [warning.filename for warning in caught] == [__file__]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        assert str(caught[0].message) in cc.solutions(case["text"]).notes


@pytest.mark.parametrize("case", data("spellings")["matrices"])
def test_spellings_of_matrices(case: Any) -> None:
    found = cc.read(case["text"]).rows
    assert found == rows(case["matrix"])[: len(found)]
    assert not any(map(any, rows(case["matrix"])[len(found) :]))


def test_spellings_of_coordinates() -> None:
    for case in data("spellings")["coordinates"]:
        assert cc.count([1, 1], case["text"]) == max(int(case["value"]) + 1, 0)
