//! Tables, with what surrounds their entries.

use super::{assert_reads, assert_refuses};

#[test]
fn a_row_of_units() {
    assert_reads(&[
        ("a;b;c\nkg;–;1/s\n1;2;3\n4;5;6", "1,2,3;4,5,6", "row of units"),
        ("a b c\nkg - -\n1 2 3\n4 5 6", "1,2,3;4,5,6", "row of units"),
        ("id,a,b,c\n-,[-],(-),-\n1,7,2,3\n2,4,5,6", "7,2,3;4,5,6", "row of units"),
        ("| name | a | b |\n|--|--|--|\n| unit | - | - |\n| x | 1 | 2 |\n| y | 3 | 4 |", "1,2;3,4", "row of units"),
    ]);
    assert_refuses(&[
        ("name,a,b\nx,-,-\ny,1,2\nz,3,4", "row 1, column 1 is not a number"),
        ("a,b\n-,1\n1,2", "row 1, column 1 is not a number"),
        ("-,-\n1,2", "row 1, column 1 is not a number"),
    ]);
}

#[test]
fn three_rows_and_signs() {
    assert_reads(&[
        ("3 3\n1 0 -1\n0 1 1\n-1 1 0", "1,0,-1;0,1,1;-1,1,0", "4ti2"),
        ("0,1,2\n1,1,1\n4,2,3", "0,1,2;1,1,1;4,2,3", "not as column numbers"),
        ("row,1,2,3\na,1,1,1\nb,4,2,3", "1,2,3;1,1,1;4,2,3", "not as column numbers"),
        ("[1 -2; 3 4]", "1,-2;3,4", ""),
        ("1 & -2\n3 & −4", "1,-2;3,-4", ""),
        ("\\begin{pmatrix} - 1 & \\hphantom{-}2 \\\\ $-$3 & \\text{-}4 \\end{pmatrix}", "-1,2;-3,-4", ""),
        ("-1,0;2,0\n+3,0;-4,0", "-1,2;3,-4", ""),
    ]);
    assert_refuses(&[
        ("3 4\n1 0 1\n0 1 1\n1 1 0", "the size 3×4, but 3×3"),
        ("-1.000;2\n3;4", "write -1 or -1000"),
        ("3  -1, 2\n4 -2, 1", "row 1, column 1 is ambiguous"),
        ("1 & --2 \\\\ 3 & 4", "row 1, column 2 is ambiguous"),
        ("[1 - 2; 3 4 5]", "row 1, column 2 is not a number"),
        ("a,1,(2)\nb,3,4", "“(2)” is in brackets"),
        ("size,cost\n1,$2\n3,$-4", "row 1, column 2 is not a number"),
        ("-1 2\n[3 4]", "stands outside"),
    ]);
}

#[test]
fn a_header_alone() {
    assert_refuses(&[
        ("name,size,weight\r\n", "only a title or header, “name,size,weight”"),
        ("name,size,weight\n,-,-\n", "only a title or header"),
        ("| c1 | c2 |\n|---|---|", "only a title or header"),
    ]);
}
