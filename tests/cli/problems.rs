//! Equations and LattE's files on the command line.

use crate::command::{cayley, run};

fn printed(arguments: &[&str]) -> String {
    let (status, output, errors) = cayley(arguments, b"");
    assert!(status == 0 && errors.lines().all(|line| line.starts_with("note: ")), "{arguments:?}: {errors}");
    output
}

#[test]
fn a_problem_needs_no_point_and_a_letter_takes_values() {
    assert_eq!(printed(&["count", "-x - 2y = -10"]), "6\n");
    assert_eq!(printed(&["count", "x + 5y + 10z + 25w = n", "100", "-1"]), "242\n0\n");
    assert_eq!(printed(&["count", "x + y = n, 1 <= x, y <= 6", "7"]), "6\n");
    assert_eq!(printed(&["count", "x + y = n, 1 <= x, y <= 6"]), "36\n");
    assert_eq!(printed(&["solutions", "x + y < 1, x >= -1, y >= 1"]), "-1,1\n");
}

#[test]
fn a_point_tells_a_matrix_from_a_latte_file() {
    let file = b"3 3\n30 -2 -7\n0 1 0\n0 0 1\n";
    assert_eq!(cayley(&["count", "--file", "-"], file).1, "44\n");
    assert_eq!(cayley(&["count", "--file", "-", "21", "1", "1"], file).1, "1\n");
    let (_, output, errors) = cayley(&["count", "--file", "-"], b"3 3\n3 -1 -1\n3 1 -1\n0 0 1\n");
    assert!(output == "16\n" && errors.contains("LattE file of inequalities"), "{errors}");
    for command in ["formula", "reduce"] {
        assert!(cayley(&[command, "--file", "-"], file).2.contains("read as 2x1 + 7x2 <= 30;"));
        assert!(cayley(&[command, "--file", "-", "--as-written"], file).2.contains("as 4ti2 writes it"));
    }
}

#[test]
fn a_size_line_states_the_shape() {
    assert_eq!(printed(&["count", "1 2\n3 5", "15"]), "2\n");
    assert_eq!(printed(&["count", "4ti2\n1 2\n3 5", "15", "7"]), "2\n0\n");
    assert_eq!(printed(&["count", "1 2\n3 5", "3", "8"]), "1\n");
    assert_eq!(printed(&["solutions", "4 3\n1 0 0\n0 1 0\n0 0 1\n1 1 1", "1", "2", "3", "6"]), "1,2,3\n");
}

#[test]
fn what_was_read_is_said_and_a_long_reading_is_abridged() {
    let (_, _, errors) = cayley(&["count", "x + y = n, 1 <= x <= 5", "3", "9"], b"");
    assert!(errors.starts_with("note: read as x + y = n; x >= 1; x <= 5; y >= 0; unknowns x, y; given n\n"));
    assert!(errors.contains("is 3 with y nonnegative, and 5 with either sign"), "{errors}");
    let terms: Vec<String> = (1..=200).map(|k| format!("{k}x{k}")).collect();
    let (_, output, errors) = cayley(&["count", &format!("{} = 5", terms.join(" + "))], b"");
    assert!(output == "7\n" && errors.len() < 600 && errors.contains("more characters"), "{errors}");
}

#[test]
fn refusals_name_the_cause() {
    for (arguments, cause) in [
        (&["count", "x + y = n"][..], "depends on n"),
        (&["count", "x + y = 5", "3"], "takes no point"),
        (&["count", "x + y = n, x <= m", "3"], "a value for each letter"),
        (&["table", "x + y = n", "3"], "takes a matrix"),
        (&["formula", "x + y = n", "--at", "-1"], "the count is 0"),
        (&["formula", "x + y = n", "+", "1"], "whole problem in quotes"),
    ] {
        let (status, output, errors) = cayley(arguments, b"");
        assert!(status == 2 && output.is_empty() && errors.contains(cause), "{arguments:?}: {errors}");
    }
}

#[test]
fn a_single_row_is_answered_without_a_second() {
    for text in ["x + 2y + 5z = n", "997x + 100003y = n", "997x + 100003y = n, x >= 1"] {
        for format in ["text", "latex", "json", "python"] {
            let written = printed(&["formula", text, "--format", format]);
            assert!(!written.contains("s2") && !written.contains("s_{2}") && written.contains('n'), "{written}");
        }
    }
}

#[test]
fn latex_spells_a_word_and_a_greek_letter() {
    let written = printed(&["formula", "x + y = n_max, x <= λ", "--format", "latex"]);
    assert!(written.contains("W(\\mathit{n\\_max}, {\\lambda})"), "{written}");
}

#[test]
fn exported_python_takes_the_letters() {
    for (text, letters, flags) in [
        ("x + 2y + 5z = n", 1, &[][..]),
        ("x + 2y + 9z = F + 3, x >= -4, 1 <= y <= 6", 1, &[]),
        ("3x + 7y + 9z = lambda, y <= 2", 1, &["--floors"]),
        ("x + y + z = n, x + 2y + 3z = m", 2, &[]),
        ("x + y <= n, x <= 2m, y <= 4, x >= -1", 2, &[]),
        ("2x + 4y = n, x + 2y = m", 2, &["--floors"]),
        ("x + y + z = n + 1, x + 2y + 5z <= m, z <= 3", 2, &["--floors"]),
        ("given a, b; |x - a| + |y| <= b; x >= -2; x + y = 1 mod 3", 2, &[]),
        ("x1 + ... + x7 + 3y = n, x_i <= 2", 1, &["--floors"]),
    ] {
        let values: Vec<String> = (0..80).map(|k: i32| (k * k * k % 41 - 6).to_string()).collect();
        let module = printed(&[&["formula", text, "--format", "python"], flags].concat());
        let calls: Vec<String> =
            values.chunks(letters).map(|each| format!("print(W({}))\n", each.join(", "))).collect();
        let counts = printed(&["count", text].into_iter().chain(values.iter().map(String::as_str)).collect::<Vec<_>>());
        assert_eq!(
            run("python3", &["-I", "-"], (module + &calls.concat()).as_bytes()),
            (0, counts, String::new()),
            "{text}"
        );
    }
}

#[test]
fn a_series_is_written_in_every_format() {
    let json: serde_json::Value =
        serde_json::from_str(&printed(&["series", "conv((0,0), (1/2,0), (0,1))", "--format", "json"])).unwrap();
    // The triangle 2x + y <= n has the series 1/((1 − t)²(1 − t²)) and the area 1/4.
    let keys = ["numerator", "denominator", "dimension", "volume"].map(|key| json[key].to_string());
    assert_eq!(keys, ["[\"1\"]", "[1,1,2]", "2", "\"1/4\""]);
    assert!(printed(&["series", "1,1,1,1", "1"]).contains("W(n) = binomial(n + 3, 3)"));
    assert!(printed(&["series", "x + y + z <= t", "--format", "latex"]).contains("\\frac{1}{(1 - z)^{4}}"));
    let late = printed(&["series", "x + y <= n, x >= 2"]);
    assert!(late.ends_with("For 0 <= n:\nW(n) = n^2/2 - n/2\nW(n) = n*(n - 1)/2\n"), "{late}");
    for (arguments, cause) in
        [(&["series", "1,1,1"][..], "no point given"), (&["series", "x <= n, y <= m"], "one letter")]
    {
        let (status, output, errors) = cayley(arguments, b"");
        assert!(status == 2 && output.is_empty() && errors.contains(cause), "{arguments:?}: {errors}");
    }
}
