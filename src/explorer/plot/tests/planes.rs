use crate::explorer::BUDGET;
use crate::explorer::plot::{Layer, Patch, Pieces, Plane};
use crate::math::chambers::{Atlas, Detail};
use crate::math::count::System;
use crate::math::matrix::Point;
use crate::math::number::{Int, vector};
use crate::testing::{A3, Sample, any_matrix, awkward_systems, check, ints};

#[test]
fn a_plane_of_formulas_gives_the_counts() {
    check(250, (awkward_systems(4, 6, 3), 0..5usize, 0..5usize), |(Sample { matrix, point, .. }, i, j)| {
        let axes = Some([i % matrix.height(), j % matrix.height()]).filter(|[i, j]| i != j);
        let (plane, atlas) = (Plane::new(&matrix, axes), Atlas::new(matrix.clone(), BUDGET));
        let system = System::new(matrix, BUDGET).unwrap();
        let middle = plane.shadow(&point.iter().map(Int::to_big).collect::<Vec<_>>());
        let patch = Patch { origin: Point::new(middle.s1 - 4, middle.s2 - 3), step: 1.into(), columns: 9, rows: 7 };
        let pieces = Pieces::of_atlas(&atlas, (&plane, &point), &Layer::Count, Detail::Exact, &patch);
        let Ok(pieces) = pieces else { return assert!(!plane.is_full()) };
        for row in 0..patch.rows {
            let runs = pieces.runs(&patch.cell(0, row), &patch.step, patch.columns);
            for column in 0..patch.columns {
                let cell = patch.cell(column, row);
                let count = system.count(&plane.lift(&point, &cell), BUDGET).unwrap().to_big();
                assert_eq!(runs.iter().find(|run| run.0 > column).unwrap().1.value(&cell), count);
                assert_eq!(pieces.value(&cell), count.to_string());
            }
        }
    });
}

#[test]
fn a_step_through_a_facet_and_back_returns() {
    check(150, awkward_systems(4, 6, 3), |Sample { matrix, .. }| {
        let atlas = Atlas::new(matrix, BUDGET);
        for cone in atlas.all().unwrap() {
            for (facet, form) in cone.facets.iter().enumerate() {
                let Some(next) = atlas.beyond(cone, facet).unwrap() else {
                    assert!(atlas.is_outer(form));
                    continue;
                };
                let back = next.facets.iter().position(|other| *other == vector::negated(form)).unwrap();
                assert_eq!(atlas.beyond(&next, back).unwrap().as_ref(), Some(cone));
            }
        }
    });
}

#[test]
fn polynomial_parts_alone_equal_those_of_the_tables() {
    check(100, awkward_systems(3, 6, 4), |Sample { matrix, .. }| {
        let (rows, atlas): (Vec<usize>, _) = ((0..matrix.height()).collect(), Atlas::new(matrix, BUDGET));
        let cone = &atlas.all().unwrap()[0];
        let alone = atlas
            .formula_in(cone, &rows, Detail::PolynomialPart, u64::MAX, &mut crate::math::budget::Meter::default())
            .unwrap();
        assert_eq!(atlas.formula(cone).unwrap().periods(|period| period == 1).minus(&alone).summands(), 0);
    });
}

#[test]
fn a_plane_that_lies_in_a_wall_has_each_region_once() {
    let matrix = any_matrix(A3);
    let (plane, atlas) = (Plane::new(&matrix, None), Atlas::new(matrix, BUDGET));
    // At s3 = 0 the cone is s1 ≥ 0 and s1 + s2 ≥ 0, and only the wall s2 = 0 crosses it.
    assert_eq!(atlas.regions(atlas.all().unwrap(), &plane, &ints(&[1, 1, 0])).len(), 2);
}

#[test]
fn the_last_margin_of_a_table_follows_the_others() {
    let plane = Plane::new(&any_matrix("1,1,0,0;0,0,1,1;1,0,1,0;0,1,0,1"), None);
    assert_eq!(plane.lift(&ints(&[0, 0, 4, 0]), &Point::new(5, 6)), ints(&[5, 6, 4, 7]));
}
