//! A cone that is cut out one inequality at a time, and may hold whole lines or lose dimensions on the way.

use fixedbitset::FixedBitSet;

use super::estimates;
use super::hull::{Ray, cut};
use crate::math::budget::{Meter, Metered};
use crate::math::number::{Int, vector};

/// The vectors on which some forms are all nonnegative. Each is a sum of multiples of the lines and of nonnegative
/// multiples of the rays.
#[derive(Clone, Debug)]
pub struct Polyhedron {
    lines: Vec<Vec<Int>>,
    rays: Vec<Ray>,
    /// The forms that have cut something off.
    forms: Vec<Vec<Int>>,
}

impl Polyhedron {
    /// All vectors of this `length`.
    pub fn whole(length: usize) -> Self {
        Self { lines: (0..length).map(|at| vector::unit(length, at)).collect(), rays: Vec::new(), forms: Vec::new() }
    }

    pub fn rays(&self) -> impl Iterator<Item = &[Int]> {
        self.rays.iter().map(|ray| &ray.direction[..])
    }

    pub fn lines(&self) -> &[Vec<Int>] {
        &self.lines
    }

    /// Whether `form` is nonnegative throughout.
    pub fn satisfies(&self, form: &[Int]) -> bool {
        self.lines.iter().all(|line| vector::dot(form, line).is_zero())
            && self.rays().all(|ray| !vector::dot(form, ray).is_negative())
    }

    pub fn holds(&self, vector: &[Int]) -> bool {
        self.forms.iter().all(|form| !vector::dot(form, vector).is_negative())
    }

    /// Keeps the part where `form` is nonnegative.
    pub fn cut(&mut self, form: &[Int], meter: &mut Meter) -> Metered<()> {
        meter.spend(estimates::form_on_rays(form, self.rays.len() + self.lines.len()))?;
        if self.satisfies(form) {
            return Ok(());
        }
        meter.spend(20 * estimates::form_on_rays(form, self.rays.len() + self.lines.len()))?;
        let position = self.forms.len();
        self.forms.push(vector::primitive(form.to_vec()));
        self.rays.iter_mut().for_each(|ray| ray.zeros.grow(position + 1));
        let Some(crossing) = self.lines.iter().position(|line| !vector::dot(form, line).is_zero()) else {
            let values: Vec<Int> = self.rays().map(|ray| vector::dot(form, ray)).collect();
            return cut(&mut self.rays, &values, position, form.len() - self.lines.len(), meter);
        };
        // Half of that line becomes a ray, and everything else slides along it until the form is zero.
        let mut direction = self.lines.remove(crossing);
        if vector::dot(form, &direction).is_negative() {
            vector::negate(&mut direction);
        }
        let rate = vector::dot(form, &direction);
        for other in self.lines.iter_mut().chain(self.rays.iter_mut().map(|ray| &mut ray.direction)) {
            *other = vector::primitive(vector::combination(&rate, other, &vector::dot(form, &*other), &direction));
        }
        self.rays.iter_mut().for_each(|ray| ray.zeros.insert(position));
        let mut zeros = FixedBitSet::with_capacity(position + 1);
        zeros.insert_range(..position);
        self.rays.push(Ray { direction, zeros });
        Ok(())
    }

    /// Forms that are zero throughout. They cut out the span, but need not be independent.
    pub fn equations(&self) -> impl Iterator<Item = &[Int]> {
        (0..self.forms.len()).filter(|&form| self.is_equation(form)).map(|form| &self.forms[form][..])
    }

    /// One form for each facet. Where several give the same facet, it is the earliest.
    pub fn facets(&self) -> impl Iterator<Item = &[Int]> {
        let proper: Vec<usize> = (0..self.forms.len()).filter(|&form| !self.is_equation(form)).collect();
        let is_within = |a: usize, b: usize| self.rays.iter().all(|ray| !ray.zeros[a] || ray.zeros[b]);
        let gives_way = |a: usize, b: usize| is_within(a, b) && (b < a || !is_within(b, a));
        let facets: Vec<usize> = proper.iter().copied().filter(|&a| !proper.iter().any(|&b| gives_way(a, b))).collect();
        facets.into_iter().map(|form| &self.forms[form][..])
    }

    fn is_equation(&self, form: usize) -> bool {
        self.rays.iter().all(|ray| ray.zeros[form])
    }
}
