//! The `cayley` command, run as a user runs it.
#![cfg(all(feature = "cli", not(target_arch = "wasm32")))]

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const PAPER: &str = "0,1,1,3;4,2,3,1";

/// Exit status, standard output and standard error.
fn run(program: &str, arguments: &[&str], input: &[u8]) -> (i32, String, String) {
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

fn cayley(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    run(env!("CARGO_BIN_EXE_cayley"), arguments, input)
}

fn output(arguments: &[&str]) -> String {
    let (status, output, errors) = cayley(arguments, b"");
    assert_eq!((status, &*errors), (0, ""), "{arguments:?}");
    output
}

#[test]
fn counts_one_point_a_line() {
    assert_eq!(
        output(&["count", PAPER, "100", "200", "-5", "3", "10^18+3", "13e17+7"]),
        "282\n0\n8760416666666666835833333333333334\n"
    );
    // OEIS A000008, with one row and with two.
    assert_eq!(output(&["count", "1,2,5,10", "50", "0"]), "341\n1\n");
    assert_eq!(output(&["count", "1,2,5,10;0,0,0,0", "50", "0"]), "341\n");
}

#[test]
fn reads_standard_input_and_says_what_it_interpreted() {
    let (status, output, errors) =
        cayley(&["count", "--file", "-", "100", "200"], b"b,beta\r\n0,4\r\n1,2\r\n1,3\r\n3,1\r\n");
    assert_eq!((status, &*output), (0, "282\n"));
    assert!(errors.contains("header") && errors.contains("as columns"), "{errors}");
}

#[test]
fn refusals_name_the_cause_and_exit_with_2() {
    for (arguments, cause) in [
        (&["count", "1,0;1,0", "1", "1"][..], "column 2 is zero"),
        (&["count", PAPER, "1"], "in pairs"),
        (&["count", PAPER], "no point"),
        (&["count", PAPER, "2.5", "1"], "not an integer"),
        (&["count", "--file", "no-such-file", "1", "1"], "cannot read no-such-file"),
        (&["formula", "1,2", "3,4"], "in quotes"),
        (&["formula", "999983,1;2,999979"], "limit of"),
        (&["reduce", PAPER, "--format", "python"], "possible values: text, latex, json"),
        (&["count", "Cargo.toml", "1", "1"], "write --file Cargo.toml"),
        (&["table", "1,2", "24000000"], "400 MB"),
        (&["table", PAPER, "10^9", "10^9"], "limit of"),
        (&["table", PAPER, "-1", "3"], "negative"),
    ] {
        let (status, output, errors) = cayley(arguments, b"");
        assert_eq!((status, &*output), (2, ""), "{arguments:?}");
        assert!(errors.contains(cause), "{errors}");
    }
}

#[test]
fn a_likely_slip_earns_a_note() {
    for (arguments, printed, note) in [
        (&["count", "1,0;0,1", "100,200", "300"][..], "1\n", "read “100,200” as the one number 100200"),
        (&["count", "2", "5", "10"], "0\n1\n", "the matrix is “2” alone"),
    ] {
        let (status, output, errors) = cayley(arguments, b"");
        assert_eq!((status, &*output), (0, printed));
        assert!(errors.contains(note), "{errors}");
    }
}

#[test]
fn a_refused_table_leaves_the_terms_and_exits_with_2() {
    let (status, output, errors) = cayley(&["reduce", "2000,1,3;2000,2,1"], b"");
    assert_eq!(status, 2);
    assert!(output.starts_with("W(s1, s2) = ") && errors.contains("tables would pass the limit"), "{errors}");
}

#[test]
fn a_table_is_csv() {
    assert_eq!(output(&["table", "1,1,0;0,1,1", "2", "1"]), "s2\\s1,0,1,2\n0,1,1,1\n1,1,2,2\n");
}

#[test]
fn json_holds_the_terms_and_the_waves() {
    let reduction: Value = serde_json::from_str(&output(&["reduce", PAPER, "--format", "json"])).unwrap();
    let last = json!({
        "column": 4, "kind": "classic", "text": "-W(s1 - 3s2 - 25; 5,8,12)", "sign": -1, "level": [1, -3], "shift": -25,
        "generators": [5, 8, 12],
    });
    assert_eq!(reduction["terms"][3], last);
    assert_eq!(reduction["terms"][0]["table"]["rows"][1][3], "2");

    let formulas: Value = serde_json::from_str(&output(&["formula", "1,2,1,0;1,1,0,1", "--format", "json"])).unwrap();
    let alternating = json!({"period": 2, "phase": [1, 0], "denominator": "8", "monomials": [{"powers": [0, 0], "numerators": ["1", "-1"]}]});
    assert_eq!(formulas["chambers"][1]["waves"][1], alternating);
    assert_eq!(formulas["chambers"][1]["rays"], json!([[1, 1], [2, 1]]));
}

#[test]
fn exported_python_gives_every_case() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("data/cases.json")).unwrap();
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    for group in cases.chunk_by(|a, b| a["matrix"] == b["matrix"]) {
        let module = output(&["formula", &text(&group[0]["matrix"]), "--format", "python"]);
        let calls: Vec<_> =
            group.iter().map(|case| format!("print(W({}, {}))\n", text(&case["s"][0]), text(&case["s"][1]))).collect();
        let expected: String = group.iter().map(|case| text(&case["count"]) + "\n").collect();
        assert_eq!(run("python3", &["-I", "-"], (module + &calls.concat()).as_bytes()), (0, expected, String::new()));
    }
}

/// Every `$ cayley …` in the manual prints what the manual shows under it.
#[test]
fn the_manual_is_true() {
    let manual = [include_str!("../README.md"), include_str!("../docs/command-line-and-apis.md")].concat();
    let blocks = manual.split("```console\n").skip(1).map(|rest| rest.split_once("```").unwrap().0);
    let examples: Vec<&str> = blocks.flat_map(|block| block.split("$ cayley ").skip(1)).collect();
    assert!(examples.len() >= 5);
    for example in examples {
        let (line, shown) = example.split_once('\n').unwrap();
        let arguments: Vec<&str> = line.split(' ').map(|word| word.trim_matches('\'')).collect();
        let (_, output, errors) = cayley(&arguments, b"");
        assert_eq!(errors + &output, shown, "{line}");
    }
}
