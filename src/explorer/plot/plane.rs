//! The plane through a point along two coordinates.

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use crate::math::budget::{Meter, QUICK_STEPS};
use crate::math::matrix::{Column, IntMatrix, Point};
use crate::math::number::{Int, vector};
use crate::math::polytope::Dictionary;

/// `a x + b y + c`, as `[a, b, c]`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Affine(pub [BigInt; 3]);

impl Affine {
    /// `L = β x − b y`.
    pub fn level(column: Column) -> Self {
        Self([column.beta, -column.b, 0].map(BigInt::from))
    }

    pub fn of_ints(entries: &[Int]) -> Self {
        Self([0, 1, 2].map(|position| entries[position].to_big()))
    }

    pub fn at(&self, point: &Point) -> BigInt {
        let [a, b, c] = &self.0;
        a * &point.s1 + b * &point.s2 + c
    }

    pub fn negated(&self) -> Self {
        Self(self.0.each_ref().map(|entry| -entry))
    }
}

/// Two coordinates vary, and the others are held fixed. But a row that is a combination of the rest has a coordinate
/// that follows theirs. If it were fixed too, the plane would leave the span of the columns, and `W` would be zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plane {
    pub axes: [usize; 2],
    /// A largest set of independent rows. The axes come first, if they are in it.
    pub free: Vec<usize>,
    /// Each dependent row, with the linear relation that gives it from the free rows. Its own coefficient is positive.
    pub following: Vec<(usize, Vec<Int>)>,
}

impl Plane {
    /// Without `axes`, the plane is along the first two independent rows.
    pub fn new(matrix: &IntMatrix, axes: Option<[usize; 2]>) -> Self {
        let mut order: Vec<usize> = axes.into_iter().flatten().collect();
        order.extend((0..matrix.height()).filter(|row| !axes.is_some_and(|axes| axes.contains(row))));
        let rows: Vec<Vec<Int>> = order.iter().map(|&row| matrix.rows()[row].clone()).collect();
        // If the relations are slow to find, all rows are taken as independent. At worst the plane is then blank.
        let found = Meter::default().allowing(QUICK_STEPS, |meter| Dictionary::of_any_point(&rows, meter));
        let in_place = |relation: Vec<Int>| {
            let last = relation.iter().rposition(|entry| !entry.is_zero())?;
            let mut form = vec![Int::ZERO; order.len()];
            order.iter().zip(&relation).for_each(|(&row, entry)| form[row] = entry.clone());
            Some((order[last], if relation[last].is_negative() { vector::negated(&form) } else { form }))
        };
        let mut following: Vec<_> =
            found.into_iter().flat_map(|(_, relations)| relations).filter_map(in_place).collect();
        let free: Vec<usize> =
            order.iter().copied().filter(|&row| following.iter().all(|other| other.0 != row)).collect();
        let axes = axes.unwrap_or(match free[..] {
            [first, second, ..] => [first, second],
            [only] if only > 0 => [0, only],
            _ => [0, 1],
        });
        following.retain(|(row, _)| !axes.contains(row));
        Self { axes, free, following }
    }

    /// The plane along two of so many letters, which are all independent.
    pub fn of_letters(letters: usize, axes: Option<[usize; 2]>) -> Self {
        let axes = axes.unwrap_or([0, 1]);
        let free = axes.into_iter().chain((0..letters).filter(|letter| !axes.contains(letter))).collect();
        Self { axes, free, following: Vec::new() }
    }

    /// Whether the two axes are independent rows. Otherwise `W` is zero off one line.
    pub fn is_full(&self) -> bool {
        self.free.starts_with(&self.axes)
    }

    /// The independent rows whose coordinates are held fixed.
    pub fn fixed(&self) -> impl Iterator<Item = usize> {
        self.free.iter().copied().filter(|row| !self.axes.contains(row))
    }

    /// A point's two plotted coordinates. One that it lacks is zero.
    pub fn shadow(&self, point: &[BigInt]) -> Point {
        let [s1, s2] = self.axes.map(|row| point.get(row).cloned().unwrap_or_default());
        Point { s1, s2 }
    }

    /// The point at `cell` in the plane through `base`.
    pub fn lift(&self, base: &[Int], cell: &Point) -> Vec<Int> {
        let mut point = base.to_vec();
        for (row, value) in self.axes.into_iter().zip([&cell.s1, &cell.s2]).filter(|&(row, _)| row < base.len()) {
            point[row] = value.into();
        }
        self.settle(&mut point);
        point
    }

    /// Makes the coordinates that follow agree with the others. One that would not be whole is rounded, and `W` is 0.
    pub fn settle(&self, point: &mut [Int]) {
        for (row, relation) in &self.following {
            point[*row] = Int::ZERO;
            point[*row] = (-&vector::dot(relation, &*point)).div_floor(&relation[*row]);
        }
    }

    /// A positive multiple of `form` in the plane through `base`, as the coefficients of `x`, `y` and 1.
    /// The form may end in a constant.
    pub fn restrict(&self, form: &[Int], base: &[Int]) -> Vec<Int> {
        let mut form = form.to_vec();
        for (row, relation) in &self.following {
            form = vector::combination(&relation[*row], &form, &form[*row], relation);
        }
        let held = vector::dot(self.fixed().map(|row| &form[row]), self.fixed().map(|row| &base[row]));
        let [a, b, constant] =
            [self.axes[0], self.axes[1], base.len()].map(|k| form.get(k).cloned().unwrap_or(Int::ZERO));
        vector::primitive(vec![a, b, &held + &constant])
    }
}
