//! Convex regions of the letters' values.
//!
//! A form has a coefficient for each letter and then a constant. A point has the letters' numerators and then their
//! positive denominator, so a region is a cone with one more dimension.

use crate::math::budget::{Meter, Metered};
use crate::math::number::{Int, Order, add_multiple, vector};
use crate::math::polytope::{Polyhedron, generic_weights};

#[derive(Clone, Debug)]
pub struct Region {
    cone: Polyhedron,
    pub letters: usize,
}

/// The form that holds at the same integer points as `form ≥ 0`, and comes as close to them as it can.
fn tightened(form: &[Int]) -> Vec<Int> {
    let divisor = vector::content(&form[..form.len() - 1]).max(Int::ONE);
    form.iter().map(|entry| entry.div_floor(&divisor)).collect()
}

/// The form that holds at just those integer points where `form ≥ 0` fails.
pub fn complement(form: &[Int]) -> Vec<Int> {
    let mut opposite = vector::negated(form);
    opposite[form.len() - 1] -= &Int::ONE;
    tightened(&opposite)
}

impl Region {
    /// The region of so many `letters` where all `forms` are nonnegative.
    pub fn new(letters: usize, forms: &[Vec<Int>], meter: &mut Meter) -> Metered<Self> {
        let mut region = Self { cone: Polyhedron::whole(letters + 1), letters };
        region.cut(&vector::unit(letters + 1, letters), meter)?;
        region.within(forms, meter)
    }

    pub fn cut(&mut self, form: &[Int], meter: &mut Meter) -> Metered<()> {
        self.cone.cut(form, meter)
    }

    /// The part where all `forms` are nonnegative.
    pub fn within(mut self, forms: &[Vec<Int>], meter: &mut Meter) -> Metered<Self> {
        forms.iter().try_for_each(|form| self.cut(form, meter))?;
        Ok(self)
    }

    pub fn is_empty(&self) -> bool {
        self.cone.rays().all(|ray| ray[self.letters].is_zero())
    }

    pub fn holds(&self, point: &[Int]) -> bool {
        self.cone.holds(point)
    }

    /// Whether `form` is nonnegative throughout.
    pub fn satisfies(&self, form: &[Int]) -> bool {
        self.cone.satisfies(form)
    }

    /// A point of a region that is not empty. It is on no facet, and is unlikely to be on any wall that crosses it.
    pub fn inner_point(&self) -> Vec<Int> {
        let mut point = vec![Int::ZERO; self.letters + 1];
        let generators = self.cone.rays().chain(self.cone.lines().iter().map(Vec::as_slice));
        generators.zip(generic_weights(10, 1)).for_each(|(along, times)| add_multiple(&mut point, &times, along));
        point
    }

    /// The fewest forms that cut it out. An equation comes as two opposite forms, after the facets.
    pub fn forms(&self) -> Vec<Vec<Int>> {
        // Each equation is solved for its first letter, which then appears in no other form.
        let mut equations: Vec<(usize, Vec<Int>)> = Vec::new();
        let without = |form: &[Int], (letter, equation): &(usize, Vec<Int>)| {
            vector::primitive(vector::combination(&equation[*letter], form, &form[*letter], equation))
        };
        for form in self.cone.equations() {
            let form = equations.iter().fold(form.to_vec(), |form, equation| without(&form, equation));
            if let Some(letter) = form.iter().position(|entry| !entry.is_zero()) {
                let solved = (letter, if form[letter].is_negative() { vector::negated(&form) } else { form });
                for (_, earlier) in &mut equations {
                    *earlier = without(earlier, &solved);
                }
                equations.push(solved);
            }
        }
        let reduced = |form: &[Int]| equations.iter().fold(form.to_vec(), |form, equation| without(&form, equation));
        let mut forms: Vec<Vec<Int>> = self.cone.facets().map(reduced).collect();
        forms.retain(|form| !form[..self.letters].iter().all(Int::is_zero));
        forms.order_by(|a, b| b.cmp(a));
        forms.extend(equations.into_iter().flat_map(|(_, form)| [vector::negated(&form), form]));
        forms
    }

    /// The region with each facet moved in until it meets the lattice. It has the same integer points.
    pub fn tightened(&self, meter: &mut Meter) -> Metered<Self> {
        let forms: Vec<Vec<Int>> = self.forms().iter().map(|form| tightened(form)).collect();
        if self.is_empty() { Ok(self.clone()) } else { Self::new(self.letters, &forms, meter) }
    }

    /// Disjoint regions that hold just those of its integer points where one of the `forms` is negative.
    pub fn outside(mut self, forms: &[Vec<Int>], meter: &mut Meter) -> Metered<Vec<Self>> {
        let mut parts = Vec::new();
        for form in forms {
            if !self.is_empty() && !self.satisfies(form) {
                parts.push(self.clone().within(&[complement(form)], meter)?);
                self.cut(form, meter)?;
            }
        }
        parts.retain(|part| !part.is_empty());
        Ok(parts)
    }

    /// Whether the `others`, each given by its forms, are seen to hold all its integer points between them.
    /// A sliver that is left over counts against that even if it has no such point.
    pub fn is_covered_by<'a>(
        &self,
        others: impl IntoIterator<Item = &'a [Vec<Int>]>,
        meter: &mut Meter,
    ) -> Metered<bool> {
        let mut left = vec![self.clone()];
        for forms in others {
            for part in std::mem::take(&mut left) {
                if part.clone().within(forms, meter)?.is_empty() {
                    left.push(part);
                } else {
                    left.extend(part.outside(forms, meter)?);
                }
            }
        }
        Ok(left.is_empty())
    }

    /// The dimension of the cone of directions in which it has no end.
    pub fn open_directions(&self) -> usize {
        let directions = self.cone.rays().filter(|ray| ray[self.letters].is_zero());
        let mut basis: Vec<Vec<Int>> = Vec::new();
        for direction in directions.chain(self.cone.lines().iter().map(Vec::as_slice)) {
            let rest = basis.iter().fold(direction.to_vec(), |rest, known| {
                let lead = known.iter().position(|entry| !entry.is_zero()).unwrap_or(0);
                vector::primitive(vector::combination(&known[lead], &rest, &rest[lead], known))
            });
            basis.extend(Some(rest).filter(|rest| !rest.iter().all(Int::is_zero)));
        }
        basis.len()
    }

    /// A key that puts regions in an order that follows the letters: by their open directions, then by their corners.
    pub fn place(&self) -> [Vec<Vec<Int>>; 2] {
        let (open, corners): (Vec<&[Int]>, Vec<&[Int]>) = self.cone.rays().partition(|ray| ray[self.letters].is_zero());
        [open, corners].map(|rays| {
            let rounded = |ray: &[Int]| {
                let denominator = ray[self.letters].clone().max(Int::ONE);
                ray.iter().map(|entry| entry.div_floor(&denominator)).collect()
            };
            let mut rays: Vec<Vec<Int>> = rays.into_iter().map(rounded).collect();
            rays.order();
            rays
        })
    }
}
