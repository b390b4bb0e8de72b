//! Plane geometry in pixels, for drawing and for finding what a pointer is on.

pub type Pixel = (f64, f64);

pub fn distance(a: Pixel, b: Pixel) -> f64 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

pub fn edges(polygon: &[Pixel]) -> impl Iterator<Item = (Pixel, Pixel)> {
    polygon.iter().copied().zip(polygon.iter().copied().cycle().skip(1))
}

/// The place that lies a `share` of the way along a segment.
pub fn along(from: Pixel, to: Pixel, share: f64) -> Pixel {
    (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share)
}

/// Whether a convex polygon, whose corners go by rising angle, holds a place.
pub fn holds(polygon: &[Pixel], at: Pixel) -> bool {
    edges(polygon).all(|(a, b)| (b.0 - a.0) * (at.1 - a.1) - (b.1 - a.1) * (at.0 - a.0) >= 0.0)
}

/// The distance of a place from a segment.
pub fn gap([from, to]: [Pixel; 2], at: Pixel) -> f64 {
    let (along, offset) = ((to.0 - from.0, to.1 - from.1), (at.0 - from.0, at.1 - from.1));
    let share =
        ((along.0 * offset.0 + along.1 * offset.1) / (along.0.powi(2) + along.1.powi(2)).max(1e-9)).clamp(0.0, 1.0);
    (offset.0 - share * along.0).hypot(offset.1 - share * along.1)
}

/// The polygon's area and centre of mass.
pub fn centre(polygon: &[Pixel]) -> (f64, Pixel) {
    let (area, x, y) = edges(polygon).fold((0.0, 0.0, 0.0), |(area, x, y), (a, b)| {
        let cross = a.0 * b.1 - b.0 * a.1;
        (area + cross, x + (a.0 + b.0) * cross, y + (a.1 + b.1) * cross)
    });
    (area.abs() / 2.0, (x / (3.0 * area), y / (3.0 * area)))
}

/// An upright rectangle, by its middle and half of its width and height.
pub struct Rectangle {
    pub at: Pixel,
    pub half: Pixel,
}

impl Rectangle {
    pub fn overlaps(&self, at: Pixel, half: Pixel) -> bool {
        (at.0 - self.at.0).abs() < half.0 + self.half.0 && (at.1 - self.at.1).abs() < half.1 + self.half.1
    }
}
