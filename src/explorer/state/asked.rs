//! The state while a problem is shown in its own terms. The point's coordinates are then the values of its letters.

use num_bigint::BigInt;

use super::posed::{FIRST_VALUE, Posed};
use super::wording::Phrasing;
use super::{LayerKind, Panel, State, View, Writing};
use crate::explorer::plot::sweep::Sweep;
use crate::explorer::shape::MOST_DIMENSIONS;

/// What the large picture shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Heatmap,
    /// The counts along the one coordinate or letter.
    Chart,
    /// A problem's own polytope.
    Shape,
    /// The solutions of a problem that has no letter, and too many dimensions to draw.
    List,
}

impl State {
    /// The problem, if it is shown in its own terms.
    pub fn asked(&self) -> Option<&Posed> {
        self.posed.as_ref().filter(|_| self.view != View::Matrix)
    }

    pub fn phrasing(&self) -> Option<&Phrasing> {
        self.asked()?.wording.phrasing(self.view)
    }

    pub fn stage(&self) -> Stage {
        match self.phrasing().map(|own| (own.letters.len(), own.dimension)) {
            None if self.is_scalar() => Stage::Chart,
            None | Some((2.., _)) => Stage::Heatmap,
            Some((1, dimension)) if dimension > MOST_DIMENSIONS => Stage::Chart,
            Some((_, dimension)) if dimension > MOST_DIMENSIONS => Stage::List,
            Some(_) => Stage::Shape,
        }
    }

    /// A problem's panels, with the one that opens first at their head.
    pub(super) fn own_panels(&self) -> &'static [Panel] {
        match self.stage() {
            Stage::Heatmap => &[Panel::Shape, Panel::Formula, Panel::Solutions],
            Stage::Chart => &[Panel::Formula, Panel::Solutions, Panel::Shape],
            Stage::Shape if self.coordinates() == 1 => &[Panel::Formula, Panel::Solutions],
            Stage::Shape => &[Panel::Solutions],
            Stage::List => &[Panel::Shape],
        }
    }

    /// Shows the problem in its own terms. A letter that the view `before` had too keeps its value.
    pub(super) fn ask(&mut self, view: View, before: &Self) {
        let has_view = self.posed.as_ref().is_some_and(|posed| posed.wording.phrasing(view).is_some());
        self.view = if has_view { view } else { View::Problem };
        let (known, values) = (before.phrasing().map_or(&[][..], |old| &old.letters), before.point());
        let first = if self.view == View::Dilated { 1 } else { FIRST_VALUE };
        let value = |name: &String| match known.iter().position(|old| old == name) {
            Some(position) if (before.view == View::Dilated) == (self.view == View::Dilated) => {
                values[position].clone()
            }
            _ => first.into(),
        };
        let letters = self.phrasing().map_or(&[][..], |phrasing| &phrasing.letters);
        let is_alike = before.asked().is_some() && known == letters;
        self.typed_point = letters.iter().map(value).collect();
        if !is_alike {
            (self.window, self.axes) = (None, None);
        }
        (self.solution, self.cut, self.chamber, self.parent) = (None, None, None, None);
    }

    /// The view for a problem that has just been typed over the one `before`. A choice made for that one stays.
    pub(super) fn view_after(&self, before: &Self) -> View {
        let has_choice =
            |state: &Self| state.posed.as_ref().is_some_and(|own| own.wording.phrasing(View::InLetters).is_some());
        match &self.posed {
            _ if before.view == View::Dilated || (has_choice(before) && has_choice(self)) => before.view,
            Some(posed) => posed.wording.first_view,
            None => View::Matrix,
        }
    }

    /// Forgets the selections that only a matrix has.
    pub(super) fn drop_foreign(&mut self) {
        (self.terms, self.wall, self.facet, self.column, self.entry) = (None, None, None, None, None);
        (self.row, self.general, self.chamber, self.parent) = (None, false, None, None);
        (self.simplices, self.slice) = Default::default();
        if self.stage() != Stage::Heatmap {
            (self.window, self.scale, self.shows_all_numbers, self.layer) = Default::default();
        }
        if self.coordinates() == 0 {
            self.writing = Writing::default();
        }
        if !self.has_layer(self.layer) {
            self.layer = LayerKind::Count;
        }
    }

    pub fn has_layer(&self, layer: LayerKind) -> bool {
        self.asked().is_none() || matches!(layer, LayerKind::Count | LayerKind::Chambers)
    }

    /// The values that a letter's slider and chart run over. They change only when the letter leaves them.
    pub fn letter_range(&self, letter: usize) -> Sweep {
        let (value, is_dilation) = (&self.point()[letter], self.phrasing().is_some_and(|own| own.is_dilation));
        let least = |most: i64| if is_dilation { -most / 3 } else { 0 };
        let fits = |&most: &i64| (BigInt::from(least(most))..=(most * 3 / 4).into()).contains(value);
        match [12, 40, 150].into_iter().find(fits) {
            Some(most) => Sweep::between(least(most).into(), &most.into()),
            None => Sweep::between(value - 60, &(value + 60)),
        }
    }
}
