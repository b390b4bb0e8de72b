//! Runs the `cayley` command as a user does.

use std::io::Write;
use std::process::{Command, Stdio};

/// Exit status, standard output and standard error.
pub fn run(program: &str, arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let mut command = Command::new(program);
    let mut child =
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

pub fn cayley(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    run(env!("CARGO_BIN_EXE_cayley"), arguments, input)
}

pub fn output(arguments: &[&str]) -> String {
    let (status, output, errors) = cayley(arguments, b"");
    assert_eq!((status, &*errors), (0, ""), "{arguments:?}");
    output
}

/// Checks that each `$ cayley …` in a page's console blocks prints what stands under it, and counts them.
pub fn check_examples(page: &str) -> usize {
    let blocks = page.split("```console\n").skip(1).map(|rest| rest.split_once("```").unwrap().0);
    let examples: Vec<&str> = blocks.flat_map(|block| block.split("$ cayley ").skip(1)).collect();
    for example in &examples {
        let (line, shown) = example.split_once('\n').unwrap();
        let parts = line.split('\'').zip([false, true].into_iter().cycle());
        let arguments: Vec<&str> = parts
            .flat_map(|(part, is_quoted)| if is_quoted { vec![part] } else { part.split_whitespace().collect() })
            .collect();
        let (_, output, errors) = cayley(&arguments, b"");
        // The released manuals are older than the note that says what was read.
        let is_shown = |note: &&str| !note.starts_with("note: read as ") || page.contains("note: read as ");
        let errors: String = errors.split_inclusive('\n').filter(is_shown).collect();
        assert_eq!(errors + &output, shown, "{line}");
    }
    examples.len()
}
