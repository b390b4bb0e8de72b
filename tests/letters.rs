//! The problems of `benches/letter-workloads.json` and some classical series, natively and in wasm.

use cayley_chambers::{BigInt, ErrorKind, Format, FormulaOptions, Problem, Series, VectorChamber, VectorPartition};
use serde_json::Value;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

const SLOW: [&str; 5] = ["birkhoff5", "magic5", "condorcet4", "runoff4", "hypersimplex12"];

fn workloads() -> serde_json::Map<String, Value> {
    serde_json::from_str(include_str!("../benches/letter-workloads.json")).unwrap()
}

fn problem(text: &str) -> Problem {
    text.parse().unwrap()
}

fn numbers(list: &Value) -> Vec<BigInt> {
    list.as_array().unwrap().iter().map(|number| number.to_string().trim_matches('"').parse().unwrap()).collect()
}

fn value(chambers: &[VectorChamber], at: &[BigInt]) -> BigInt {
    let point = [at, &[1.into()]].concat();
    let is_inside = |form: &Vec<BigInt>| form.iter().zip(&point).map(|(a, b)| a * b).sum::<BigInt>() >= BigInt::ZERO;
    let chamber = chambers.iter().find(|chamber| chamber.facets().iter().all(is_inside));
    chamber.map(|chamber| chamber.evaluate(at.to_vec()).unwrap()).unwrap_or_default()
}

fn expansion(series: &Series, length: usize) -> Vec<BigInt> {
    let mut terms = series.numerator();
    terms.resize(length, BigInt::ZERO);
    for a in series.denominator().iter().map(|&a| usize::try_from(a).unwrap()) {
        (a..length).for_each(|n| terms[n] = &terms[n] + &terms[n - a]);
    }
    terms
}

/// Checks every value against the formula, and the small ones of one letter against the series too.
fn check_workload(name: &str, workload: &Value) -> Vec<VectorChamber> {
    let problem = problem(workload["set"].as_str().unwrap());
    let series = (problem.letters().len() == 1).then(|| problem.series().unwrap());
    let chambers = series.as_ref().map_or_else(|| problem.chambers().unwrap(), Series::chambers);
    for pair in workload["values"].as_array().unwrap() {
        let (at, count) = (numbers(&pair[0]), pair[1].as_str().unwrap().parse().unwrap());
        assert_eq!(value(&chambers, &at), count, "{name} at {at:?}");
        if let Some((series, n)) = series.as_ref().zip(usize::try_from(&at[0]).ok().filter(|&n| n < 100)) {
            assert_eq!(expansion(series, n + 1)[n], count, "{name} at {n}");
        }
    }
    if let Some(expected) = workload.get("series") {
        let series = series.unwrap();
        let denominator: Vec<BigInt> = series.denominator().iter().map(|&a| a.into()).collect();
        assert_eq!([series.numerator(), denominator], ["numerator", "denominator"].map(|key| numbers(&expected[key])));
    }
    chambers
}

#[test]
fn the_quick_workloads_have_their_values_and_series() {
    assert_eq!(workloads().len(), 16);
    for (name, workload) in workloads().iter().filter(|(name, _)| !SLOW.contains(&name.as_str())) {
        check_workload(name, workload);
    }
}

#[cfg(not(target_arch = "wasm32"))]
#[test]
fn the_slow_workloads_have_their_values_and_series() {
    for name in SLOW {
        let chambers = check_workload(name, &workloads()[name]);
        if name == "condorcet4" {
            // Of the about n^23/23! profiles, a given candidate wins the share 1717/8192 (Gehrlein, 2001).
            let polynomial = chambers[0].waves().unwrap().remove(0);
            let (powers, leading) = &polynomial.monomials[0];
            let factorial: BigInt = (1..=23).map(BigInt::from).product();
            assert_eq!((powers[0], &leading[0] * factorial * 8192), (23, polynomial.denominator * 1717));
        }
    }
}

#[test]
fn reeves_tetrahedra_have_four_points_and_any_volume() {
    for height in [1, 2, 13, 1_000_003] {
        let series = problem(&format!("conv((0,0,0), (1,0,0), (0,1,0), (1,1,{height}))")).series().unwrap();
        let h_star = [1, 0, height - 1].map(BigInt::from);
        assert_eq!(series.numerator(), h_star[..if height == 1 { 1 } else { 3 }]);
        assert_eq!((series.denominator(), series.dimension()), (&[1; 4][..], Some(3)));
        let (top, bottom) = series.volume().unwrap();
        assert_eq!(top * 6, bottom * height);
    }
}

#[test]
fn picks_theorem_holds() {
    let gcd = |a: i64, b: i64| (1..=a.abs().max(b.abs())).filter(|d| a % d == 0 && b % d == 0).max().unwrap();
    for corners in
        [&[(0, 0), (3, 0), (0, 2)][..], &[(-4, 1), (2, -3), (7, 2), (5, 8), (-1, 7)], &[(0, 0), (97, 3), (5, 61)]]
    {
        let sides = || corners.iter().zip(corners.iter().cycle().skip(1));
        let twice_area: i64 = sides().map(|(a, b)| a.0 * b.1 - a.1 * b.0).sum();
        let boundary: i64 = sides().map(|(a, b)| gcd(a.0 - b.0, a.1 - b.1)).sum();
        let listed: Vec<String> = corners.iter().map(|corner| format!("{corner:?}")).collect();
        let chambers = problem(&format!("conv({})", listed.join(", "))).series().unwrap().chambers();
        for n in -3..4 {
            assert_eq!(chambers[0].evaluate([n]).unwrap() * 2, (twice_area * n * n + boundary * n + 2).into());
        }
    }
}

#[test]
fn a_dilation_scales_what_was_written() {
    // The segment [1/3, 1/2] has no integer point, and the open square's dilates have (n − 1)² of them.
    let segment = problem("1/3 <= x <= 1/2").series().unwrap();
    assert_eq!(expansion(&segment, 40), (0..40).map(|n| (n / 2 - (n + 2) / 3 + 1).into()).collect::<Vec<BigInt>>());
    assert_eq!((segment.dimension(), segment.volume()), (Some(1), Some((1.into(), 6.into()))));
    let open = problem("0 < x < 1, 0 < y < 1").series().unwrap();
    assert_eq!(expansion(&open, 6), [0, 0, 1, 4, 9, 16].map(BigInt::from));
    // Only its even dilates meet the lattice.
    let slanted = problem("2x + 2y = 1").series().unwrap();
    assert_eq!((slanted.denominator(), slanted.volume()), (&[2, 2][..], Some((1.into(), 2.into()))));
    let empty = problem("x + y <= 1, x >= 2").series().unwrap();
    assert_eq!((expansion(&empty, 3), empty.dimension()), ([1, 0, 0].map(BigInt::from).to_vec(), Some(-1)));
}

#[test]
fn a_matrix_has_the_series_of_a_ray() {
    let w: VectorPartition = "0,1,1,3;4,2,3,1".parse().unwrap();
    let counts: Vec<BigInt> = (0..300).map(|n| w.count([n, 2 * n]).unwrap()).collect();
    assert_eq!(expansion(&w.series([1, 2]).unwrap(), 300), counts);
}

#[test]
fn neighbours_with_one_formula_are_joined() {
    assert_eq!(problem(workloads()["dice6"]["set"].as_str().unwrap()).chambers().unwrap().len(), 6);
    // The matrix has a wall at n = m, but w is always 0, so the count is (n + 1)(m + 1) on both sides.
    let joined = problem("given n, m; x <= n; y <= m; 2z + w = 0; w <= n; w <= m").chambers().unwrap();
    assert_eq!((joined.len(), joined[0].facets().len()), (1, 2));
}

#[test]
fn a_refusal_gives_advice_that_applies() {
    let refusal = problem("x + y = n, x <= m").series().unwrap_err();
    assert!(refusal.to_string().starts_with("a series needs one letter, but the problem has n and m"), "{refusal}");
    let long = problem("1000000007x + 998244353y = n, x >= 1");
    let refusal = long.series().unwrap_err();
    let period = (1_000_000_007i64 * 998_244_353).to_string();
    assert!(
        refusal.kind() == ErrorKind::Budget
            && [&*period, "floors"].iter().all(|word| refusal.to_string().contains(word))
    );
    let far = BigInt::from(10).pow(30);
    assert_eq!(value(&long.chambers().unwrap(), std::slice::from_ref(&far)), long.at([far]).unwrap().count().unwrap());
    let mut options = FormulaOptions::default();
    options.at = Some(vec![BigInt::from(10).pow(13); 3]);
    let dense: VectorPartition = "9973,641,389,13;101,4567,709,983;5,77,1237,8191".parse().unwrap();
    let refusal = dense.write_formulas(Format::Json, &options).err().unwrap().to_string();
    assert!(refusal.contains("floors") && !refusal.contains("one point"), "{refusal}");
}
