//! The rays and facets of a pointed cone, by Motzkin's double description.

use fixedbitset::FixedBitSet;

use super::estimates;
use crate::math::budget::{Cost, Meter, Metered, amount};
use crate::math::number::{Int, vector};

#[derive(Clone, Debug)]
pub(super) struct Ray {
    pub direction: Vec<Int>,
    /// The positions of the forms that are zero on this ray, among those that have cut the cone so far.
    pub zeros: FixedBitSet,
}

/// The primitive rays of the cone where all `forms` are nonnegative, and the positions of the forms of its facets.
///
/// The forms lie on distinct hyperplanes. The first ones bound a simplicial cone with the given `edges`, each positive
/// on the edge in its own position.
pub fn rays_and_facets(
    edges: Vec<Vec<Int>>,
    forms: &[&[Int]],
    meter: &mut Meter,
) -> Metered<(Vec<Vec<Int>>, Vec<usize>)> {
    let rank = edges.len();
    let ray = |(own, edge): (usize, Vec<Int>)| {
        let mut zeros = FixedBitSet::with_capacity(forms.len());
        zeros.insert_range(..rank);
        zeros.remove(own);
        Ray { direction: vector::primitive(edge), zeros }
    };
    let mut rays: Vec<Ray> = edges.into_iter().enumerate().map(ray).collect();
    let (mut cutting, mut values): (Vec<usize>, Vec<Int>) = ((0..rank).collect(), Vec::new());
    for (position, form) in forms.iter().enumerate().skip(rank) {
        meter.spend(estimates::form_on_rays(form, rays.len()))?;
        values.clear();
        values.extend(rays.iter().map(|ray| vector::dot(*form, &ray.direction)));
        if values.iter().any(Int::is_negative) {
            cut(&mut rays, &values, position, rank, meter)?;
            cutting.push(position);
        }
    }
    meter.spend(estimates::facets(cutting.len(), rays.len()))?;
    // A form is a facet unless some other form is zero on all the rays on which it is.
    let is_within = |a: usize, b: usize| rays.iter().all(|ray| !ray.zeros[a] || ray.zeros[b]);
    let facets = cutting.iter().copied().filter(|&a| cutting.iter().all(|&b| a == b || !is_within(a, b))).collect();
    Ok((rays.into_iter().map(|ray| ray.direction).collect(), facets))
}

/// Cuts a cone by the form that has these `values` on its rays. The rays where it is negative are dropped, and a new
/// one is added on each edge along which it changes sign.
pub(super) fn cut(rays: &mut Vec<Ray>, values: &[Int], form: usize, rank: usize, meter: &mut Meter) -> Metered<()> {
    let mut added = Vec::new();
    let with_sign = |sign: fn(&Int) -> bool| (0..values.len()).filter(move |&k| sign(&values[k]));
    for inside in with_sign(Int::is_positive) {
        meter.spend(amount(8 * rays.len()))?;
        for outside in with_sign(Int::is_negative) {
            let (a, b) = (&rays[inside], &rays[outside]);
            if a.zeros.intersection_count(&b.zeros) + 2 < rank {
                continue;
            }
            meter.spend(amount(200 + 6 * rays.len()))?;
            let mut zeros = &a.zeros & &b.zeros;
            if rays.iter().filter(|ray| zeros.is_subset(&ray.zeros)).nth(2).is_none() {
                zeros.insert(form);
                let direction = vector::combination(&values[inside], &b.direction, &values[outside], &a.direction);
                meter.admit(Cost::of(0, amount((rays.len() + added.len()) * (rank + 6)), vector::bits(&direction)))?;
                added.push(Ray { direction: vector::primitive(direction), zeros });
            }
        }
    }
    with_sign(Int::is_zero).for_each(|k| rays[k].zeros.insert(form));
    let mut values = values.iter();
    rays.retain(|_| values.next().is_some_and(|value| !value.is_negative()));
    rays.append(&mut added);
    Ok(())
}
