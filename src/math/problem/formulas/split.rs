//! The share of a corner whose index is far larger than its period.
//!
//! The cone is split once. Its pieces' offsets depend on the letters only through their class modulo the corner's
//! period, so on each class the share is a polynomial. A lattice polytope has a single class, whatever its indices.

use super::field_work::FieldWork;
use crate::math::budget::{MAX_PERIOD, Meter, Metered, index};
use crate::math::lattice::{Character, Triangular, galois_classes};
use crate::math::number::modular::Residues;
use crate::math::number::{Int, prime_factors, primitive_part, vector};
use crate::math::polytope::estimates::{self, CONE_OVERHEAD};
use crate::math::polytope::todd::{Series, Todd};
use crate::math::polytope::{Cone, Dictionary, Splitter};

/// The letters' values, modulo those that move a corner by an integer vector.
pub struct Classes {
    pub number: i64,
    /// Each class has just one point whose letters are nonnegative and below these.
    sides: Vec<i64>,
    /// Generators of the classes' characters, modulo `number`, laid end to end.
    characters: Vec<i64>,
}

impl Classes {
    /// `None` if there are too many for any table.
    pub fn new(corner: &Dictionary) -> Option<Self> {
        let (letters, modulus) = (corner.values(0).len() - 2, &corner.determinant);
        let group = Triangular::new((0..corner.basic.len()).map(|i| &corner.values(i)[1..=letters]), letters, modulus);
        let number = group.order(modulus);
        let side = |(j, row): (usize, &Option<Vec<Int>>)| {
            row.as_ref().map_or(Some(1), |row| modulus.exact_div(&row[j]).small())
        };
        let entries = group.proper_rows().flat_map(|(_, row)| row);
        Some(Self {
            number: number.small().filter(|&number| number <= MAX_PERIOD)?,
            sides: group.rows.iter().enumerate().map(side).collect::<Option<_>>()?,
            characters: entries.map(|entry| (entry * &number).exact_div(modulus).small()).collect::<Option<_>>()?,
        })
    }

    /// The letters' values in the class with this number.
    fn point(&self, mut class: i64) -> impl Iterator<Item = i64> {
        self.sides.iter().map(move |side| {
            let digit = class % side;
            class /= side;
            digit
        })
    }

    /// The phases of the waves that a function of the classes can have.
    pub fn phases(&self) -> impl Iterator<Item = Character> + use<> {
        galois_classes(&self.characters, self.sides.len(), self.number)
            .into_iter()
            .map(|class| class.least_conjugate(0))
    }

    /// The wave of one phase in each of some functions, which are given end to end by their values on the classes.
    ///
    /// It is the mean over the classes `g` of `c(phase · (p − g))` times the value at `g`, for Ramanujan's sum `c`.
    pub fn wave(&self, phase: &Character, functions: &[Residues], todd: &mut Todd) -> Vec<Residues> {
        let (f, n, number) = (todd.field, index(phase.order), index(self.number));
        let mut tables = vec![Residues::default(); functions.len() / number * n];
        for class in 0..self.number {
            let products = self.point(class).zip(&phase.exponents).map(|(value, exponent)| value * exponent);
            let residue = index(products.sum::<i64>() % phase.order);
            for (table, values) in tables.chunks_mut(n).zip(functions.chunks(number)) {
                table[residue] = f.add(table[residue], values[index(class)]);
            }
        }
        let folded = |table: &[Residues], width: usize| {
            let mut sums = vec![Residues::default(); width];
            table.chunks(width).for_each(|block| f.accumulate(&mut sums, block, true));
            sums
        };
        for table in tables.chunks_mut(n) {
            primitive_part(table, folded, |entry, prime, &sum| {
                *entry = f.sub(f.mul(*entry, f.natural(prime as u64)), sum);
            });
        }
        let mean = f.mul(todd.reciprocal(number), f.natural(n as u64));
        let weight = prime_factors(n).fold(mean, |weight, prime| f.mul(weight, todd.reciprocal(prime)));
        tables.into_iter().map(|entry| f.mul(entry, weight)).collect()
    }
}

/// For each field, the coefficient of `u^l / l!` on each class, by rising `l`. `None` if the form is level on an edge.
pub fn by_class(
    corner: &Dictionary,
    classes: &Classes,
    fields: &mut [FieldWork],
    series: &mut Series,
    meter: &mut Meter,
) -> Metered<Option<Vec<Vec<Residues>>>> {
    let (d, modulus, number) = (corner.free.len(), &corner.determinant, index(classes.number));
    meter.admit(super::estimates::residues((d + 1).saturating_mul(number).saturating_mul(3 * fields.len())))?;
    let mut tables = vec![vec![Residues::default(); (d + 1) * number]; fields.len()];
    let (whole, obstacles) = Cone::at_corner(corner, meter)?;
    let mut splitter = Splitter::new(Some(CONE_OVERHEAD));
    splitter.start(whole);
    let (at_origin, mut rates) = (&corner.form()[corner.form().len() - 1], Vec::new());
    while let Some(piece) = splitter.next(modulus, meter)? {
        if piece.rates.iter().any(Int::is_zero) {
            return Ok(None);
        }
        for class in 0..classes.number {
            let sides: Vec<Int> = [0].into_iter().chain(classes.point(class)).chain([1]).map(Int::from).collect();
            meter.spend(super::estimates::one_class(&piece))?;
            if obstacles.iter().any(|form| !vector::dot(form, &sides).modulo(modulus).is_zero()) {
                continue;
            }
            let cone = piece.at(&sides, modulus);
            let characters = cone.classes(modulus);
            meter.afford(estimates::cone_sum(&cone, corner, &characters, fields.len()))?;
            meter.spend(super::estimates::inverses(characters.len() * fields.len()))?;
            for (work, table) in fields.iter_mut().zip(&mut tables) {
                let f = work.todd.field;
                let (exponent, scale) = cone.in_field(&f, at_origin, modulus, &mut rates);
                for Character { order, exponents } in &characters {
                    let below = f.mul(work.todd.expand(series, &rates, *order, &exponents[..d], &meter.budget)?, scale);
                    let mut weight = work.inverse(if cone.is_subtracted { f.neg(below) } else { below });
                    work.todd.shift(series, exponent);
                    for (power, row) in table.chunks_mut(number).enumerate().take(series.poles() + 1) {
                        let share = f.mul(weight, series.principal(&f, power, index(exponents[d])));
                        (row[index(class)], weight) = (f.add(row[index(class)], share), f.mul(weight, scale));
                    }
                }
            }
        }
    }
    Ok(Some(tables))
}
