//! A polynomial in any number of coordinates, whose coefficients depend on one phase.

use std::sync::Arc;

use super::Graded;
use crate::math::budget::{Metered, Overrun, index};
use crate::math::lattice::Character;
use crate::math::number::{Int, add_multiple, scale, vector};

/// `Σ numerators[phase · s mod period] · s^powers / denominator`, over its monomials.
#[derive(Clone, Debug)]
pub struct Wave {
    pub period: i64,
    /// One coefficient for each coordinate.
    pub phase: Vec<i64>,
    /// It may be negative, so that a wave and its negative share their tables.
    pub denominator: Int,
    monomials: Arc<Monomials>,
}

/// They come by falling degree, then in falling lexicographic order. None is zero throughout.
#[derive(Debug, Default)]
struct Monomials {
    /// The powers of some monomials, end to end. The waves of a large matrix share one such list.
    list: Arc<[u16]>,
    /// Where the powers of each of this wave's monomials begin in the list.
    starts: Vec<u32>,
    /// One table of the period's length for each, end to end.
    tables: Vec<Int>,
}

/// A wave's monomials descend in this.
pub fn order(powers: &[u16]) -> (usize, &[u16]) {
    (powers.iter().map(|&power| usize::from(power)).sum(), powers)
}

impl Wave {
    /// The wave in lowest terms. The monomials are given in its order, and those whose table is zero are left out.
    pub fn new(
        period: i64,
        phase: Vec<i64>,
        monomials: impl IntoIterator<Item = (impl AsRef<[u16]>, Vec<Int>)>,
        denominator: &Int,
    ) -> Self {
        let (mut list, mut starts, mut tables) = (Vec::new(), Vec::new(), Vec::new());
        for (powers, mut table) in monomials.into_iter().filter(|(_, table)| !table.iter().all(Int::is_zero)) {
            starts.push(u32::try_from(list.len()).expect("the budget admits no list of 8 GB"));
            list.extend(powers.as_ref());
            tables.append(&mut table);
        }
        Self::reduced(period, phase, Monomials { list: list.into(), starts, tables }, denominator)
    }

    /// The wave in lowest terms, unless it is zero. Its so many `entries` are one table of the period's length for each
    /// of the first monomials of `graded`, and `numerator` gives the one at each place.
    pub fn from_numerators(
        phase: &Character,
        graded: &Graded,
        entries: usize,
        numerator: impl Fn(usize) -> Metered<Int>,
        denominator: &Int,
    ) -> Metered<Option<Self>> {
        let (period, mut starts, mut tables) = (index(phase.order), Vec::new(), Vec::new());
        for monomial in (0..entries / period).rev() {
            for place in monomial * period..(monomial + 1) * period {
                tables.push(numerator(place)?);
            }
            if tables[tables.len() - period..].iter().all(Int::is_zero) {
                tables.truncate(tables.len() - period);
            } else {
                starts.push(u32::try_from(monomial * graded.coordinates).map_err(|_| Overrun::Bytes)?);
            }
        }
        let (is_zero, monomials) = (starts.is_empty(), Monomials { list: graded.list.clone(), starts, tables });
        Ok((!is_zero).then(|| Self::reduced(phase.order, phase.exponents.clone(), monomials, denominator)))
    }

    /// `table · factor / denominator`, of degree 0. The longest tables are of this kind, so no gcd is taken of one.
    pub fn constant(period: i64, phase: Vec<i64>, mut table: Vec<Int>, factor: &Int, denominator: &Int) -> Self {
        let common = factor.gcd(denominator);
        scale(&mut table, &factor.exact_div(&common));
        let monomials = Monomials { list: phase.iter().map(|_| 0).collect(), starts: vec![0], tables: table };
        Self { period, phase, denominator: denominator.exact_div(&common), monomials: Arc::new(monomials) }
    }

    fn reduced(period: i64, phase: Vec<i64>, mut monomials: Monomials, denominator: &Int) -> Self {
        let common = denominator.common_divisor(&monomials.tables);
        if common != Int::ONE {
            monomials.tables.iter_mut().for_each(|entry| *entry = entry.exact_div(&common));
        }
        monomials.tables.shrink_to_fit();
        Self { period, phase, denominator: denominator.exact_div(&common), monomials: Arc::new(monomials) }
    }

    pub fn summands(&self) -> usize {
        self.monomials.starts.len()
    }

    /// A monomial's power of each coordinate, and its numerator for each value of the phase.
    pub fn monomial(&self, position: usize) -> (&[u16], &[Int]) {
        let (Monomials { list, starts, tables }, period) = (&*self.monomials, index(self.period));
        (&list[starts[position] as usize..][..self.phase.len()], &tables[position * period..][..period])
    }

    pub fn monomials(&self) -> impl Iterator<Item = (&[u16], &[Int])> {
        (0..self.summands()).map(|position| self.monomial(position))
    }

    pub fn degree(&self) -> usize {
        self.monomials().next().map_or(0, |(powers, _)| order(powers).0)
    }

    /// Which of each monomial's numerators holds at `point`.
    pub fn residue(&self, point: &[Int]) -> usize {
        let phase: Vec<Int> = self.phase.iter().map(|&entry| entry.into()).collect();
        index(vector::dot(&phase, point).modulo(&self.period.into()).small().unwrap_or(0))
    }

    /// The value times the denominator.
    pub fn numerator(&self, point: &[Int]) -> Int {
        let (residue, degree) = (self.residue(point), self.degree());
        let all: Vec<Vec<Int>> = point.iter().map(|s| s.powers(degree + 1)).collect();
        self.monomials().fold(Int::ZERO, |sum, (powers, table)| {
            let factors = powers.iter().zip(&all).map(|(&power, of)| &of[usize::from(power)]);
            &sum + &factors.fold(table[residue].clone(), |product, factor| &product * factor)
        })
    }

    pub fn is_same(&self, other: &Self) -> bool {
        let is_equal = |(a, b)| Int::compare_products([a, &other.denominator, b, &self.denominator]).is_eq();
        (self.period, &self.phase, self.summands()) == (other.period, &other.phase, other.summands())
            && self.monomials().zip(other.monomials()).all(|(a, b)| a.0 == b.0 && a.1.iter().zip(b.1).all(is_equal))
    }

    pub fn negated(&self) -> Self {
        Self { denominator: -&self.denominator, ..self.clone() }
    }

    /// The sum with a wave of the same phase.
    pub fn plus(&self, other: &Self) -> Self {
        if self.summands() == 0 || other.summands() == 0 {
            return if self.summands() == 0 { other } else { self }.clone();
        }
        let denominator = self.denominator.lcm(&other.denominator);
        let mut both =
            [self, other].map(|wave| (denominator.exact_div(&wave.denominator), wave.monomials().peekable()));
        let sums = std::iter::from_fn(|| {
            let (_, next) = both.iter_mut().filter_map(|(_, rest)| Some(order(rest.peek()?.0))).max()?;
            let mut sum = vec![Int::ZERO; index(self.period)];
            for (weight, rest) in &mut both {
                rest.next_if(|(powers, _)| *powers == next).inspect(|(_, table)| add_multiple(&mut sum, weight, table));
            }
            Some((next, sum))
        });
        Self::new(self.period, self.phase.clone(), sums, &denominator)
    }
}
