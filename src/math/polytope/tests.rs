use proptest::collection::vec;

use super::*;
use crate::math::budget::{Budget, Meter, amount, signed};
use crate::math::matrix::{Column, IntMatrix, Point};
use crate::math::number::{Int, add_multiple, vector};
use crate::math::two_rows::Partition;
use crate::testing::{Sample, any_matrix, awkward_columns, awkward_systems, check, ints, ten_to};

/// `None` where the changed point has a negative coordinate, so that there is no solution.
fn with_polytope<T>(matrix: &IntMatrix, point: &[Int], work: impl Fn(&Polytope<'_>, &mut Meter) -> T) -> Option<T> {
    let positive = Positive::new(matrix, Budget::STANDARD).unwrap();
    assert!(!positive.matrix.rows().iter().flatten().any(Int::is_negative));
    let point = positive.point(point);
    let polytope = Polytope { rows: positive.matrix.rows(), point: &point };
    (!point.iter().any(Int::is_negative)).then(|| work(&polytope, &mut Meter::default()))
}

fn by_cones(matrix: &IntMatrix, point: &[Int]) -> Int {
    with_polytope(matrix, point, |polytope, meter| brion::count(polytope, meter).unwrap()).unwrap_or(Int::ZERO)
}

fn by_search(matrix: &IntMatrix, point: &[Int]) -> Vec<Vec<Int>> {
    let all = |polytope: &Polytope<'_>, meter: &mut Meter| {
        let (mut search, mut found) = (Search::for_listing(polytope, meter).unwrap(), Vec::new());
        while let Some(Run { mut first, step, length }) = search.next_run(meter).unwrap() {
            for _ in 0..length.small().unwrap() {
                found.push(first.clone());
                add_multiple(&mut first, &Int::Small(-1), &step);
            }
        }
        found
    };
    with_polytope(matrix, point, all).unwrap_or_default()
}

#[test]
fn cones_count_what_exhaustive_search_finds() {
    for (cases, columns, largest) in [(1500, 7, 3), (500, 5, 40), (200, 4, 3000)] {
        check(cases, awkward_systems(4, columns, largest), |Sample { matrix, point, solutions }| {
            assert_eq!(by_cones(&matrix, &point), signed(solutions.len()).into());
        });
    }
}

#[test]
fn the_search_finds_every_solution_once() {
    check(1000, awkward_systems(3, 6, 2), |Sample { matrix, point, solutions }| {
        assert_eq!(by_search(&matrix, &point), solutions);
    });
    check(500, awkward_systems(3, 5, 90), |Sample { matrix, point, solutions }| {
        let mut found = by_search(&matrix, &point);
        found.sort_by(|a, b| b.cmp(a));
        assert_eq!(found, solutions);
    });
}

#[test]
fn cones_equal_the_waves_on_two_rows() {
    let compare = |(columns, times, offset): (Vec<Column>, Vec<i64>, i64)| {
        let start = Point::new(offset, 0);
        let point = columns.iter().zip(&times).fold(start, |sum, (&column, &x)| sum.along(column, &(ten_to(25) * x)));
        let expected = Partition::new(&columns).counter(&point, 1, Budget::STANDARD).unwrap().at(&point);
        assert_eq!(by_cones(&columns[..].into(), &[point.s1.into(), point.s2.into()]), expected.into());
    };
    check(200, (awkward_columns(7), vec(0..3i64, 7), 0..3i64), compare);
    let large = proptest::strategy::Strategy::prop_map((1..150i64, 0..150i64), |(b, beta)| Column::new(b, beta));
    check(25, (vec(large, 3..=6), vec(0..3i64, 6), 0..99i64), compare);
}

#[test]
fn far_cones_agree_with_a_search_along_a_line() {
    // With one column more than rows the solutions lie on a line, which the search counts at any size.
    check(60, (vec(vec(1..1_000_000_000_000i64, 4), 3), vec(1..1000i64, 4)), |(rows, times)| {
        let matrix = IntMatrix::new(rows.iter().map(|row| ints(row)).collect()).unwrap();
        let x: Vec<Int> = times.iter().map(|&x| Int::from(ten_to(60) * x + 1)).collect();
        let point: Vec<Int> = matrix.rows().iter().map(|row| vector::dot(row, &x)).collect();
        let line = with_polytope(&matrix, &point, |polytope, meter| Search::new(polytope, meter)?.count(meter));
        assert_eq!(Some(Ok(by_cones(&matrix, &point))), line);
    });
}

#[test]
fn a_prime_that_divides_a_determinant_is_replaced() {
    let field = crate::math::number::modular::Field::nth(0);
    let is_modulus =
        |n: &i64| crate::math::number::modular::Field::nonzero_lanes(field.natural(amount(*n))).contains(&false);
    let prime = (0..2_123_456_789).rev().find(is_modulus).unwrap();
    // x + p y = n has ⌊n/p⌋ + 1 solutions.
    let n = Int::from(ten_to(44));
    assert_eq!(
        by_cones(&any_matrix(&format!("1,{prime}")), std::slice::from_ref(&n)),
        &n.div_floor(&prime.into()) + &Int::ONE
    );
}

#[test]
fn infinite_counts_name_the_columns_that_cancel() {
    let refusal = |text: &str| Positive::new(&any_matrix(text), Budget::STANDARD).unwrap_err().to_string();
    assert_eq!(refusal("2,5,-3;0,1,0"), "columns 1 and 3 add up to zero (3*c1 + 2*c3 = 0), so counts are infinite");
    assert_eq!(
        refusal("1,0,-1;-1,1,0;0,-1,1"),
        "columns 1, 2 and 3 add up to zero (c1 + c2 + c3 = 0), so counts are infinite"
    );
    check(300, (awkward_systems(4, 5, 9), vec(0..3i64, 5)), |(Sample { matrix, .. }, mut times)| {
        times[0] += 1;
        let closed = |row: &Vec<Int>| [row.clone(), vec![-&vector::dot(row, &ints(&times))]].concat();
        let matrix = IntMatrix::derived(matrix.rows().iter().map(closed).collect());
        assert!(
            Positive::new(&matrix, Budget::STANDARD)
                .unwrap_err()
                .to_string()
                .contains(&format!("and {} add up", matrix.width()))
        );
    });
}

/// Rows of numbers from `least` on that look random.
fn dense(height: usize, width: usize, bits: u32, least: i64) -> IntMatrix {
    let mut entries = generic_weights(bits, 7).map(|weight| &weight + &(least - 1).into());
    IntMatrix::derived((0..height).map(|_| entries.by_ref().take(width).collect()).collect())
}

#[test]
fn finiteness_is_decided_at_the_largest_size_within_the_budget() {
    let mixed = dense(32, 256, 20, -(1 << 19));
    let cycle = Positive::or_cycle(&mixed, Budget::STANDARD).unwrap().unwrap_err();
    assert!(cycle.iter().any(Int::is_positive) && !cycle.iter().any(Int::is_negative));
    assert!(mixed.rows().iter().all(|row| vector::dot(row, &cycle).is_zero()));
    assert!(Positive::new(&mixed, Budget::STANDARD).unwrap_err().to_string().len() < 120);
    // A positive row is hidden by adding the others to it.
    let mut rows = mixed.rows().to_vec();
    rows[0] = dense(1, 256, 10, 1).rows()[0].clone();
    mixed.rows()[1..].iter().for_each(|row| add_multiple(&mut rows[0], &Int::ONE, row));
    assert!(
        !Positive::new(&IntMatrix::derived(rows), Budget::STANDARD)
            .unwrap()
            .matrix
            .rows()
            .iter()
            .flatten()
            .any(Int::is_negative)
    );
}

#[test]
fn a_large_polytope_is_listed_from_its_middle() {
    let matrix = dense(8, 30, 4, 0);
    let point: Vec<Int> = matrix.rows().iter().map(|row| vector::dot(row, &ints(&[500; 30]))).collect();
    let first = |polytope: &Polytope<'_>, meter: &mut Meter| {
        meter.allowing(300_000_000, |meter| Search::for_listing(polytope, meter)?.next_run(meter))
    };
    let x = with_polytope(&matrix, &point, first).unwrap().unwrap().unwrap().first;
    assert!(!x.iter().any(Int::is_negative) && matrix.rows().iter().map(|row| vector::dot(row, &x)).eq(point));
}

#[test]
fn a_form_that_is_level_along_an_edge_is_replaced() {
    // Equal weights make the form constant on a side of the triangle x + y + z = 10, which has C(12, 2) points.
    let (rows, point, attempts) = ([ints(&[1, 1, 1])], ints(&[10]), std::cell::Cell::new(0));
    let weights = |attempt: u32| {
        attempts.set(attempt + 1);
        (1..).map(move |position| Int::from(if attempt == 0 { 1 } else { position }))
    };
    let count = brion::count_with(&Polytope { rows: &rows, point: &point }, weights, &mut Meter::default());
    assert_eq!((count, attempts.get()), (Ok(66.into()), 2));
}

#[test]
fn a_polyhedron_is_the_same_from_its_facets_and_from_its_rays() {
    check(300, vec(vec(-2..=2i64, 4), 0..7), |forms| {
        let cut_by = |forms: &[Vec<Int>]| {
            let mut cone = Polyhedron::whole(4);
            for form in forms {
                cone.cut(form, &mut Meter::default()).unwrap();
            }
            cone
        };
        let with_both_signs = |some: Vec<&[Int]>, lines: Vec<&[Int]>| -> Vec<Vec<Int>> {
            let both = lines.iter().flat_map(|line| [line.to_vec(), vector::negated(line)]);
            some.iter().map(|form| form.to_vec()).chain(both).collect()
        };
        let generators = |cone: &Polyhedron| {
            with_both_signs(cone.rays().collect(), cone.lines().iter().map(Vec::as_slice).collect())
        };
        let forms: Vec<Vec<Int>> = forms.iter().map(|form| ints(form)).collect();
        let cone = cut_by(&forms);
        let dual = cut_by(&generators(&cone));
        assert_eq!(dual.rays().count(), cone.facets().count());
        let again = [generators(&dual), with_both_signs(cone.facets().collect(), cone.equations().collect())];
        for point in (0..625).map(|number: i64| ints(&[1, 5, 25, 125].map(|place| number / place % 5 - 2))) {
            let passes = |forms: &[Vec<Int>]| forms.iter().all(|form| !vector::dot(form, &point).is_negative());
            assert_eq!([cone.holds(&point), passes(&again[0]), passes(&again[1])], [passes(&forms); 3]);
        }
    });
}
