//! What consoles print.

use super::{PAPER, assert_reads, assert_refuses};

#[test]
fn vectors() {
    assert_reads(&[
        (" [1]  1  2  3  4  5  6  7  8  9\n[10] 10 -1", "1,2,3,4,5,6,7,8,9,10,-1", ""),
        ("> coins\n[1] 1 5", "1,5", "“coins”"),
        ("2-element Vector{Int64}:\n 1\n 5", "1,5", "title"),
        ("2-element Vector{Tuple{Int64, Int64}}:\n (1, 2)\n (3, 4)", "1,3;2,4", "as a column"),
        ("2×2 Array{Int64,2}:\n 1  -2\n 3   4", "1,-2;3,4", "title"),
        ("2×1 Matrix{Int64}:\n 1\n 3", "1;3", "title"),
        ("0    1\n1    5\ndtype: int64", "1,5", "without its index"),
        ("Out[2]:\ncoin\nhalf dollar    50.0\n7               1.0\nName: value, dtype: float64", "50,1", "index"),
        ("a  1    3\n   2   -4\nb  1    5\ndtype: int64", "3,-4,5", "index"),
    ]);
    assert_refuses(&[
        ("[1] 1 2 3\n[7] 7 8", "should go on at [4]"),
        ("[1] 1 2\n[1] 3 4", "should go on at [3]"),
        ("4-element Vector{Int64}:\n 1\n 5", "does not match"),
        ("40-element Vector{Int64}:\n 1\n ⋮\n 5", "left entries out"),
        ("0      1\n      ..\n99     5\nLength: 100, dtype: int64", "left entries out"),
        ("0    NaN\n1    5.0\ndtype: float64", "column 1 is not a number"),
        ("a    x\nb    5\ndtype: object", "column 1 is not a number"),
    ]);
}

#[test]
fn drawn_matrices() {
    assert_reads(&[
        ("| 3 -1 |\n| 4 -2 |", "3,-1;4,-2", ""),
        ("o2 = {1} | 1 2 |\n     {0} | 3 4 |", "1,2;3,4", ""),
        ("o1 = | 1 100 |\n     | 2 200 |", "1,100;2,200", ""),
        ("o3 = {1, 5, 10}\n\no3 : List", "1,5,10", ""),
        ("        [ 0  1  1  3 ]\n(%o1)   [            ]\n        [ 4  2  3  1 ]", PAPER, ""),
        ("      ┌      ┐\n      │ 1  2 │\n(%o7) │      │\n      │ 3  4 │\n      └      ┘", "1,2;3,4", ""),
        ("        [ 1  - 2 ]\n(%o1)   [        ]\n        [ - 3  4 ]", "1,-2;-3,4", ""),
        ("(%o1) matrix([0,1,1,3],[4,2,3,1])", PAPER, ""),
        ("     [0    1    1    3]\nD := [                ]\n     [4    2    3    1]", PAPER, ""),
        ("     a b\n[1,] 1 2\n[2,] 3 4", "1,2;3,4", "label column"),
        ("| coin value |\n|---|\n| 1 000 |\n| 5 |\n| 7 |", "1000,5,7", "header"),
    ]);
    assert_refuses(&[("(%o1) [1, 2]\n(%o2) [3, 4]", "2 answers"), ("o1 = | 1 x |\n     | 3 4 |", "column 2 is not a")]);
}

#[test]
fn commands_above_their_answer() {
    assert_reads(&[
        ("(%i1) D: matrix([0,1,1,3], [4,2,3,1])$", PAPER, ""),
        ("> rbind(c(0,1,1,3),\n+       c(4,2,3,1))", PAPER, ""),
        (">>> np.array([[0,1,1,3],\n [4,2,3,1]])", PAPER, ""),
        (
            "(%i1) D: matrix([1,2], [3,4]);\n      [ 1  2 ]\n(%o1) [      ]\n      [ 3  4 ]\n(%i2) ",
            "1,2;3,4",
            "last answer",
        ),
        ("i1 : matrix {{1,2}}\n\no1 = | 1 2 |\n\n       1   2\no1 : Matrix ZZ <-- ZZ\n\ni2 :", "1,2", "last answer"),
        ("> c(1, 5) * 2\n[1]  2 10\n> ", "2,10", "last answer"),
        ("julia> [1 2; 3 4]\n2×2 Matrix{Int64}:\n 1  2\n 3  4\n\njulia> ", "1,2;3,4", "last answer"),
        ("i1 : 1 2\no1 : 3 4", "1,2;3,4", "label column"),
    ]);
}

#[test]
fn terminal_escapes() {
    assert_reads(&[
        ("\x1b[1;38;5;208m0\x1b[0m 1 1 3\x1b[K\n\x1b(B\x1b[m4 2 3 1", PAPER, ""),
        ("\x1b]0;sheet 2\x07[[0, 1, 1, 3], \x1b]8;;a\x1b\\[4, 2, 3, 1]\x1b]8;;\x1b\\]", PAPER, ""),
    ]);
    assert_refuses(&[("1 2\n3 4\x1b[3", "closing ] is missing")]);
}
