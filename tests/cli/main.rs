//! The `cayley` command, run as a user runs it.
#![cfg(all(feature = "cli", not(target_arch = "wasm32")))]

mod command;
mod problems;
mod released;

use command::{cayley, check_examples, output, run};
use serde_json::{Value, json};

const A3: &str = "1,1,1,0,0,0;-1,0,0,1,1,0;0,-1,0,-1,0,1";
const PAPER: &str = "0,1,1,3;4,2,3,1";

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
        (&["formula", "999983,1;2,999979", "--format", "json"], "limit of 4000000 on a determinant"),
        (&["formula", A3, "--at", "-1,0,0"], "outside the cone"),
        (&["formula", A3, "--at", "1,2"], "needs 3 coordinates, not 2"),
        (&["count", A3, "1", "2"], "a point needs 3 coordinates"),
        (&["count", "1,0;1,1;0,1", "1", "2", "3"], "--as-written"),
        (&["count", "-1,2,1;0,1,0", "1", "1"], "columns 1 and 3 add up to zero"),
        (&["count", "1,10^12+1", "1"], "column 2 passes the limit of 1000000000000"),
        (&["solutions", "1,2", "3", "4"], "at one point"),
        (&["reduce", A3, "--row", "4"], "no row 4"),
        (&["table", A3, "1", "1", "1"], "has 3 rows"),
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
    let monomials = json!([{"powers": [0, 0], "numerators": ["1", "-1"]}]);
    let alternating = json!({"period": 2, "phase": [1, 0], "denominator": "8", "monomials": monomials});
    assert_eq!(formulas["chambers"][1]["waves"][1], alternating);
    assert_eq!(formulas["chambers"][1]["rays"], json!([[1, 1], [2, 1]]));
}

#[test]
fn exported_python_gives_every_case() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../data/cases.json")).unwrap();
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    for group in cases.chunk_by(|a, b| a["matrix"] == b["matrix"]) {
        let points: Vec<Vec<&str>> =
            group.iter().map(|case| [0, 1].map(|i| case["s"][i].as_str().unwrap()).into()).collect();
        let expected: String = group.iter().map(|case| text(&case["count"]) + "\n").collect();
        assert_eq!(in_python(&[&text(&group[0]["matrix"])], &points).0, expected);
    }
}

#[test]
fn a_matrix_or_a_number_may_begin_with_a_minus_sign() {
    // x + 2y = 10^18 has 10^18/2 + 1 solutions.
    assert_eq!(output(&["count", "-1,-2", "-10^18", "--no-budget", "-4"]), "500000000000000001\n3\n");
    assert_eq!(output(&["count", "--as-written", "-1,0;1,1;0,1", "-2", "5", "3", "-2", "5", "4"]), "1\n0\n");
}

#[test]
fn solutions_are_streamed() {
    assert_eq!(output(&["solutions", "1,2,5", "6"]), "6,0,0\n4,1,0\n2,2,0\n1,0,1\n0,3,0\n");
    assert_eq!(output(&["solutions", A3, "9", "11", "-12"]).lines().count(), 330);
    assert_eq!(
        output(&["solutions", "1,1,1", "10^20", "--limit", "2"]),
        format!("1{},0,0\n{},1,0\n", "0".repeat(20), "9".repeat(20))
    );
}

/// `python3`'s answers to `W` at each point, and the length of the module.
fn in_python(arguments: &[&str], points: &[Vec<&str>]) -> (String, usize) {
    let module = output(&[&["formula", "--format", "python"], arguments].concat());
    let calls: Vec<String> = points.iter().map(|point| format!("print(W({}))\n", point.join(", "))).collect();
    let (status, printed, errors) = run("python3", &["-I", "-"], [module.clone(), calls.concat()].concat().as_bytes());
    assert_eq!((status, &*errors), (0, ""), "{arguments:?}");
    (printed, module.len())
}

#[test]
fn exported_python_gives_the_counts_of_any_matrix() {
    let systems: Value = serde_json::from_str(include_str!("../data/systems.json")).unwrap();
    let mut tried = 0;
    for case in systems["counts"].as_array().unwrap() {
        let (matrix, count) = (case["matrix"].as_str().unwrap(), format!("{}\n", case["count"].as_str().unwrap()));
        let point: Vec<&str> = case["s"].as_array().unwrap().iter().filter_map(Value::as_str).collect();
        let width = matrix.split(';').next().unwrap().split(',').count();
        if width <= 6 {
            assert_eq!(in_python(&[matrix], std::slice::from_ref(&point)).0, count, "{matrix}");
            tried += 1;
        } else if width <= 10 && matrix.len() < 110 {
            assert_eq!(
                in_python(&[matrix, "--at", &point.join(",")], std::slice::from_ref(&point)).0,
                count,
                "{matrix}"
            );
        }
    }
    assert!(tried > 15);
}

#[test]
fn huge_tables_give_way_to_floors() {
    // On the lattice and off it, and outside the cone.
    let points =
        [["1000000000000000003", "1300000000000000007"], ["4000000000000000", "2000000000000002"], ["5", "-1"]]
            .map(Vec::from);
    for matrix in
        ["997,641,389,13;101,457,709,983", "999983,500009,1009;1013,700001,999979", "999982,1000,4;-2,998,999998"]
    {
        let (printed, length) = in_python(&[matrix], &points);
        assert_eq!(printed, output(&[&["count", matrix][..], &points.concat()].concat()));
        assert!(length < 100_000 && output(&["formula", matrix]).contains("floor("));
    }
    assert_eq!(in_python(&["12223,12224,36674,61119,85569"], &[vec!["89643481"], vec!["89643482"]]).0, "0\n1\n");
}

#[test]
fn json_has_one_entry_for_each_row() {
    let formulas: Value = serde_json::from_str(&output(&["formula", A3, "--at", "1,1,1", "--format", "json"])).unwrap();
    let [chamber] = &formulas["chambers"].as_array().unwrap()[..] else { panic!("{formulas}") };
    // Where s ≥ 0, W = (s1 + 1)(s1 + 2)(s1 + 3 s2 + 3)/6, by summing over the flows out of the first node.
    assert_eq!(chamber["polynomial_part"], "s1^3/6 + s1^2*s2/2 + s1^2 + 3*s1*s2/2 + 11*s1/6 + s2 + 1");
    assert_eq!(
        (&chamber["rays"], &chamber["facets"]),
        (&json!([[0, 0, 1], [0, 1, 0], [1, 0, 0]]), &json!([[1, 0, 0], [0, 1, 0], [0, 0, 1]]))
    );
    assert_eq!(
        (&chamber["waves"][0]["phase"], &chamber["waves"][0]["monomials"][1]["powers"]),
        (&json!([0, 0, 0]), &json!([2, 1, 0]))
    );
}

/// Every `$ cayley …` in the manual prints what the manual shows under it.
#[test]
fn the_manual_is_true() {
    let manual = [include_str!("../../README.md"), include_str!("../../docs/command-line-and-apis.md")].concat();
    assert!(check_examples(&manual) >= 5);
}

#[test]
fn text_is_in_lowest_terms() {
    let floors = output(&["formula", "2,4,6,10;1,3,1,7", "--floors"]);
    assert_eq!(floors.matches("The formulas hold where").count(), 1, "{floors}");
    assert!(floors.contains("*floor(") && !floors.split("floor(").any(|before| before.ends_with(char::is_numeric)));
    assert!(output(&["formula", A3]).contains("0 <= s1 + s2"));
    assert!(output(&["formula", "1,1,1,1;0,1,0,1;0,0,1,1"]).contains("s3 <= s2"));
    let general = output(&["reduce", "2,1,0,1;0,1,1,0;2,0,1,3"]);
    assert!(general.contains("W((s1 - s3 + jy - j1"), "{general}");
}
