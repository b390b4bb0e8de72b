//! The Shape panel against enumeration, and against corners found by trying every pair of columns.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use proptest::prelude::*;

use super::answers::summary;
use super::{answer, blocks};
use crate::explorer::panels::blocks::Block;
use crate::explorer::shape::{Camera, Shape};
use crate::explorer::{Job, Output};
use crate::math::matrix::{Column, TwoRowMatrix};
use crate::testing::{awkward_columns, check, enumerate};

fn shapes(link: &str) -> Vec<Shape> {
    let shape = |block| if let Block::Shape(shape) = block { Some(shape) } else { None };
    blocks(&format!("{link}&panel=shape")).into_iter().filter_map(shape).collect()
}

/// A corner is a column on the point's ray, or a steeper column with a flatter one.
fn supports(columns: &[Column], point: Column) -> BTreeSet<Vec<usize>> {
    if point == Column::new(0, 0) {
        return [Vec::new()].into();
    }
    let side = |position: usize| point.determinant(columns[position]).signum();
    let on_ray = (0..columns.len()).filter(|&i| side(i) == 0).map(|i| vec![i]);
    let pairs = (0..columns.len()).flat_map(|j| (0..j).map(move |i| vec![i, j]));
    on_ray.chain(pairs.filter(|pair| side(pair[0]) * side(pair[1]) < 0)).collect()
}

fn written(x: &[i64]) -> String {
    x.iter().map(i64::to_string).collect::<Vec<_>>().join(", ")
}

fn near(a: [f64; 3], b: [f64; 3]) -> bool {
    a.iter().zip(b).all(|(a, b)| (a - b).abs() < 1e-9)
}

#[test]
fn corners_are_the_bases_and_dots_are_the_solutions() {
    check(600, (awkward_columns(6), 0..13i64, 0..13i64), |(columns, s1, s2)| {
        let link = format!("m={}&s={s1},{s2}", TwoRowMatrix::new(columns.clone()).unwrap());
        let (shape, supports) = (shapes(&link).remove(0), supports(&columns, Column::new(s1, s2)));
        assert_eq!(shape.corner_count, supports.len(), "{link}");
        if shape.dimension > 3 || supports.is_empty() {
            return;
        }
        assert_eq!(shape.corners.iter().map(|corner| corner.columns.clone()).collect::<BTreeSet<_>>(), supports);
        let solutions = enumerate(&columns, s1, s2);
        if let Some(tally) = &shape.tally {
            return assert_eq!(*tally, solutions.len().to_string());
        }
        let dots: Vec<_> = shape.dots.iter().map(|dot| (dot.rank.clone().unwrap(), dot.x.clone())).collect();
        assert_eq!(dots, solutions.iter().enumerate().map(|(rank, x)| (rank.into(), written(x))).collect::<Vec<_>>());
        // A dot or a corner is on a side just if it does not use that column, and else on its inner side.
        let uses = |x: &Vec<i64>| (0..x.len()).filter(|&j| x[j] > 0).collect::<Vec<_>>();
        let corners = shape.corners.iter().map(|corner| (corner.at, corner.columns.clone()));
        for (at, used) in corners.chain(shape.dots.iter().map(|dot| dot.at).zip(solutions.iter().map(uses))) {
            for side in &shape.sides {
                let height = side.offset + side.normal.iter().zip(at).map(|(a, b)| a * b).sum::<f64>();
                assert!(height > -1e-9 && (height > 1e-9) == used.contains(&side.column), "{link}");
            }
        }
        let marks = Camera { size: (370.0, 180.0), text: 12.0, turn: (1.0, 2.0) }.aimed_at(&shape).marks();
        assert!(marks.iter().flat_map(|mark| &mark.points).all(|(x, y)| x.is_finite() && y.is_finite()));
    });
}

#[test]
fn far_out_the_shape_stays_and_the_dots_give_way_to_their_number() {
    let (close, far) = (shapes("s=10,25").remove(0), shapes("s=10^1000,25e999").remove(0));
    assert_eq!((close.corners.len(), far.corners.len(), far.dots.len()), (4, 4, 0));
    assert!(close.corners.iter().zip(&far.corners).all(|(close, far)| near(close.at, far.at)));
    assert_eq!(shapes("s=1000,2000")[0].tally, summary("s=1000,2000").count.ok());
}

#[test]
fn the_simplices_count_the_terms_and_cancel_outside_the_shape() {
    let compared = std::cell::Cell::new(0);
    check(1500, (awkward_columns(5), 0..11i64, 0..11i64, 1..=2), |(columns, s1, s2, row)| {
        let link = format!("m={}&s={s1},{s2}&row={row}&simplices=1,2,3,4,5", TwoRowMatrix::new(columns).unwrap());
        let (shape, terms) = (shapes(&link).remove(0), summary(&link).terms);
        let value = |wall: usize| {
            terms.iter().find(|term| term.wall == Some(wall)).unwrap().value.as_ref().unwrap().parse::<i64>().unwrap()
        };
        if shape.simplices.is_empty() || shape.simplices.iter().any(|simplex| value(simplex.wall).abs() > 100) {
            return;
        }
        let signed = || {
            shape.simplices.iter().flat_map(|simplex| {
                simplex.dots.iter().map(move |&at| (simplex.wall, at, 1 - 2 * i64::from(simplex.is_subtracted)))
            })
        };
        for wall in terms.iter().filter_map(|term| term.wall) {
            assert_eq!(signed().filter(|dot| dot.0 == wall).map(|dot| dot.2).sum::<i64>(), value(wall), "{link}");
        }
        for (_, at, _) in signed() {
            let net: i64 = signed().filter(|other| near(other.1, at)).map(|other| other.2).sum();
            assert_eq!(net, i64::from(shape.dots.iter().any(|dot| near(dot.at, at))), "{link}");
        }
        compared.set(compared.get() + 1);
    });
    assert!(compared.get() > 100);
}

#[test]
fn a_cut_holds_the_solutions_that_agree_on_the_other_columns() {
    let matrix = "1,2,0,0,1,2,3,2;0,0,2,3,1,2,1,6";
    let all = enumerate(crate::testing::matrix(matrix).columns(), 9, 12);
    let link = format!("m={matrix}&s=9,12&cut=1,2,3,5&sol=7");
    let [whole, cut] = &shapes(&link)[..] else { panic!("no cut") };
    let agreeing = all.iter().enumerate().filter(|(_, x)| [3, 5, 6, 7].iter().all(|&j| x[j] == all[6][j]));
    let expected: Vec<(BigInt, String)> = agreeing.map(|(rank, x)| (rank.into(), written(x))).collect();
    assert!(whole.corners.is_empty() && expected.len() > 3);
    assert_eq!(cut.dots.iter().map(|dot| (dot.rank.clone().unwrap(), dot.x.clone())).collect::<Vec<_>>(), expected);
    assert_eq!(answer(&link, &Job::Path), Output::Path(all[6].iter().map(|&x| x.into()).collect()));
}
