//! Tables as LaTeX arrays that fit the page.

/// In points: the text width of a 10 pt article, and the space around each column of an array.
const PAGE_WIDTH: usize = 345;
const PADDING: usize = 10;
const PAGE_ROWS: usize = 40;

/// A cell's width in points. It is exact for numbers, and an estimate for anything else.
fn width(cell: &str) -> usize {
    // A command such as \times is counted as one wide sign.
    let signs = cell.split('\\').enumerate().flat_map(|(position, part)| {
        let rest = if position == 0 { part } else { part.trim_start_matches(|c: char| c.is_ascii_alphabetic()) };
        rest.chars().chain((position > 0).then_some('?'))
    });
    let points = |sign: char| match sign {
        '{' | '}' | '_' | '^' | ' ' => 0,
        '0'..='9' | 'a'..='z' | ',' | '(' | ')' => 5,
        _ => 8,
    };
    signs.map(points).sum::<usize>() + PADDING
}

/// The first line is the head, and the first cell of each line its heading. Both are repeated in every piece.
pub fn latex_arrays(lines: &[Vec<String>]) -> String {
    let Some((head, body)) = lines.split_first() else { return String::new() };
    let widest = |column: usize| lines.iter().map(|line| width(&line[column])).max().unwrap_or(0);
    let (mut text, mut start, room) = (String::new(), 1, PAGE_WIDTH.saturating_sub(widest(0)));
    while start < head.len() {
        let totals = (start..head.len()).scan(0, |total, column| {
            *total += widest(column);
            Some(*total)
        });
        let columns = start..start + totals.take_while(|&total| total <= room).count().max(1);
        let written = |line: &Vec<String>| format!("{} & {} \\\\", line[0], line[columns.clone()].join(" & "));
        for rows in body.chunks(PAGE_ROWS) {
            text.extend([format!("\\[\\begin{{array}}{{r|*{{{}}}{{r}}}}\n{} \\hline\n", columns.len(), written(head))]);
            text.extend(rows.iter().map(|row| written(row) + "\n"));
            text += "\\end{array}\\]\n";
        }
        start = columns.end;
    }
    text
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;

    #[test]
    fn a_large_table_is_cut_into_pieces_that_fit_and_hold_each_entry_once() {
        let entry = |row: usize, column: usize| format!("{}", 1000 * row + column);
        let lines: Vec<Vec<String>> =
            (0..=90).map(|row| (0..=100).map(|column| entry(row, column)).collect()).collect();
        let mut entries = 0;
        for piece in latex_arrays(&lines).split("\\[").skip(1) {
            let rows =
                piece.lines().filter_map(|line| Some(line.split_once(" \\\\")?.0.split(" & ").collect::<Vec<_>>()));
            let rows: Vec<Vec<usize>> =
                rows.map(|cells| cells.iter().map(|cell| cell.parse().unwrap()).collect()).collect();
            // Five digits of 5 pt and 10 pt of padding: nine columns are 315 pt, and ten would be 350.
            assert!(rows.len() <= 41 && rows[0].len() <= 9);
            for row in &rows[1..] {
                assert!(row.iter().zip(&rows[0]).skip(1).all(|(entry, column)| *entry == row[0] + column));
                entries += row.len() - 1;
            }
        }
        assert_eq!(entries, 90 * 100);
    }
}
