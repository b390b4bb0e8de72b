#![cfg(not(target_arch = "wasm32"))]

mod languages;
mod printouts;
mod properties;
mod tables;

use serde_json::Value;

use super::*;
use crate::testing::{PAPER, ten_to};

fn samples(kind: &str, field: &str) -> Vec<(String, String)> {
    let all: Value = serde_json::from_str(include_str!("../../../tests/data/spellings.json")).unwrap();
    let text = |sample: &Value, field: &str| sample[field].as_str().unwrap().to_owned();
    all[kind].as_array().unwrap().iter().map(|sample| (text(sample, "text"), text(sample, field))).collect()
}

fn read(input: impl AsRef<[u8]>) -> String {
    read_matrix(input).map_or_else(|error| format!("refused: {error}"), |reading| reading.matrix.to_string())
}

/// Any matrix, followed by its notices.
fn account(input: impl AsRef<[u8]>) -> (String, String) {
    match read_any(input.as_ref(), Tall::AsColumns) {
        Ok(found) => (found.matrix.to_string(), found.notices.join("; ")),
        Err(error) => ("refused".into(), error.to_string()),
    }
}

/// Each text gives its matrix with a notice that has these words; with no words, it gives no notice.
fn assert_reads(samples: &[(&str, &str, &str)]) {
    for (text, matrix, words) in samples {
        let (found, notices) = account(text);
        assert_eq!(found, *matrix, "{text}: {notices}");
        assert!(notices.contains(words) && notices.is_empty() == words.is_empty(), "{text}: {notices}");
    }
}

fn assert_refuses(samples: &[(&str, &str)]) {
    assert_reads(&samples.iter().map(|&(text, cause)| (text, "refused", cause)).collect::<Vec<_>>());
}

#[test]
fn sample_spellings() {
    for (text, matrix) in samples("matrices", "matrix") {
        assert_eq!(read(&text), matrix, "{text}");
    }
    for (text, cause) in samples("refused matrices", "cause") {
        assert!(read(&text).starts_with("refused") && read(&text).contains(&cause), "{text}: {}", read(&text));
    }
    for (text, value) in samples("coordinates", "value") {
        assert_eq!(read_integer(&text).unwrap().to_string(), value);
    }
    for (text, cause) in samples("refused coordinates", "cause") {
        assert!(read_integer(&text).unwrap_err().to_string().contains(&cause), "{text}");
    }
}

#[test]
fn plain_spellings_need_no_notice() {
    for text in [
        "Matrix([[0, 1, 1, 3], [4, 2, 3, 1]])",
        "Matrix([\n[0, 1, 1, 3],\n[4, 2, 3, 1]])",
        "[[\"0\", \"1\", \"1\", \"3\"], ['4', '2', '3', '1']]",
        "sympy.Matrix(((0,1,1,3),(4,2,3,1)))",
        "⎡0  1  1  3⎤\n⎢          ⎥\n⎣4  2  3  1⎦",
        ">>> D = np.array([[0, 1, 1, 3], [4, 2, 3, 1]], dtype=np.int64)",
        "[[np.int64(0), np.int64(1), 1, 3], [4, 2, 3, 1],]",
        "[[0 1\n  1 3]\n [4 2\n  3 1]]",
        "sage: matrix(ZZ, 2, 4, [0,1,1,3,4,2,3,1])",
        "Out[3]= {{0, 1, 1, 3}, {4, 2, 3, 1}} // MatrixForm",
        "D = [0, 1, 1, 3\n     4, 2, 3, 1];",
        "D = [0 1 ...\n 1 3; 4 2 3 1] % generators",
        "0 1 1 3;\n4 2 3 1;",
        "0 1 1 3; 4 2 3 1",
        "0,1,1,3;\n4,2,3,1",
        "\t0 1 1 3\r\t4 2 3 1\r",
        "0.000000000000000000e+00 1e0 1.0000 3.000000000000000000e+00\n4 2 3 1",
        "$D_1 = \\begin{bmatrix*}[r]\n0 & 1 & 1 & 3 \\\\[2pt]\n4 & 2 & 3 & 1 \\\\\n\\end{bmatrix*}$.",
        "| 0 | 1 | 1 | 3 |\n|---|---|---|---|\n| 4 | 2 | 3 | 1 |",
        "\"0\",\"1\",\"1\",\"3\",,\n,,,,,\n\"4\",\"2\",\"3\",\"1\",,",
        "sep=;\n;0,0;1,0;1,0;3,0\n;4,0;2,0;3,0;1,0",
        "Out[3]: array([[0,1,1,3],[4,2,3,1]], dtype=int32)",
        "In[1]:= D = {{0,1,1,3}, (* weights *) {4,2,3,1}} (* D *)",
        "Out[2]//MatrixForm= {{0,1,1,3},{4,2,3,1}}",
        "MutableDenseMatrix([[Integer(0), 1, 1, 3], [4, 2, 3, 1]])",
        "[[0 1 1 3]; [4 2 3 1;]]",
        "# generators\n0 1 1 3 # top\n4 2 3 1",
    ] {
        assert_eq!(read(text), PAPER, "{text}");
        assert_eq!(read_matrix(text).unwrap().notices, [""; 0], "{text}");
    }
}

#[test]
fn interpretation_is_reported() {
    for (text, notice) in [
        ("0 4\n1 2\n1 3\n3 1", "as columns"),
        ("b,beta\n0,4\n1,2\n1,3\n3,1", "header"),
        ("name;b;beta\nc1;0;4\nc2;1;2\nc3;1;3\nc4;3;1", "label column"),
        ("[(0, 4), (1, 2), (1, 3), (3, 1)]", "as a column"),
        ("[vector([0,4]), vector([1,2]), vector([1,3]), vector([3,1])]", "as a column"),
        ("np.array([[0,4],[1,2],[1,3],[3,1]]).T", "as a column"),
        ("Transpose[{{0,4},{1,2},{1,3},{3,1}}]", "as a column"),
        ("import numpy as np\nD = np.array([[0,1,1,3],[4,2,3,1]])", "dropped the line"),
        ("Table 1 (2024)\n0 1 1 3\n4 2 3 1\nSource: the paper", "Table 1"),
        ("D =\n\n     0     1     1     3\n     4     2     3     1\n", "D ="),
        ("2×4 Matrix{Int64}:\n 0  1  1  3\n 4  2  3  1", "title"),
        (",0,1,2,3\n0,0,1,1,3\n1,4,2,3,1", "column numbers"),
        ("   0  1  2  3\n0  0  1  1  3\n1  4  2  3  1", "column numbers"),
        ("     [,1] [,2] [,3] [,4]\n[1,]    0    1    1    3\n[2,]    4    2    3    1", "label column"),
        ("| | 1 | 2 | 3 | 4 |\n|:-|-:|-:|-:|-:|\n| b | 0 | 1 | 1 | 3 |\n| β | 4 | 2 | 3 | 1 |", "header"),
        ("b,beta,Remarks\n0,4,ok\n1,2,ok\n1,3,ok\n3,1,ok", "label column"),
        ("b,0,1,1,3\n2nd row,4,2,3,1", "label column"),
        ("b,0,1,1,3\n\"beta\n(weight)\",4,2,3,1", "label column"),
        ("4 2\n0 4\n1 2\n1 3\n3 1", "4ti2"),
        ("2\t4\n0\t1\t1\t3\n4\t2\t3\t1", "4ti2"),
        (",a,b,c,d\n0,0,1,1,3\n1,4,2,3,1", "label column “0, 1”"),
        ("   a  b  c  d\n0  0  1  1  3\n1  4  2  3  1", "label column “0, 1”"),
        ("  b beta\n1 0    4\n2 1    2\n3 1    3\n4 3    1", "label column “1, 2, 3, 4”"),
        (",id,b,beta\n,1,0,4\n,2,1,2\n,3,1,3\n,4,3,1", "label column “1, 2, 3, 4”"),
        ("|   | 0 | 1 | 2 | 3 |\n|--:|--:|--:|--:|--:|\n| 0 | 0 | 1 | 1 | 3 |\n| 1 | 4 | 2 | 3 | 1 |", "“0, 1”"),
        ("name,b,beta\nc1,0,4\nc2,1,2\nc3,1,3\nc4,3,1\nTotal,5,10", "row of totals"),
        (",p,q,r,s,Sum\nb,0,1,1,3,5\nbeta,4,2,3,1,10\nSum,4,3,4,4,15", "column of totals"),
        ("[[0;4] [1;2], [1;3] [3;1]]", "as a column"),
        ("(0;4), (1;2), (1;3), (3;1)", "as a column"),
        ("(0,4)^T, (1,2)^T, (1,3)^T, (3,1)^T", "as a column"),
        ("[Matrix([0,4]), Matrix([1,2]), Matrix([\n[1],\n[3]]), Matrix([[3], [1]])]", "as a column"),
        ("{{0,4},{1,2},{1,3},{3,1}}//Transpose // MatrixForm", "as a column"),
        ("Example 2: [[0,1,1,3],[4,2,3,1]]", "Example 2"),
        ("[0 1 1 3 % 1st row\n4 2 3 1]", "comment"),
        ("\\left(\\begin{array}{ccc|c}0&1&1&3\\\\4&2&3&1\\end{array}\\right)", "after the rule"),
        ("0 1 1 3 # 5 7\n4 2 3 1", "comment"),
    ] {
        assert_eq!(read(text), PAPER, "{text}");
        let notices = read_matrix(text).unwrap().notices.join("; ");
        assert!(notices.contains(notice), "{text}: {notices}");
    }
}

#[test]
fn shapes_that_look_alike() {
    for (text, matrix) in [
        ("2;4", "2;4"),
        ("(2, 4)", "2;4"),
        ("(1, 5, 10)", "1,5,10;0,0,0"),
        ("1\n5\n10", "1,5,10;0,0,0"),
        ("1 2\n3 4", "1,2;3,4"),
        ("[[1,2],[3,4]]", "1,2;3,4"),
        ("[1 2; 3 4]'", "1,3;2,4"),
        ("\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}^T", "1,3;2,4"),
        ("\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}^{\\mathrm{T}}", "1,3;2,4"),
        ("$\\left[\\begin{matrix}1&2\\\\3&4\\end{matrix}\\right]^\\intercal$.", "1,3;2,4"),
        ("\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}'", "1,3;2,4"),
        ("c_1=\\begin{pmatrix}1\\\\2\\end{pmatrix}, c_2=\\begin{pmatrix}3\\\\4\\\\\\end{pmatrix}", "1,3;2,4"),
        ("\\bigl(\\begin{smallmatrix}1&2\\\\3&4\\end{smallmatrix}\\bigr)^T", "1,3;2,4"),
        ("\\left(\\begin{matrix}1&2\\\\3&4\\end{matrix}\\right)\\!^T", "1,3;2,4"),
        ("\\left\\{\\begin{matrix}1&2\\\\3&4\\end{matrix}\\right\\}^T", "1,3;2,4"),
        ("{{1,2},{3,4}} // Transpose;", "1,3;2,4"),
        ("{{1,2},{3,4}} // Transpose (* D *)", "1,3;2,4"),
        ("[[1;2],[3;4]]", "1,3;2,4"),
        ("[Matrix([1,2]),Matrix([3,4])]", "1,3;2,4"),
        ("(1,2)^T", "1;2"),
        ("   0  1\n0  1  2\n1  3  4", "1,2;3,4"),
        (",coin\n0,1\n1,5\n2,10", "1,5,10;0,0,0"),
        ("Kostant A2\n0 1 1\n1 1 0", "0,1,1;1,1,0"),
        ("b,beta\n1,1\n2,5\n3,10", "1,2,3;1,5,10"),
        ("coins,1,1,1\ntotal,1,5,10", "1,1,1;1,5,10"),
        ("1,000\t2\n3\t10^6", "1000,2;3,1000000"),
        ("100,200;300,400", "100,200;300,400"),
        ("\"1,000\",2\n3,4", "1000,2;3,4"),
    ] {
        assert_eq!(read(text), matrix, "{text}");
    }
}

#[test]
fn no_number_is_dropped_or_guessed() {
    for (text, cause) in [
        ("1,000,2\n3,4,5", "row 1, column 2 is ambiguous"),
        ("1.000;2\n3;4", "row 1, column 1 is ambiguous"),
        ("1;2,5\n3;4", "row 1, column 2 is not an integer"),
        ("x 2\n3 4", "row 1, column 1 is not a number"),
        ("x 2 3\n3 4 5", "row 1, column 1 is not a number"),
        ("x 4\n1 2\n1 3\n3 1", "row 1, column 1 is not a number"),
        ("x 1 1\n0 1 1\n1 1 0", "row 1, column 1 is not a number"),
        ("1 2 #N/A\n3 4 #N/A", "row 1, column 3 is not a number"),
        ("NaN,1\nNaN,2", "row 1, column 1 is not a number"),
        ("1,2,\n3,4,5", "row 1, column 3 is empty"),
        ("b,beta\n1,\n2,\n3,", "row 1, column 2 is empty"),
        ("1 x\n3 y", "row 1, column 2 is not a number"),
        ("[[1,,3],[4,5,6]]", "row 1, column 2 is empty"),
        ("1 1/2\n3 4", "row 1, column 2 is not an integer"),
        ("1 1000001\n3 4", "row 1, column 2 passes the limit"),
        ("2*[[1,2],[3,4]]", "not a known matrix form"),
        ("[[1,2],[3,4]] + 1", "stands outside"),
        ("2\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}", "stands outside"),
        ("\\begin{pmatrix}1&2\\\\1&1\\end{pmatrix} x = \\begin{pmatrix}10\\\\7\\end{pmatrix}", "more than one matrix"),
        ("\\begin{pmatrix}1\\\\1\\end{pmatrix} x = \\begin{pmatrix}10\\\\7\\end{pmatrix}", "more than one matrix"),
        ("\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}^n", "“^n” stands outside"),
        ("\\begin{pmatrix}\\frac{1}{2}&1\\\\\\frac{3}{2}&4\\end{pmatrix}", "row 1, column 1 is not a number"),
        ("b: 1,2,3; beta = [4,5,6]", "stands outside"),
        ("{{1,2},{3,4}} // Reverse", "stands outside"),
        ("[[1 2; 3 4] [5 6; 7 8]]", "blocks"),
        ("[[1;2]; [3;4]]", "blocks"),
        ("[[1;2] [3 4]]", "blocks"),
        ("name,b,beta\nc1,1,2\nc2,3,4\nc3,5,", "row 3, column 2 is empty"),
        ("name,b,beta\nc1,,2\nc2,3,4\nc3,5,6", "row 1, column 1 is empty"),
        ("c1 1 2\nc2 3 4\nc3 5", "rows 1 and 3 have 2 and 1 entries"),
        ("2020-01-02,1\n2020-01-03,3", "row 1, column 1 looks like a date"),
        ("٣,1\n٤,3", "row 1, column 1 is not a number"),
        ("matrix(2, 3, [1,2,3,4])", "does not match"),
        ("2 5\n0 1 1 3\n4 2 3 1", "gives the size"),
        ("[[1,2],[3,4]", "closing ] is missing"),
        ("[[1 2 ... 9]\n [1 2 ... 8]]", "row 1, column 3 is not a number"),
    ] {
        assert!(read(text).contains(cause), "{text}: {}", read(text));
    }
    assert!(read("1 ".repeat(257)).contains("256 columns"));
    assert!(read("\"1\",2\n".repeat(1001)).contains("1000 lines"));
    assert!(read("9^999,".repeat(100_000)).contains("20000 numbers"));
    assert!(read("[".repeat(100_000)).contains("nest"));
}

#[test]
fn encodings() {
    let text = "Größen\r\n0\u{a0}1\u{a0}1\u{a0}3\r\n4 2 3 1";
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        for mark in ["\u{feff}", ""] {
            assert_eq!(read(format!("{mark}{text}").encode_utf16().flat_map(unit).collect::<Vec<u8>>()), PAPER);
        }
    }
    assert_eq!(read(b"Gr\xF6\xDFen\r\n0\xA01\xA01\xA03\r\n4 2 3 1"), PAPER);
    assert!(read(b"1 \x962\n3 4").contains("is negative"));
}

#[test]
fn labels_in_any_code_page_are_not_numbers() {
    let tables: [(&str, &[u8]); 6] = [
        (
            "shift_jis",
            b"\x96\xBC\x91O,\x95\x9D,\x97\xCA\n\x96\xD8,0,4\n\x8D|,1,2\n\x83{\x81[\x83\x8B,1,3\n\x95\x5C,3,1",
        ),
        ("shift_jis", b"\xB2\xC1 0 1 1 3\n\xBC\xBD 4 2 3 1"),
        (
            "shift_jis",
            b"\x83|\x81[\x82P\x81@\x82O\x81@\x82P\x81@\x82P\x81@\x82R\n\
    \x83[\x83\x8D\x81@\x82S\x81@\x82Q\x81@\x82R\x81@\x82P",
        ),
        ("gbk", b"\xBC\xDB\xD6\xB5,0,1,1,3\n\xB3\xC9\xB1\xBE,4,2,3,1"),
        ("cp1251", b"\xB3\xEC;0;1;1;3\n\xB2\xE2;4;2;3;1"),
        ("cp1250", b"\xB3za,0,1,1,3\n\xA3\xB9ka,4,2,3,1"),
    ];
    for (code_page, bytes) in tables {
        assert_eq!(read(bytes), PAPER, "{code_page}");
    }
    assert_eq!(read(b"Bob\x92s 10\xB2 2\xD73\nAnn\x92s 1 2"), "100,6;1,2");
    assert!(read(b"\xBD,1\n\xBC,2").contains("row 1, column 1 is not a number"));
}

#[test]
fn the_limit_on_digits_is_exact() {
    assert_eq!(read_integer("10^1024 - 1").unwrap(), ten_to(1024) - 1);
    for text in ["10^1024", "1e99999999999999999999", "9^9^9^9", "10^999*10^999*10^999"] {
        assert!(read_integer(text).unwrap_err().to_string().contains("limit on digits"), "{text}");
    }
    assert_eq!(read_integer("2×10³ − 10^{2}").unwrap(), 1900.into());
}
