//! Names inside the plot, each on a plate that covers no wall and no other name.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::Figure;
use super::numbers::Numbers;
use super::pen::{Frame, Pen, rectangle, text_width};
use super::strokes::Stroke;
use crate::explorer::plot::pixels::{Pixel, Rectangle, distance};
use crate::math::number::Order;

#[derive(Clone, Copy)]
pub enum Trim {
    Plain,
    Underlined(RGBColor),
    Filled(RGBColor),
}

/// Where all cells show their numbers, the names stand between two rows.
pub struct Plates<'a> {
    pub pen: &'a Pen<'a>,
    pub figure: &'a Figure,
    pub numbers: Option<&'a Numbers<'a>>,
    pub strokes: &'a [Stroke],
    /// The square around the point's ring.
    pub ring: Option<Rectangle>,
    pub placed: Vec<Rectangle>,
}

impl Plates<'_> {
    pub fn is_free(&self, at: Pixel, half: Pixel) -> bool {
        let Frame { width, height, .. } = self.pen.frame;
        (half.0..=width - half.0).contains(&at.0)
            && (half.1..=height - half.1).contains(&at.1)
            && self.placed.iter().chain(&self.ring).all(|plate| !plate.overlaps(at, half))
            && self.strokes.iter().all(|stroke| !stroke.touches(at, half))
    }

    /// Puts a name at the first of `places` that is free and fit, in smaller type if need be. Says whether it could.
    pub fn offer(&mut self, name: &str, mut places: Vec<Pixel>, trim: Trim, is_fit: &dyn Fn(Pixel) -> bool) -> bool {
        const LEAST_TYPE: f64 = 7.5;
        let (pen, usual) = (self.pen, self.pen.theme.text + 1.0);
        // The numbers around the point are spared if they can be.
        let spared = (3.0 * self.figure.viewport.cell()).min(80.0) + usual;
        let ring = self.ring.as_ref().map(|ring| ring.at).filter(|_| self.numbers.is_none());
        places.order_by_key(|&at| ring.is_some_and(|ring| distance(ring, at) < spared));
        for (usual, &(x, y)) in
            [usual, 0.75 * usual].into_iter().flat_map(|size| places.iter().map(move |at| (size, at)))
        {
            let (y, room) = self.numbers.map_or((y, 1.4 * usual), |numbers| numbers.between_rows(y));
            let size = usual.min(room);
            let half = (text_width(name, size) / 2.0 + 3.0, room.min(1.4 * usual) / 2.0);
            if size >= LEAST_TYPE && is_fit((x, y)) && self.is_free((x, y), half) {
                let plate = rectangle((x - half.0, y - half.1), (x + half.0, y + half.1));
                pen.fill(&plate, pen.theme.paper.mix(0.92));
                match trim {
                    Trim::Plain => {}
                    Trim::Underlined(colour) => pen.path(&plate[..2], colour, 2.0),
                    Trim::Filled(colour) => {
                        pen.fill(&plate, colour.mix(0.32));
                        pen.path(&plate, colour, 1.0);
                    }
                }
                pen.text(name, (x, y), size, pen.theme.ink, HPos::Center);
                self.placed.push(Rectangle { at: (x, y), half });
                return true;
            }
        }
        false
    }
}
