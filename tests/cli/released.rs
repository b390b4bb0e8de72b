//! What has been released keeps working. The files in `tests/released/` come from those releases and never change.

use crate::command::{check_examples, output};

#[test]
fn the_released_manuals_commands_print_the_same() {
    assert_eq!(check_examples(include_str!("../released/manual.md")), 8);
}

/// Each line has the length and the FNV-1a hash of what a command printed, and then its arguments.
#[test]
fn the_output_for_one_and_two_rows_is_the_same() {
    let lines: Vec<&str> = include_str!("../released/outputs.txt").lines().collect();
    assert!(lines.len() > 100);
    for line in lines {
        let words: Vec<&str> = line.split(' ').collect();
        let printed = output(&words[2..]);
        let hash = printed
            .bytes()
            .fold(0xcbf2_9ce4_8422_2325, |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
        assert_eq!([printed.len().to_string(), format!("{hash:016x}")], words[..2], "{line}");
    }
}
