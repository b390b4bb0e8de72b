use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::explorer::BUDGET;
use crate::explorer::plot::rays::Rays;
use crate::explorer::plot::{Layer, Meaning, Patch, Pieces, from_pieces, sample};
use crate::math::chambers::Detail;
use crate::math::matrix::{Column, Point, Row};
use crate::math::reduction::Reduction;
use crate::math::two_rows::Partition;
use crate::testing::{PAPER, awkward_columns, by_halving, check, matrix, square, ten_to};

fn partition(text: &str) -> Partition {
    Partition::new(matrix(text).columns())
}

fn patch(origin: Point, step: impl Into<BigInt>, side: usize) -> Patch {
    Patch { origin, step: step.into(), columns: side, rows: side }
}

#[test]
fn a_term_layer_is_that_term_of_the_reduction() {
    check(60, awkward_columns(4), |columns| {
        let partition = Partition::new(&columns);
        for eliminated in
            [Row::First, Row::Second].into_iter().filter(|_| partition.fan.chambers() + 1 == columns.len().max(2))
        {
            let reduction = Reduction::of_columns(&columns, usize::from(eliminated == Row::Second), false);
            for (position, term) in reduction.terms.iter().enumerate() {
                let layer =
                    Layer::Terms(vec![Rays::of_matrix(&reduction.matrix).of_column(term.column.unwrap())], eliminated);
                let pieces =
                    Pieces::of_fan(&partition, &layer, Detail::Exact, &patch(Point::default(), 1, 10)).unwrap();
                for point in square(9) {
                    let expected = reduction.term_values(&[(&point.s1).into(), (&point.s2).into()], BUDGET).unwrap()
                        [position]
                        .to_big();
                    assert_eq!(pieces.value(&point), expected.to_string(), "{eliminated:?} at {point:?}");
                }
            }
        }
    });
}

#[test]
fn far_cells_keep_their_differences() {
    let (partition, patch) = (partition(PAPER), patch(Point::new(ten_to(30), ten_to(30)), 1, 4));
    let samples = sample(&partition, &Layer::Count, &patch).unwrap();
    assert_eq!((samples.meaning, samples.unit), (Meaning::Cells, 0));
    for (block, value) in samples.values.iter().enumerate() {
        let exact = by_halving(&partition.columns, &patch.cell(block % 4, block / 4)) - &samples.base;
        assert!(exact.bits() < 110, "the base leaves only what varies");
        assert!((value - exact.to_f64().unwrap()).abs() <= value.abs() * 1e-12);
    }
}

#[test]
fn zoomed_out_a_sparse_lattice_is_neither_blank_nor_striped() {
    // One cell in 35 can be reached, and there W = min(s1/5, s2/7) + 1.
    let (partition, patch) = (partition("5,5,0;0,7,7"), patch(Point::default(), 1_000_003, 40));
    let samples = sample(&partition, &Layer::Count, &patch).unwrap();
    assert_eq!(samples.meaning, Meaning::Means);
    for (block, value) in samples.values.iter().enumerate() {
        let Point { s1, s2 } = patch.cell(block % 40, block / 40);
        let expected = (s1.to_f64().unwrap() / 5.0).min(s2.to_f64().unwrap() / 7.0) / 35.0;
        assert!((value / expected - 1.0).abs() < 1e-4, "{value} against {expected}");
    }
}

#[test]
fn zoomed_out_a_thin_cone_or_a_single_ray_stays_visible() {
    for text in ["1000,1001;1501,1502", "4,8;6,12"] {
        let samples = sample(&partition(text), &Layer::Count, &patch(Point::default(), 1_000_000, 30)).unwrap();
        assert!(samples.values.chunks(30).all(|row| row.iter().any(|&value| value > 0.0)), "{text}");
    }
}

#[test]
fn many_columns_have_a_heatmap_without_their_formulas() {
    let columns = [Column::new(1, 0), Column::new(1, 1), Column::new(0, 1)].repeat(85);
    let partition = Partition::new(&columns);
    assert!(partition.polynomial_parts(BUDGET).is_err());
    let samples = sample(&partition, &Layer::Count, &patch(Point::new(2, 4), 2, 3)).unwrap();
    let block = [(6, 6), (7, 6), (6, 7), (7, 7)].map(|(s1, s2)| by_halving(&columns, &Point::new(s1, s2)));
    let mean = block.iter().sum::<BigInt>().to_f64().unwrap() / 4.0;
    assert_eq!((samples.meaning, samples.values.len()), (Meaning::Means, 9));
    assert!((samples.values[5] / mean - 1.0).abs() < 1e-12);
}

#[test]
fn samples_stay_finite_at_a_thousand_digits() {
    let samples = sample(&partition(PAPER), &Layer::Count, &patch(Point::default(), ten_to(997), 20)).unwrap();
    let top_row = &samples.values[19 * 20..];
    assert!(top_row.iter().all(|value| value.is_finite()));
    // In the steepest chamber W grows as s1², and the first two blocks have their middles at 1/2 and 3/2.
    assert!((top_row[1] / top_row[0] - 9.0).abs() < 1e-9);
}

#[test]
fn the_budget_admits_the_promised_matrices_and_refuses_only_far_formulas() {
    let twenty_one: Vec<Column> = (0..=20).map(|beta| Column::new(1, beta)).collect();
    assert!(Partition::new(&twenty_one).formulas(BUDGET).is_ok());
    assert!(partition("997,641,389,13;101,457,709,983").formulas(BUDGET).is_ok());

    let huge = partition("1,0,1,999983,1000000;0,1,1,1000000,999979");
    let near = Point::new(30, 20);
    assert_eq!(huge.counter(&near, 1, BUDGET).unwrap().at(&near), 21.into());
    assert_eq!(
        huge.by_waves(&Point::new(ten_to(18), ten_to(18)), BUDGET).unwrap_err().kind(),
        crate::ErrorKind::Budget
    );
    assert!(sample(&huge, &Layer::Count, &patch(Point::default(), ten_to(9), 8)).is_ok());
}

#[test]
fn a_coarse_sample_past_the_window_has_its_own_chamber() {
    // The window ends at s1 = 129, just short of the wall s2 = 100 s1. Coarser blocks reach past both.
    let (partition, window) = (partition("0,1,1;1,100,0"), patch(Point::new(0, 13_100), 2, 65));
    let pieces = |patch: &Patch| Pieces::of_fan(&partition, &Layer::Count, Detail::PolynomialPart, patch);
    let samples = from_pieces(pieces, pieces, (&Layer::Count, 1_000_000), &window).unwrap();
    assert!(samples.patch.corner().s1 * 100 > samples.patch.corner().s2);
    assert!(samples.values.iter().all(|&value| value > 0.0));
}
