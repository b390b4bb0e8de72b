//! Finds the mathematics in running text, so that the page can set it in the font of its formulas.

use std::ops::Range;

const SIGNS: &str = "₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹⁻′−+=<>≤≥≡×·/(){}[],;…\\";

fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || ('Α'..='ω').contains(&c)
}

/// A word such as `2s₁`, `=` or `(4,`. It has no two Latin letters in a row, and is no English word or numeral.
fn is_symbolic(word: &str, before: &str) -> bool {
    let has_run = word.as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_alphabetic));
    let is_known = ["Dx", "jx", "jy"].contains(&word.trim_matches(['(', ')', ',']));
    let is_english = ["", "A", "I", "V", "X", "·"].contains(&word.trim_end_matches([',', ';']))
        || before.ends_with("Appendix ")
        || (word == "a" && !before.trim_end().ends_with("weights"));
    is_known
        || (!has_run && !is_english && word.chars().all(|c| c.is_ascii_digit() || is_letter(c) || SIGNS.contains(c)))
}

/// Cuts `text` into pieces, and says of each whether it is mathematics. A number by itself is left as text.
pub fn pieces(text: &str) -> Vec<(&str, bool)> {
    let (mut runs, mut start, mut is_open): (Vec<Range<usize>>, _, _) = (Vec::new(), 0, false);
    for spaced in text.split_inclusive(char::is_whitespace) {
        let written = spaced.trim_end();
        let word = written.trim_end_matches(['.', ':', '?', '!']).trim_end_matches("’s");
        let is_part = is_symbolic(word, &text[..start]);
        match runs.last_mut() {
            Some(run) if is_part && is_open => run.end = start + word.len(),
            _ if is_part => runs.push(start..start + word.len()),
            _ => {}
        }
        (start, is_open) = (start + spaced.len(), is_part && word == written);
    }
    let (mut pieces, mut done) = (Vec::new(), 0);
    for run in runs {
        let formula = text[run.clone()].trim_end_matches([',', ';']);
        if formula.contains(|c| is_letter(c) || "(=".contains(c)) {
            pieces.extend([(&text[done..run.start], false), (formula, true)]);
            done = run.start + formula.len();
        }
    }
    pieces.push((&text[done..], false));
    pieces
}
