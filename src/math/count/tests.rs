use proptest::collection::vec;

use super::*;
use crate::error::ErrorKind;
use crate::math::budget::{Budget, signed};
use crate::math::chambers::{Chamber, Chambers, Formula};
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, add_multiple, vector};
use crate::testing::{Sample, any_matrix, awkward_columns, awkward_systems, check, ints, ten_to};

const METHODS: [Method; 5] = [Method::Series, Method::Halving, Method::Waves, Method::Cones, Method::Search];

fn padded(point: &[Int]) -> Vec<Int> {
    [point, &[Int::ZERO]].concat()[..point.len().max(2)].to_vec()
}

fn holding<'a>(chambers: &'a Chambers, point: &'a [Int]) -> impl Iterator<Item = &'a Chamber> {
    let is_in_span = chambers.equations.iter().all(|form| vector::dot(form, point).is_zero());
    let holds = move |chamber: &&Chamber| chamber.facets.iter().all(|form| !vector::dot(form, point).is_negative());
    chambers.list.iter().filter(holds).filter(move |_| is_in_span)
}

/// `Σ times_k · vectors_k`.
fn combined<'a>(
    vectors: impl IntoIterator<Item = &'a Vec<Int>>,
    times: impl IntoIterator<Item = Int>,
    length: usize,
) -> Vec<Int> {
    let mut sum = vec![Int::ZERO; length];
    vectors.into_iter().zip(times).for_each(|(vector, times)| add_multiple(&mut sum, &times, vector));
    sum
}

#[test]
fn every_method_and_the_choice_count_what_exhaustive_search_finds() {
    let answered = std::cell::RefCell::new(Vec::new());
    check(600, awkward_systems(4, 6, 3), |Sample { matrix, point, solutions }| {
        let (system, expected) = (System::new(matrix, Budget::STANDARD).unwrap(), Int::from(signed(solutions.len())));
        assert_eq!(system.checked_count(&point, Budget::STANDARD).unwrap().count, expected);
        assert_eq!(
            system.solutions(&point, Budget::STANDARD).unwrap().under(Budget::STANDARD).count(),
            solutions.len()
        );
        for method in METHODS {
            let barred: Vec<Method> = METHODS.into_iter().filter(|&other| other != method).collect();
            if let Some((count, used)) =
                system.second_opinion(&system.positive.point(&point), &barred, Budget::STANDARD)
            {
                assert_eq!(count, expected, "{method:?}");
                answered.borrow_mut().extend(used);
            }
        }
    });
    assert!(METHODS.iter().all(|method| answered.borrow().iter().filter(|&used| used == method).count() > 50));
}

#[test]
fn a_unimodular_change_of_rows_changes_no_far_count() {
    let mixes = vec((0..5usize, 1..5usize, -999..999i64), 1..5);
    check(100, (awkward_systems(4, 7, 5), vec(0..4i64, 7), mixes), |(Sample { matrix, .. }, times, mixes)| {
        let height = matrix.height();
        let point = combined(&matrix.columns(), times.iter().map(|&x| Int::from(ten_to(30) * x + x * x)), height);
        let mut rows: Vec<Vec<Int>> =
            matrix.rows().iter().zip(&point).map(|(row, s)| [&row[..], std::slice::from_ref(s)].concat()).collect();
        for (to, offset, factor) in mixes {
            let (to, from) = (to % height, (to + offset) % height);
            rows[to] = vector::combination(
                &Int::Small(-1),
                &rows[to],
                &(if to == from { 0 } else { factor }).into(),
                &rows[from],
            );
        }
        let moved: Vec<Int> = rows.iter_mut().filter_map(Vec::pop).collect();
        let count = System::new(matrix, Budget::STANDARD).unwrap().count(&point, Budget::STANDARD).unwrap();
        assert!(count.is_positive());
        assert_eq!(
            System::new(IntMatrix::derived(rows), Budget::STANDARD).unwrap().count(&moved, Budget::STANDARD).unwrap(),
            count
        );
    });
}

#[test]
fn the_choice_follows_the_cost() {
    let methods = |text: &str, point: &[i64]| {
        let checked = System::new(any_matrix(text), Budget::STANDARD)
            .unwrap()
            .checked_count(&ints(point), Budget::STANDARD)
            .unwrap();
        (checked.methods, checked.checks.len())
    };
    let far = 10i64.pow(18);
    assert_eq!(methods("0,1,1,3;4,2,3,1", &[10, 20]), (vec![Method::Series], 1));
    assert_eq!(methods("0,1,1,3;4,2,3,1", &[far, far]), (vec![Method::Waves], 1));
    assert_eq!(methods("999983,500009,1009;1013,700001,999979", &[far, far]), (vec![Method::Search], 1));
    assert_eq!(methods("552473782,31986586,333112281,645625141", &[far]), (vec![Method::Cones], 0));
    assert_eq!(methods("997,641,389,13;101,457,709,983", &[far, far]).0, [Method::Cones]);
}

#[test]
fn rows_that_follow_from_others_do_not_sway_the_choice() {
    let (rows, far) = ("1,2,3,5,8;8,5,3,2,1", 10i64.pow(18));
    let once = System::new(any_matrix(rows), Budget::STANDARD)
        .unwrap()
        .checked_count(&ints(&[far, far]), Budget::STANDARD)
        .unwrap();
    let twice = System::new(any_matrix(&format!("{rows};{rows}")), Budget::STANDARD).unwrap();
    let count = |point: &[i64]| twice.count_on(&ints(point), &mut crate::math::budget::Meter::of(10_000_000));
    assert_eq!((count(&[far; 4]), count(&[far, far, far, far + 1])), (Ok(once.count), Ok(Int::ZERO)));
}

#[test]
fn the_largest_size_is_counted_where_it_falls_apart_or_is_small() {
    // 32 blocks of eight ones, each with C(s + 7, 7) solutions.
    let rows = (0..32).map(|i| (0..256).map(|j| Int::from(i64::from(j / 8 == i))).collect()).collect();
    let s = ten_to(1024) - 1u8;
    let each = (1..=7u8).fold(ten_to(0), |binomial, k| binomial * (&s + k) / k);
    assert_eq!(
        System::new(IntMatrix::new(rows).unwrap(), Budget::STANDARD)
            .unwrap()
            .count(&vec![s.into(); 32], Budget::STANDARD)
            .unwrap(),
        each.pow(32).into()
    );
    // Dense, and at a sum of two columns that no other pair has.
    let mut weights = crate::math::polytope::generic_weights(39, 0);
    let mut rows: Vec<Vec<Int>> = (0..32).map(|_| weights.by_ref().take(256).collect()).collect();
    rows[0] = vec![Int::ONE; 256];
    let matrix = IntMatrix::new(rows).unwrap();
    let point = combined(&matrix.columns(), ints(&[1, 1]), 32);
    assert_eq!(System::new(matrix, Budget::STANDARD).unwrap().count(&point, Budget::STANDARD).unwrap(), Int::ONE);
}

#[test]
fn each_formula_is_the_count_on_its_closed_chamber() {
    for (cases, columns, largest) in [(400, 6, 2), (100, 4, 9)] {
        check(cases, awkward_systems(3, columns, largest), |Sample { matrix, point, solutions }| {
            let (system, at) = (System::new(matrix, Budget::STANDARD).unwrap(), padded(&point));
            for style in [Style::Tables, Style::Floors] {
                let chambers = system.chambers(None, style, Budget::STANDARD).unwrap();
                let values: Vec<Int> = holding(&chambers, &at).map(|chamber| chamber.formula.value(&at)).collect();
                assert!(values.iter().all(|value| *value == signed(solutions.len()).into()), "{style:?}: {values:?}");
                match system.chambers(Some(&point), style, Budget::STANDARD) {
                    Ok(one) => {
                        assert!(holding(&chambers, &at).any(|chamber| chamber.rays == one.list[0].rays));
                        assert_eq!((one.list.len(), &one.list[0].formula.value(&at)), (1, &values[0]));
                    }
                    Err(refusal) => {
                        assert!(values.is_empty() && solutions.is_empty() && refusal.kind() == ErrorKind::Input);
                    }
                }
            }
        });
    }
}

#[test]
fn neighbouring_formulas_agree_on_their_wall_and_differ_off_it() {
    check(60, (awkward_systems(4, 6, 2), 1..1000i64), |(Sample { matrix, .. }, offset)| {
        let (height, system) = (matrix.height(), System::new(matrix, Budget::STANDARD).unwrap());
        let chambers = system.chambers(None, Style::Shorter, Budget::STANDARD).unwrap();
        let far = || (offset..).map(|k| Int::from(ten_to(20) + k * k));
        for chamber in chambers.list.iter().take(8) {
            let inside = combined(&chamber.rays, far(), height.max(2));
            assert_eq!(holding(&chambers, &inside).count(), 1);
            assert_eq!(chamber.formula.value(&inside), system.count(&inside[..height], Budget::STANDARD).unwrap());
            for facet in &chamber.facets {
                let on_wall = combined(
                    chamber.rays.iter().filter(|ray| vector::dot(facet, *ray).is_zero()),
                    far(),
                    height.max(2),
                );
                let is_outer = system.matrix.columns().iter().all(|column| !vector::dot(facet, column).is_negative());
                let sides: Vec<&Chamber> = holding(&chambers, &on_wall).collect();
                assert_eq!(sides.len(), if is_outer { 1 } else { 2 });
                assert!(
                    sides.iter().all(|side| side.formula.value(&on_wall)
                        == system.count(&on_wall[..height], Budget::STANDARD).unwrap())
                );
                let on_lattice: Vec<Int> =
                    inside.iter().map(|s| s * &Int::from(ten_to(0) * 720_720 * 720_720)).collect();
                assert!(is_outer || sides[0].formula.value(&on_lattice) != sides[1].formula.value(&on_lattice));
            }
        }
    });
}

#[test]
fn the_general_tables_equal_the_two_row_waves() {
    check(100, awkward_columns(6), |columns| {
        let system = System::new(columns[..].into(), Budget::STANDARD).unwrap();
        let meter = &mut crate::math::budget::Meter::default();
        let general = crate::math::chambers::Complex::whole(&system.matrix, meter)
            .unwrap()
            .unwrap()
            .with_tables(true, meter)
            .unwrap();
        let two_rows = system.chambers(None, Style::Tables, Budget::STANDARD).unwrap();
        assert_eq!(general.list.len(), two_rows.list.len());
        for (general, two_rows) in
            general.list.iter().zip(&two_rows.list).filter(|(_, two_rows)| two_rows.rays.len() == 2)
        {
            assert_eq!(general.rays, two_rows.rays);
            let (Formula::Waves(general), Formula::Waves(two_rows)) = (&general.formula, &two_rows.formula) else {
                unreachable!()
            };
            let (general, two_rows) = (general.waves(), two_rows.waves());
            assert_eq!(general.len(), two_rows.len());
            for ((a, b), point) in
                general.iter().zip(two_rows).flat_map(|pair| [[5, 3], [-70, 11]].map(|point| (pair, ints(&point))))
            {
                assert_eq!((a.period, &a.phase), (b.period, &b.phase));
                assert_eq!(&a.numerator(&point) * &b.denominator, &b.numerator(&point) * &a.denominator);
            }
        }
    });
}

#[test]
fn solutions_come_in_order_from_any_rank() {
    check(300, (awkward_systems(3, 5, 3), 0..6usize), |(Sample { matrix, point, solutions }, first)| {
        let (system, number) =
            (System::new(matrix, Budget::STANDARD).unwrap(), |count: usize| Int::from(signed(count)));
        let page: Vec<Vec<Int>> = solutions.iter().skip(first).take(7).cloned().collect();
        assert_eq!(
            system.ranks(&point, &page, Budget::STANDARD).unwrap(),
            (first..first + page.len()).map(number).collect::<Vec<_>>()
        );
        assert_eq!(
            system.solutions_from(&point, &number(first), 7, Budget::STANDARD).unwrap(),
            (page, number(solutions.len()))
        );
    });
}

#[test]
fn far_solutions_solve_the_system() {
    for (text, nudges) in [(crate::testing::PAPER, &[0, 1][..]), (crate::testing::A3, &[0, 1, 2])] {
        let system = System::new(any_matrix(text), Budget::STANDARD).unwrap();
        let point: Vec<Int> = nudges.iter().map(|&nudge: &i64| Int::from(ten_to(30) + nudge)).collect();
        let (found, _) = system.solutions_from(&point, &ten_to(50).into(), 5, Budget::STANDARD).unwrap();
        assert!(found.len() == 5 && found.is_sorted_by(|a, b| a > b));
        for x in found {
            assert_eq!(system.matrix.rows().iter().map(|row| vector::dot(row, &x)).collect::<Vec<_>>(), point);
        }
    }
}
