//! What has been released keeps working. The files in `tests/released/` come from those releases and never change.

use crate::command::{check_examples, output};

#[test]
fn the_released_manuals_commands_print_the_same() {
    assert_eq!(check_examples(include_str!("../released/manual.md")), 8);
    assert_eq!(check_examples(include_str!("../released/manual-553058e.md")), 11);
}

/// An output as it is pinned. Of a long one, only the beginning is kept, with the length and hash of the whole.
fn pinned(printed: String) -> String {
    if printed.len() <= 12_000 {
        return printed;
    }
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let hash = printed.bytes().fold(0xcbf2_9ce4_8422_2325, step);
    format!("{}\n[{} bytes in all, with the FNV-1a hash {hash:016x}]\n", &printed[..2_000], printed.len())
}

/// The lines that differ. JSON is one long line, so each is shown from shortly before its first difference.
fn diff(released: &str, printed: &str) -> String {
    let [old, new] = [released, printed].map(|text| text.split('\n').collect::<Vec<_>>());
    let changed = (0..old.len().max(new.len())).filter(|&line| old.get(line) != new.get(line));
    let shown = |line: usize| {
        let [old, new] = [&old, &new].map(|lines| lines.get(line).copied().unwrap_or("(no line)"));
        let same = old.chars().zip(new.chars()).take_while(|(a, b)| a == b).count();
        let [old, new] =
            [old, new].map(|text| text.chars().skip(same.saturating_sub(40)).take(120).collect::<String>());
        format!("line {}:\n- {old}\n+ {new}\n", line + 1)
    };
    changed.take(5).map(shown).collect()
}

/// Runs each `$ cayley …` of a transcript, compares what it prints with what stands under it, and counts them.
fn check_transcript(transcript: &str) -> usize {
    let commands: Vec<_> = transcript.split("$ cayley ").skip(1).map(|part| part.split_once('\n').unwrap()).collect();
    for (command, released) in &commands {
        let printed = pinned(output(&command.split(' ').collect::<Vec<_>>()));
        assert!(printed == *released, "cayley {command}\n{}", diff(released, &printed));
    }
    commands.len()
}

#[test]
fn formula_for_two_rows_prints_the_same() {
    assert_eq!(check_transcript(include_str!("../released/outputs/two-rows-formula.txt")), 60);
}

#[test]
fn reduce_for_two_rows_prints_the_same() {
    assert_eq!(check_transcript(include_str!("../released/outputs/two-rows-reduce.txt")), 42);
}

#[test]
fn count_for_two_rows_prints_the_same() {
    assert_eq!(check_transcript(include_str!("../released/outputs/two-rows-count.txt")), 30);
}

#[test]
fn reduce_for_any_matrix_prints_the_same() {
    assert_eq!(check_transcript(include_str!("../released/outputs/any-matrix-reduce.txt")), 29);
}

#[test]
fn formula_for_any_matrix_prints_the_same() {
    assert_eq!(check_transcript(include_str!("../released/outputs/any-matrix-formula.txt")), 20);
}
