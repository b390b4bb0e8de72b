//! Source code, and lists of vectors.

use super::{PAPER, assert_reads, assert_refuses};

#[test]
fn r() {
    assert_reads(&[
        ("D <- matrix(data = c(0, 1, 1, 3,\n  4, 2, 3, 1), ncol = 4, byrow = T)", PAPER, ""),
        ("matrix(c(0,1,1,3,4,2,3,1), 2, 4, TRUE)", PAPER, ""),
        ("matrix(nrow = 2, c(0,4,1,2,1,3,3,1), 4)", PAPER, "by columns"),
        ("matrix(c(0,4,1,2,1,3,3,1), nc=4, dimnames=list(c('b','beta'), NULL))", PAPER, "by columns"),
        ("structure(c(0L, 4L, 1L, 2L, 1L, 3L, 3L, 1L), dim = c(2L, 4L))", PAPER, "by columns"),
        ("structure(c(0, 4, 1, 2, 1, 3, 3, 1), .Dim = c(2L, 4L))", PAPER, "by columns"),
        ("t(matrix(c(0,1,1,3,4,2,3,1), 4))", PAPER, "as a column"),
        ("cbind(c(0,4), c(1,2), c(1,3), c(3,1))", PAPER, "as a column"),
        ("rbind(b = c(0,1,1,3), beta = c(4,2:3,1))", PAPER, ""),
        ("matrix(c(1,2,3,4), nrow=2)", "1,3;2,4", "by columns"),
        ("matrix(-1:4, 2)", "-1,1,3;0,2,4", "by columns"),
        ("rbind(1, 2)", "1;2", ""),
        ("c(1, 5)", "1,5", ""),
        ("t(c(1, 5))", "1,5", ""),
        ("c(penny = 1, nickel = 5, 4:2)", "1,5,4,3,2", ""),
    ]);
    assert_refuses(&[
        ("matrix(c(1,2,3), 2)", "2×2 does not match the 3 entries"),
        ("matrix(c(1,2), 2, 4)", "does not match"),
        ("matrix(c(1,2), 0)", "does not match"),
        ("matrix(c(1,2), 2, byrow=yes)", "“yes” is not understood"),
        ("matrix(c(1,2), rows=2)", "“rows” is not understood"),
        ("array(c(1,2,3,4), c(1,2,2))", "not understood"),
        ("rbind(c(1,2,3), 1)", "3 and 1 entries"),
        ("c(rep(1, 3), 2)", "only as c("),
        ("c(1,,2)", "argument 2"),
        ("c(1:1000000000)", "256 columns"),
    ]);
}

#[test]
fn maple() {
    assert_reads(&[
        ("A := <<0,4>|<1,2>|<1,3>|<3,1>>:", PAPER, ""),
        ("<0,4 | 1,2 | 1,3 | 3,1>", PAPER, ""),
        ("<0,1,1,3;\n 4,2,3,1>;", PAPER, ""),
        ("Matrix(<<0|1>,<4|2>>, datatype = integer)", "0,1;4,2", ""),
        ("<<<0|1>,<4|2>>|<1,3>|<3,1>>", PAPER, ""),
        ("<<-1|2>,<3|4>>^%T", "-1,3;2,4", "as a column"),
        ("Matrix([<1,2>, <3,4>])", "1,3;2,4", "as a column"),
        ("⟨3, 5, 7⟩", "3,5,7", "as columns"),
        ("<5,>5\n1,2\n3,4", "1,2;3,4", "header"),
    ]);
    assert_refuses(&[
        ("<<1|2>,<3>>", "rows have 2 and 1 entries"),
        ("<1,2|3>", "columns have 2 and 1 entries"),
        ("<1,,2|3,4,5>", "row 2, column 1 is empty"),
        ("<1|2>, <3|4>", "only columns"),
        ("<<1|2>,<3|4>", "closing > is missing"),
    ]);
}

#[test]
fn macaulay2_magma_and_oscar() {
    assert_reads(&[
        ("A = matrix {{0,1,1,3},{4,2,3,1}}", PAPER, ""),
        ("transpose matrix {{1,2},{3,4}}", "1,3;2,4", "as a column"),
        ("matrix(ZZ, [0 1 1 3; 4 2 3 1])", PAPER, ""),
        ("Int64[0 1 1 3; 4 2 3 1]", PAPER, ""),
        ("transpose(QQ[1 2; 3 4])", "1,3;2,4", "as a column"),
        ("D := Matrix(IntegerRing(), [[0,1,1,3], [4,2,3,1]]);", PAPER, ""),
        ("matrix(ZZ, 2, [0,1,1,3,4,2,3,1])", PAPER, "number of rows"),
    ]);
    assert_refuses(&[
        ("Matrix(Integers(), 4, [0,1,1,3,4,2,3,1])", "give both sizes"),
        ("Matrix(Integers(5), 2, 2, [1,2,3,4])", "“integers”"),
        ("Matrix(GF(5), 2, 2, [1,2,3,4])", "“gf”"),
        ("np.array([[1,2],[3,4]], order='F')", "“order” is not understood"),
    ]);
}

#[test]
fn tuples_are_columns_unless_two_make_a_double_partition() {
    assert_reads(&[
        ("(1,0,0), (1,1,0)", "1,1;0,1;0,0", "as a column"),
        ("(1,−1,0) and (0,1,−1)", "1,0;-1,1;0,-1", "as a column"),
        ("[(1,2,3), (4,5,6), (7,8,9)]", "1,4,7;2,5,8;3,6,9", "as a column"),
        ("(0,1,1,3), (4,2,3,1)", PAPER, "as rows"),
        ("(1,2,3)^T, (4,5,6)^T", "1,4;2,5;3,6", "as a column"),
        ("(1,2,3)ᵀ, (4,5,6)ᵀ", "1,4;2,5;3,6", "as a column"),
        ("np.array([(1,2,3), (4,5,6), (7,8,9)])", "1,2,3;4,5,6;7,8,9", ""),
    ]);
}

#[test]
fn named_vectors() {
    assert_reads(&[
        ("u = (1,2,3)\nv = (4,5,6)", "1,4;2,5;3,6", "“u, v”"),
        ("$c_{1}=(1,2)$, $c_{2}=(3,4)$", "1,3;2,4", "“c_{1}, c_{2}”"),
        ("c₂: (1,2); c₁: (3,4)", "1,3;2,4", "order written"),
        ("a <- c(1,2)\nb <- c(3,4)", "1,3;2,4", "“a, b”"),
        ("r1 = (1,2), r2 = (3,4)", "1,2;3,4", "“r1, r2”"),
        ("b = [0 1 1 3]\nbeta = [4 2 3 1]", PAPER, "“b, beta”"),
    ]);
    assert_refuses(&[
        ("c1 = (0,4), c2 = (1,2), b = (10,20)", "“b” is named unlike"),
        ("u = (0,4), v = (1,2), s = (10,20)", "“s” is named unlike"),
        ("A = [[1,2],[3,4]], b = [5,6]", "nest deeper"),
        ("c1 = (0,4), c2 = (1,2), c3 =", "“c3” stands outside"),
    ]);
}

#[test]
fn a_transpose_in_the_name_is_reported() {
    assert_reads(&[
        ("D^T = [[1,2],[3,4]]", "1,2;3,4", "ignored the transpose in the name “D^T”"),
        ("D' = [1 2; 3 4]", "1,2;3,4", "ignored the transpose"),
        ("$D^{\\top} = \\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}$", "1,2;3,4", "ignored the transpose"),
        ("D_t = [[1,2],[3,4]]", "1,2;3,4", ""),
    ]);
}

#[test]
fn brackets_that_languages_read_differently() {
    assert_reads(&[
        ("[[1 2] [3 4]]", "1,2;3,4", "side by side"),
        ("[[1,2] [3,4]]", "1,2;3,4", "side by side"),
        ("[[1 2], [3 4]]", "1,2;3,4", "side by side"),
        ("[[1 2]\n [3 4]]", "1,2;3,4", ""),
    ]);
}
