//! Any matrix, written in each notation and saved in each way, is read back.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::read::{Tall, read_any, read_integer};
use crate::testing::check;

type Rows = Vec<Vec<i64>>;

/// Up to five rows, in either sign, and no zero column.
fn matrices() -> impl Strategy<Value = Rows> {
    let entry = prop_oneof![3 => -2..=3i64, 2 => -120..=120i64, 1 => -1_000_000_000..=1_000_000_000i64];
    let sized = move |(height, width): (usize, usize)| vec(vec(entry.clone(), width), height);
    let has_no_zero_column = |rows: &Rows| turned(rows).iter().all(|column| column.iter().any(|&entry| entry != 0));
    (1..=5usize, 2..=6usize).prop_flat_map(sized).prop_filter("a zero column", has_no_zero_column)
}

fn turned(rows: &Rows) -> Rows {
    (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column]).collect()).collect()
}

/// The parts of a template, between `¦`, are what opens, parts entries, parts rows and closes.
/// In it `ROWS` and `COLUMNS` stand for the size, and each `Nº` for a count from 1.
fn written(template: &str, rows: &Rows) -> String {
    let [open, comma, between, close] = template.split('¦').collect::<Vec<_>>()[..] else { panic!("{template}") };
    let line = |row: &Vec<i64>| row.iter().map(i64::to_string).collect::<Vec<_>>().join(comma);
    let text = format!("{open}{}{close}", rows.iter().map(line).collect::<Vec<_>>().join(between));
    let text = text.replace("ROWS", &rows.len().to_string()).replace("COLUMNS", &rows[0].len().to_string());
    (1..=text.matches("Nº").count()).fold(text, |text, count| text.replacen("Nº", &count.to_string(), 1))
}

fn assert_read_as(bytes: &[u8], rows: &Rows) {
    let found = read_any(bytes, Tall::AsWritten).map(|found| found.matrix.to_string());
    assert_eq!(found, Ok(written("¦,¦;¦", rows)), "{}", String::from_utf8_lossy(bytes));
}

const BY_ROWS: [&str; 22] = [
    "¦,¦;¦",
    "¦ ¦\n¦",
    "¦\t¦\r\n¦\r\n",
    "| ¦ | ¦ |\n| ¦ |",
    "Title\nrNº,¦,¦\nrNº,¦\n",
    "array([[¦, ¦],\n [¦]])",
    "[[¦ ¦]\n [¦]]",
    "{{¦,¦},{¦}}",
    "[¦ ¦; ¦]",
    "ZZ[¦ ¦; ¦]",
    "\\begin{pmatrix}¦ & ¦ \\\\ ¦\\end{pmatrix}",
    "matrix(c(¦,¦, ¦), nrow = ROWS, byrow = TRUE)",
    "rbind(c(¦, ¦), c(¦))",
    "[Nº,] ¦  ¦\n[Nº,] ¦",
    "Matrix(Integers(), ROWS, COLUMNS, [¦,¦, ¦])",
    "<<¦|¦>, <¦>>",
    "matrix {{¦, ¦}, {¦}}",
    "o1 = | ¦ ¦ |\n     | ¦ |\n\n              ROWS       COLUMNS\no1 : Matrix ZZ  <-- ZZ",
    "(%o1) matrix([¦,¦],[¦])",
    "(%o1)  [ ¦  ¦ ]\n       [      ]\n       [ ¦ ]",
    "ROWS×COLUMNS Matrix{Int64}:\n ¦  ¦\n ¦",
    "\x1b[32m¦\x1b[0m \x1b[1;31m¦\n¦\x1b[m",
];

const BY_COLUMNS: [&str; 7] = [
    "matrix(c(¦,¦, ¦), ncol = ROWS)",
    "cbind(c(¦, ¦), c(¦))",
    "<<¦,¦> | <¦>>",
    "(¦,¦)^T, (¦)^T",
    "Transpose[{{¦,¦},{¦}}]",
    "cNº = <¦, ¦>, cNº = <¦>",
    "\\begin{pmatrix}¦ \\\\ ¦\\end{pmatrix}, \\begin{pmatrix}¦\\end{pmatrix}",
];

const ONE_ROW: [&str; 4] =
    ["[1] ¦  ¦¦", "c(¦, ¦¦)", "COLUMNS-element Vector{Int64}:\n ¦\n ¦¦", "Nº    ¦\nNº    ¦¦\ndtype: int64"];

#[test]
fn a_matrix_survives_every_notation() {
    check(300, matrices(), |rows| {
        let (height, width, columns) = (rows.len(), rows[0].len(), turned(&rows));
        let mut texts = BY_ROWS.map(|template| written(template, &rows)).to_vec();
        texts.extend(BY_COLUMNS.map(|template| written(template, &columns)));
        if height == 1 {
            texts.extend(ONE_ROW.map(|template| written(template, &rows)));
        } else {
            texts.push(written("cNº = (¦,¦), cNº = (¦)", &columns));
        }
        if (height, width) != (1, 2) {
            texts.push(written("ROWS COLUMNS\n¦ ¦\n¦\n", &rows));
        }
        if height == 2 || (height > 2 && width > 2) {
            texts.push(written("(¦,¦), (¦)", &columns));
        }
        // Two columns of bare numbers may begin with what 4ti2 calls a size.
        let has_size_line = width == 2 && height > 2 && rows[0] == [i64::try_from(height).unwrap() - 1, 2];
        for text in texts.iter().filter(|_| !has_size_line) {
            assert_read_as(text.as_bytes(), &rows);
            assert_read_as(text.replace(" -", " −").replace(",-", ",−").as_bytes(), &rows);
        }
    });
}

#[test]
fn a_table_reads_the_same_however_it_is_saved() {
    // One label in UTF-8, Windows-1252 and Shift JIS. The last begins with a dash's byte, and ends with a bar's.
    let encodings: [fn(&str) -> Vec<u8>; 7] = [
        |text| text.into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.split('ü').map(str::as_bytes).collect::<Vec<_>>().join(&b"\xFC"[..]),
        |text| text.split('ü').map(str::as_bytes).collect::<Vec<_>>().join(&b"\x96\xD8\x83\x7C"[..]),
    ];
    let layouts = (select(&[",", ";", "\t", " ", "|"][..]), select(&["\n", "\r\n", "\r"][..]), any::<[bool; 2]>());
    let tables = matrices().prop_filter("one line", |rows| rows.len() > 1);
    check(500, (tables, layouts), |(rows, (separator, line_end, [has_units, is_quoted]))| {
        let quote = if is_quoted && ",;\t".contains(separator) { "\"" } else { "" };
        let (comma, end) = (format!("{quote}{separator}{quote}"), format!("{quote}{line_end}"));
        let line =
            |first: &str, cell: &str| format!("{quote}{first}{}{end}", format!("{comma}{cell}").repeat(rows[0].len()));
        let units = if has_units { line("unit", "-") } else { String::new() };
        let label = format!("{quote}üNº{comma}");
        let text = written(&format!("{}{units}{label}¦{comma}¦{end}{label}¦{end}", line("name", "ü")), &rows);
        for encoded in encodings {
            assert_read_as(&encoded(&text), &rows);
        }
    });
}

#[test]
fn any_input_is_read_or_refused_with_a_reason() {
    let pieces = "0¦1¦23¦ ¦,¦;¦\n¦\t¦[¦]¦(¦)¦{¦}¦&¦\\\\¦|¦-¦^¦.¦e¦\"¦β¦=¦#¦%¦---¦matrix¦\\begin{array}¦\\end{¦\
        ²¦'¦...¦\\begin{pmatrix}¦\\end{pmatrix}¦total¦(*¦*)¦//¦<¦>¦:¦c(¦rbind(¦nrow=¦[1] ¦o1 = ¦\
        o1 : ZZ¦(%o1)¦> ¦\x1b¦│¦\ndtype: int¦-element V{I}:\n";
    let soup = vec(select(pieces.split('¦').collect::<Vec<_>>()), 0..24).prop_map(|all| all.concat().into_bytes());
    check(20_000, prop_oneof![9 => soup, 1 => any::<Vec<u8>>()], |bytes| {
        match read_any(&bytes, Tall::AsColumns) {
            Ok(found) => {
                let again = read_any(found.matrix.to_string().as_bytes(), Tall::AsWritten);
                assert_eq!(again.map(|again| again.matrix), Ok(found.matrix));
            }
            Err(error) => assert!(error.to_string().len() > 10),
        }
        if let Ok(number) = read_integer(&String::from_utf8_lossy(&bytes)) {
            assert_eq!(read_integer(&number.to_string()), Ok(number));
        }
    });
}
