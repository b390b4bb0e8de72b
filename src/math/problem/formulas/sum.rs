//! Brion's sum over the corners, as waves in the letters, modulo primes.
//!
//! A corner's share is `(1/N) Σ_χ χ(s)^−1 · constant term in t of e^(t y·s) / Π_j (1 − χ(c_j) e^(t μ_j))`. With
//! `s = origin + Σ letter · step`, the exponent is `y_0 + u` for a linear form `u` in the letters, and `χ(s)` is a
//! constant times a character of the letters. So each class of characters gives a polynomial in `u` whose coefficients
//! depend on one phase.

use std::collections::BTreeMap;

use num_integer::Integer;

use super::estimates;
use super::field_work::FieldWork;
use super::sizes::Sizes;
use super::split::{self, Classes};
use crate::math::budget::{Meter, Metered, amount, index};
use crate::math::chambers;
use crate::math::lattice::{Character, Triangular, galois_classes};
use crate::math::number::Int;
use crate::math::number::modular::{Field, Lift, Residues};
use crate::math::polytope::todd::Series;
use crate::math::polytope::{self, Dictionary, dedekind};
use crate::math::quasi::{Graded, QuasiPolynomial, Wave};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Summing,
    /// The form is level along an edge, or there are too few primes. The walk goes on to learn the sizes.
    Spoilt,
    TooLong,
}

pub struct Sum {
    state: State,
    fields: Vec<FieldWork>,
    graded: Graded,
    /// The index in `Z^r` of the lattice of the columns, the steps and the origin. It divides every determinant.
    common_index: Int,
    /// For each phase and each field, a table of the period's length for each monomial up to some degree.
    waves: BTreeMap<Character, Vec<Vec<Residues>>>,
    /// How many more entries the periods may have between them.
    room: u64,
    longest: u64,
    /// The entries of all tables in all fields.
    held: usize,
    series: Series,
    words: Vec<i64>,
    table: Vec<Residues>,
}

impl Sum {
    pub fn new(first: &Dictionary, sizes: &Sizes, spare: u64, longest: u64, meter: &mut Meter) -> Metered<Self> {
        let (d, letters) = (first.free.len(), first.values(0).len() - 2);
        let fields = Lift::default().lacking(sizes.bits()) + spare;
        meter.afford(polytope::estimates::fields(fields, d).plus(chambers::estimates::monomials(letters, d)))?;
        let (modulus, rest) = (&first.determinant, first.without_first_side());
        let group = Triangular::new(rest.basic_rows(), d + letters + 1, modulus);
        Ok(Self {
            state: State::Summing,
            fields: (0..index(fields)).map(|position| FieldWork::new(Field::nth(position), d)).collect(),
            graded: Graded::new(letters, &(0..letters).collect::<Vec<_>>(), d),
            common_index: modulus.exact_div(&group.order(modulus)),
            waves: BTreeMap::new(),
            room: longest,
            longest,
            held: 0,
            series: Series::default(),
            words: Vec::new(),
            table: Vec::new(),
        })
    }

    pub fn is_too_long(&self) -> bool {
        self.state == State::TooLong
    }

    pub fn has_lost_primes(&self) -> bool {
        self.fields.iter().any(|work| Field::nonzero_lanes(work.divisors).contains(&false))
    }

    pub fn add_corner(&mut self, corner: &Dictionary, sizes: &Sizes, meter: &mut Meter) -> Metered<()> {
        let d = corner.free.len();
        if sizes.is_out_of_reach() || sizes.has_long_corner {
            self.state = State::TooLong;
        }
        let lacks_primes = Lift::default().lacking(sizes.bits()) > amount(self.fields.len());
        if self.state == State::Summing && (lacks_primes || corner.form()[..d].iter().any(Int::is_zero)) {
            self.state = State::Spoilt;
        }
        if self.state != State::Summing {
            return Ok(());
        }
        meter.spend(estimates::corner(corner, self.graded.factors.len(), self.fields.len()))?;
        for work in &mut self.fields {
            work.take_up(corner, &self.graded);
        }
        let order = corner.determinant.exact_div(&self.common_index);
        if order == Int::ONE {
            return self.add_class(
                corner,
                1,
                Character { order: 1, exponents: vec![0; corner.form().len() - 1] },
                meter,
            );
        }
        if order > estimates::MOST_UNSPLIT.into() {
            let Some(classes) = Classes::new(corner).filter(|classes| amount(classes.number) <= self.longest) else {
                self.state = State::TooLong;
                return Ok(());
            };
            if estimates::is_splitting_cheaper(&order, classes.number, d) {
                return self.add_split(corner, &classes, meter);
            }
        }
        let order = order.small().unwrap_or(1);
        meter.spend(estimates::characters(corner, order))?;
        // The exponents are those on the free columns, on the origin, and then on the letters.
        let mut generators = Vec::with_capacity(corner.basic.len() * corner.form().len());
        for row in corner.basic_rows() {
            let entries = row[..d].iter().chain(&row[row.len() - 1..]).chain(&row[d + 1..row.len() - 1]);
            let start = generators.len();
            generators.extend(
                entries.filter_map(|entry| entry.modulo(&corner.determinant).exact_div(&self.common_index).small()),
            );
            if generators[start..].iter().all(|&entry| entry == 0) {
                generators.truncate(start);
            }
        }
        let classes = galois_classes(&generators, corner.form().len() - 1, order);
        classes.into_iter().try_for_each(|class| self.add_class(corner, order, class, meter))
    }

    /// Adds one Galois class of a corner that has `characters` in all.
    fn add_class(&mut self, corner: &Dictionary, characters: i64, class: Character, meter: &mut Meter) -> Metered<()> {
        let d = corner.free.len();
        let stride = class.exponents[d + 1..].iter().fold(class.order, |common, exponent| common.gcd(exponent));
        let Character { order, exponents } = if stride < class.order { class.least_conjugate(d + 1) } else { class };
        let on_letters = exponents[d + 1..].iter().map(|exponent| exponent / stride).collect();
        let phase = Character { order: order / stride, exponents: on_letters };
        let (on_edges, period) = (&exponents[..d], index(phase.order));
        let degree = on_edges.iter().filter(|&&exponent| exponent == 0).count();
        if !self.make_room(&phase, degree, meter)? {
            return Ok(());
        }
        let mut in_words = None;
        if degree == 0 && order > 1 {
            meter.spend(polytope::estimates::dedekind_sum(order, d))?;
            in_words = dedekind::sum(order, on_edges, 0, &mut self.words).map(|(_, denominator)| denominator);
        }
        let entries = self.graded.starts[degree + 1] * period;
        meter.afford(estimates::class(order, on_edges, in_words.is_some(), entries, self.fields.len()))?;
        let places = || (0..phase.order).map(|residue| index((exponents[d] + stride * residue) % order));
        for (work, wave) in self.fields.iter_mut().zip(self.waves.get_mut(&phase).into_iter().flatten()) {
            meter.budget.tick(entries)?;
            let f = work.todd.field;
            let mut weight = work.reciprocal(characters);
            self.table.clear();
            if let Some(denominator) = in_words {
                weight = f.mul(weight, work.reciprocal(denominator));
                self.table.extend(places().map(|tau| f.mul(weight, f.of(&self.words[tau].into()))));
            } else {
                // The series is held over the rates of its poles, which are all rates but those of its units.
                let units = work.rates.iter().zip(on_edges).filter(|(_, exponent)| **exponent != 0);
                weight = units.fold(f.mul(weight, work.over_rates), |weight, (&rate, _)| f.mul(weight, f.neg(rate)));
                work.todd.expand(&mut self.series, &work.rates, order, on_edges, &meter.budget)?;
                work.todd.shift(&mut self.series, f.of(&corner.form()[corner.form().len() - 1]));
                for power in 0..=degree {
                    self.table.extend(places().map(|tau| f.mul(weight, self.series.principal(&f, power, tau))));
                }
            }
            work.spread(&self.table, period, &self.graded, wave);
        }
        Ok(())
    }

    fn add_split(&mut self, corner: &Dictionary, classes: &Classes, meter: &mut Meter) -> Metered<()> {
        let Some(tables) = split::by_class(corner, classes, &mut self.fields, &mut self.series, meter)? else {
            self.state = State::Spoilt;
            return Ok(());
        };
        let d = corner.free.len();
        for phase in classes.phases() {
            meter.spend(estimates::parting(classes.number, d, self.fields.len()))?;
            let fields = self.fields.iter_mut().zip(&tables);
            let mut parts: Vec<_> = fields.map(|(work, table)| classes.wave(&phase, table, &mut work.todd)).collect();
            // Most waves have a low degree, and only those rows need room.
            let period = index(phase.order);
            let is_used = |entry: &Residues| *entry != Residues::default();
            let Some(last) = parts.iter().filter_map(|part| part.iter().rposition(is_used)).max() else { continue };
            for part in &mut parts {
                part.truncate((last / period + 1) * period);
            }
            if !self.make_room(&phase, last / period, meter)? {
                return Ok(());
            }
            let waves = self.waves.get_mut(&phase).into_iter().flatten();
            for ((work, part), wave) in self.fields.iter().zip(&parts).zip(waves) {
                work.spread(part, period, &self.graded, wave);
            }
        }
        Ok(())
    }

    /// Gives a phase its tables up to `degree`, unless the periods would then be too long.
    fn make_room(&mut self, phase: &Character, degree: usize, meter: &mut Meter) -> Metered<bool> {
        if !self.waves.contains_key(phase) {
            let Some(room) = self.room.checked_sub(amount(phase.order)) else {
                self.state = State::TooLong;
                return Ok(false);
            };
            self.room = room;
            self.waves.insert(phase.clone(), vec![Vec::new(); self.fields.len()]);
        }
        let length = self.graded.starts[degree + 1].saturating_mul(index(phase.order));
        for wave in self.waves.get_mut(phase).into_iter().flatten().filter(|wave| wave.len() < length) {
            self.held = self.held.saturating_add(length - wave.len());
            meter.admit(estimates::residues(self.held))?;
            wave.resize(length, Residues::default());
        }
        Ok(true)
    }

    /// The waves, or `None` if the walk has to be made again.
    pub fn lifted(self, sizes: &Sizes, meter: &mut Meter) -> Metered<Option<QuasiPolynomial>> {
        let (mut lift, denominator) = (Lift::default(), sizes.denominator());
        for work in &self.fields {
            lift.extend(&work.todd.field, Field::nonzero_lanes(work.divisors), sizes.bits());
        }
        if self.state != State::Summing || lift.lacking(sizes.bits()) > 0 {
            return Ok(None);
        }
        let scales: Vec<Residues> = self.fields.iter().map(|work| work.todd.field.of(&denominator)).collect();
        let mut waves = Vec::new();
        for (phase, sums) in &self.waves {
            meter.keep(estimates::lifting(sums[0].len(), self.fields.len(), denominator.bits()))?;
            let residue =
                |field: usize, place: usize| self.fields[field].todd.field.mul(sums[field][place], scales[field]);
            let numerator = |place: usize| {
                meter.budget.tick(100 * scales.len())?;
                lift.integer(|field| residue(field, place))
            };
            waves.extend(Wave::from_numerators(phase, &self.graded, sums[0].len(), numerator, &denominator)?);
        }
        Ok(Some(waves.into_iter().collect()))
    }
}
