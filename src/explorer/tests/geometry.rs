use crate::explorer::plot::outline::Outline;
use crate::explorer::plot::ticks::{Axis, short};
use crate::explorer::plot::viewport::Viewport;
use crate::explorer::{State, Window};
use crate::math::matrix::{Column, Point};
use crate::testing::ten_to;

fn far_viewport() -> Viewport {
    Viewport {
        window: Window::new(Point::new(ten_to(500), ten_to(500) * 2 - 4), 10.into()),
        width: 200.0,
        height: 100.0,
    }
}

#[test]
fn cells_and_walls_are_placed_exactly_at_any_distance() {
    let viewport = far_viewport();
    let cell = Point::new(ten_to(500) + 13, ten_to(500) * 2);
    assert_eq!((viewport.pixel_of(&cell), viewport.cell_at((139.0, 41.0))), ((135.0, 45.0), cell));
    // The wall s2 = 2 s1 runs through the middle (5, 45) of the cell in column 0 and row 4.
    let outline = |state: State| Outline::of_fan(&state, &state.fan().unwrap());
    let walls = outline(super::open("m=1,1;2,1")).walls;
    let [from, to] = viewport.wall(&walls[0]).unwrap();
    for (found, expected) in [(from.0, 0.0), (from.1, 35.0), (to.0, 32.5), (to.1, 100.0)] {
        assert!((found - expected).abs() < 1e-3, "{found} against {expected}");
    }
    assert_eq!(viewport.wall(&walls[1]), None);
}

#[test]
fn zooming_keeps_its_anchor_and_always_moves() {
    let window = Window::new(Point::new(100, 200), 40.into());
    assert_eq!(window.zoomed(0.5, (0.5, 0.25)), Window::new(Point::new(110, 205), 20.into()));
    assert_eq!(window.zoomed(1.001, (0.0, 0.0)).span, 41.into());
    assert_eq!(window.moved(1.0, (0.0, 0.0), (9.0, 0.25)).confined(&[Column::new(1, 1)]).origin, Point::new(0, 190));
    assert!(far_viewport().window.zoomed(1e9, (0.5, 0.5)).zoomed(1.0001, (0.5, 0.5)).span > ten_to(10));
}

#[test]
fn a_short_axis_has_two_ticks_to_show_its_scale() {
    let ticks = |first: i32, length: i32, wanted| Axis::over_cells("s", &first.into(), &length.into(), wanted).ticks;
    assert_eq!(ticks(0, 44, 2).into_iter().map(|(_, label)| label).collect::<Vec<_>>(), ["0", "20", "40"]);
    for first in [-37, 0, 1, 51] {
        for length in 4..300 {
            for wanted in 0..5 {
                let in_frame = 1.0 - 2.0 / f64::from(length);
                let count = ticks(first, length, wanted).iter().filter(|(at, _)| *at < in_frame).count();
                assert!(count >= 2, "{length} cells from {first}, {wanted} ticks wanted");
            }
        }
    }
}

#[test]
fn labels_stay_short() {
    let labels =
        |axis: Axis| (axis.title, axis.ticks.into_iter().map(|(_, label)| label).collect::<Vec<_>>().join(" "));
    assert_eq!(labels(Axis::over_cells("s", &0.into(), &ten_to(9), 4)), ("s".into(), "0 5×10⁸".into()));
    assert_eq!(
        labels(Axis::over_cells("s", &(ten_to(12) - 3), &20.into(), 4)),
        ("s − 1000000000000".into(), "+0 +5 +10 +15".into())
    );
    assert_eq!([short(-0.125, 0), short(250_000.0, 0), short(1.0, 3322)], ["−0.125", "250000", "1.05×10¹⁰⁰⁰"]);
}
