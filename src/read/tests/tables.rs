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
fn a_header_alone() {
    assert_refuses(&[
        ("name,size,weight\r\n", "only a title or header, “name,size,weight”"),
        ("name,size,weight\n,-,-\n", "only a title or header"),
        ("| c1 | c2 |\n|---|---|", "only a title or header"),
    ]);
}
