use crate::math::budget::Budget;
use crate::math::problem::{Problem, Variable};
use crate::read::{Input, Tall, read_any, read_input};

fn problem(text: &str) -> Problem {
    match read_input(text.as_bytes(), Tall::AsColumns, Budget::STANDARD) {
        Ok(Input::Problem(problem)) => problem,
        other => panic!("{text}: {other:?}"),
    }
}

/// All that the text became.
fn account(text: &str) -> String {
    let problem = problem(text).with_bounds_as_rows(Budget::STANDARD).unwrap();
    let labels: Vec<String> = problem.variables.iter().map(Variable::label).collect();
    let point: Vec<String> = problem.point.iter().map(ToString::to_string).collect();
    format!("{} | {} | {} | {}", labels.join(", "), problem.matrix(), point.join(","), problem.letter_names().join(","))
}

#[test]
fn the_standard_form_is_as_a_person_would_write_it() {
    for (text, form) in [
        ("4x + 5y + z <= 90", "x, y, z, slack | 4,5,1,1 | 90 | "),
        ("x + y < 12; x > 2y", "x, y, slack1, slack2 | 1,1,1,0;1,-2,0,-1 | 11,1 | "),
        ("x + y = 4, -3 <= x <= 3, y >= 1", "x + 3, y - 1, slack | 1,1,0;1,0,1 | 6,6 | "),
        ("x - y = 3, x <= 10", "10 - x, y, slack | -1,-1,0;1,0,1 | -7,10 | "),
        ("x2 + x10 = 3, x1 + x2 = 4", "x1, x2, x10 | 0,1,1;1,1,0 | 3,4 | "),
        ("x + y = 9 and 1 <= x and y <= 6", "x - 1, y, slack | 1,1,0;0,1,1 | 8,6 | "),
        ("3x <= 10", "x, slack | 1,1 | 3 | "),
        ("0.05n + 0.1d = 1.60", "n, d | 1,2 | 32 | "),
        ("n = x + 2y + 5z", "x, y, z | 1,2,5 | 0 | n"),
        ("n >= x >= y >= 0", "x, y, slack1, slack2 | 1,0,1,0;1,-1,0,-1 | 0,0 | n"),
        ("x + y = 9, x = 2w", "x, y, w | 1,1,0;1,0,-2 | 9,0 | "),
    ] {
        assert_eq!(account(text), form, "{text}");
    }
}

#[test]
fn spellings_of_one_problem_agree() {
    let expected = account("x1 + 2x2 + 3x3 + 4x4 <= 1000, 1 <= x1 <= 6, 1 <= x2 <= 6, 1 <= x3 <= 6, 1 <= x4 <= 6");
    for text in [
        "x₁ + 2x₂ + 3·x₃ + 4×x₄ ≤ 10³ and 1 ≤ xᵢ ≤ 6",
        "x_1 + 2 x_2 + \\dots + 4 x_{4} \\leq 1,000, \\quad 1 \\le x_i \\le 6",
        "x[1] + 2*x[2] + ... + 4*x[4] <= 10**3 && 0 < x[1], ..., x[4] < 7",
        "x1 + 2x2 + 3x3\n + 4x4 =< 1e3\nx1, x2, x3 and x4 ∈ {1, 2, …, 6}.",
        "$\\begin{cases} x_1 + 2(x_2 + 2x_4) + 3x_3 &< 1001 \\\\ x_i \\in [1, 6] \\end{cases}$",
        "\\left\\{ \\frac{x_1}{2} + x_2 + \\frac{3}{2}x_3 + 2x_4 \\le 500 \\text{ and } 6 \\ge x_i \\ge 1 \\right.",
        "[1 000 >= x1 + 2x2 + 3x3 + 4x4, 1 <= x1, x2 <= 6, 6 >= x3, x4 >= 1]  # dice",
        "(x1 + 2x2 + 3x3 ⩽ 1_000 − 4x4) & (x_i <= 6) where 1 <= x1, x2, x3, x4; x_i in Z",
        "\\sum_{k=1}^4 k x_k \\le 1000 \\text{ where } x_i \\in \\mathbb{Z}^+, x_i \\le 6",
        "(1) x1 + 2x2 + 3x3 + 4x4 <= 1000\n(2) x_i <= 6 for x1, ..., x4 positive integers",
        "cost: x1 + 2x2 + 3x3 + 4x4 <= 1000   (7)\n2. x_i <= 6 (8)\nx_i are positive",
        "x1+2x2+3x3+4x4<=1000,100x1<=600,x1,x2,x3,x4>=1,x2,x3,x4<=6",
    ] {
        assert_eq!(account(text), expected, "{text}");
    }
}

#[test]
fn the_reader_says_what_it_assumed() {
    for (text, words) in [
        (
            "x + y = 5, y >= -1",
            "took x to be a nonnegative integer; took y to be an integer with the lower bound given",
        ),
        ("x + y = n", "took n to be given"),
        ("x + y = 9, x = 2w", "counted over every value of w"),
        ("x + y = 1,000", "read “1,000” as the one number 1000"),
        ("x + y + z = 9, 1 <= x, y <= 6", "read “1 <= x, y <= 6” as two bounds on each unknown"),
        ("x1 + x2 = 9, x_i >= 1", "read x_i as each of x1 and x2"),
        ("3 3\n30 -2 -7\n0 1 0\n0 0 1", "as a LattE file"),
    ] {
        let notices = problem(text).notices.join("; ");
        assert!(notices.contains(words), "{text}: {notices}");
    }
}

#[test]
fn refusals_name_the_cause() {
    let wide = (0..300).map(|k| format!("x{k}")).collect::<Vec<_>>().join(" + ") + " = 1";
    for (text, cause) in [
        ("2x - 2y = 3", "none or infinitely many solutions: x and y"),
        ("x + y >= 3, y <= 2", "are infinitely many solutions: x can grow without end"),
        ("x >= 1", "x can grow"),
        ("x^2 + y = 9", "“x^2” is not linear"),
        ("x² + y = 9", "“x²” is not linear"),
        ("x^2 = 9", "“x^2” is not linear"),
        ("2^x + y = 9", "“2^x” is not linear"),
        ("xy + z = 9", "“xy” is not linear"),
        ("x*y = 12\nx + y = 7", "“x*y” is not linear"),
        ("(x + 1)(y + 1) = 12", "“(x + 1)(y + 1)” is not linear"),
        ("1/x + y = 2", "“1/x” is not linear"),
        ("x + y/0 = 2", "divides by zero"),
        ("x + y = 9 or x = 2", "“or” is not supported"),
        ("x + y = 5 x - y = 1", "may end one condition and begin another"),
        ("\\sum_{i=1}^{5} x_i^2 = 9", "is not linear"),
        ("x + y = 9, x", "second condition is incomplete"),
        ("x + (y = 9", "out of place"),
        ("x <", "first condition is incomplete"),
        ("a - b = c d", "is not linear"),
        ("x + y = ", "first condition is incomplete"),
        ("x + y = 1.000", "ambiguous"),
        ("x + y = 9, x ∈ {1, 3}", "is not a range"),
        ("x + y = 9, x in [1, 3)", "is not a range"),
        ("x1 + x3 + ... + x9 = 9", "write the terms out"),
        ("x1 + ... + x99999999 = 9", "limit of 256 unknowns"),
        ("x + 10^13 y = 9", "a coefficient of y passes the limit"),
        ("x + y = 10^1024", "limit on digits"),
        ("x + y = 9^9^9", "limit on digits"),
        (&wide, "limit of 256 unknowns"),
        (&format!("x + {}y = 1", "(".repeat(99)), "nesting"),
        (&"x + y <= 1, ".repeat(257), "limit of 256 inequalities"),
        (&"x <= 1, ".repeat(2001), "limit of 2000 conditions"),
        ("2 3\n5 -1 -1\nnonnegative 2 1 2", "LattE file, but its size 2×3 does not match the 3 entries"),
        ("1 3\n5 -1 -1\nnonnegative 2 1 3", "LattE file, but “nonnegative” needs"),
        ("amb_space 2\ncone 1\n1 1", "Normaliz file, but “cone” is a type that is not read"),
        ("1\n3\n1 1 -5\ninhom_equations", "Normaliz file"),
        ("V-representation\nbegin\n1 3 integer\n0 -1 -1\nend", "cdd file, but row 1 is a ray"),
    ] {
        let refusal = read_input(text.as_bytes(), Tall::AsColumns, Budget::STANDARD).expect_err(text).to_string();
        assert!(refusal.contains(cause), "{text}: {refusal}");
    }
}

#[test]
fn matrices_and_problems_are_not_taken_for_each_other() {
    for text in [
        "D = 5",
        "D = 1, 2, 3",
        "D^T = [1 2; 3 4]",
        "Coins, sum <= 100\n1,5,10",
        "1,2,3 # x + y = 5",
        "Is x + y <= 5\n1,2,3\n3,4,5",
        "2 3\n1 -2 3\n4 5 6",
        "D <- rbind(1:2, 3:4)",
    ] {
        assert!(
            matches!(read_input(text.as_bytes(), Tall::AsColumns, Budget::STANDARD), Ok(Input::Matrix(_))),
            "{text}"
        );
    }
    for text in ["x + y = 5", "x - y = 3, x + y = 5", "x+y=5\nx-y=1", "x+y=5;x-y=1", "1 2\n5 -1\nnonnegative 1 1"] {
        assert!(read_any(text.as_bytes(), Tall::AsColumns).unwrap_err().to_string().contains("not a matrix"), "{text}");
    }
}
