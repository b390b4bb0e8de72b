//! Chamber formulas as waves, with a table for each period.
//!
//! On a chamber, `W` is the sum over its bases `σ` of
//!
//! `F_σ(s) = (1/|det D_σ|) Σ_χ χ(s)^−1 · constant term in t of e^(t y·s) / Π_{j∉σ} (1 − χ(c_j) e^(t μ_j))`,
//!
//! over the characters of `Z^r / D_σ Z^r`. Each Galois class of characters is summed by itself, modulo primes.

use std::collections::{BTreeMap, HashMap};

use super::Complex;
use super::bases::weigh;
use super::estimates::{self, ClassWork};
use crate::math::budget::{Budget, Cost, MAX_PERIOD, Meter, Metered, Overrun, Stoppable, amount, index, product};
use crate::math::lattice::{Character, galois_classes};
use crate::math::number::modular::{Field, Lift, PRIME_BITS, Residues};
use crate::math::number::{Constants, Int};
use crate::math::polytope::todd::{Series, Todd};
use crate::math::polytope::{self, Dictionary, generic_weights};
use crate::math::quasi::{Graded, QuasiPolynomial, Wave};

/// The holders of a class of characters: the bases on whose columns it is 1. Each comes with the class's exponents on
/// the other columns.
type Holders = Vec<(usize, Vec<i64>)>;

/// What all classes share.
struct Tools<'a> {
    budget: Budget<'a>,
    graded: Graded,
    constants: Constants,
    fields: Vec<Todd>,
    series: Series,
}

impl Complex<'_> {
    /// Each cell's formula.
    pub(super) fn waves(&mut self, meter: &mut Meter) -> Metered<Vec<QuasiPolynomial>> {
        let d = self.bases.all[0].dictionary.free.len();
        meter.admit(estimates::least_for_tables(self.table_length(), d))?;
        self.waves_of(&self.classes(meter)?, meter)
    }

    pub(super) fn waves_of(
        &mut self,
        classes: &BTreeMap<Character, Holders>,
        meter: &mut Meter,
    ) -> Metered<Vec<QuasiPolynomial>> {
        let (mut tools, cells_of) = self.prepared(meter)?;
        let planning = classes.values().flatten().map(|(basis, _)| estimates::planning(cells_of[*basis].len()));
        meter.keep(Cost::steps(planning.fold(0, u64::saturating_add)))?;
        // Every class is priced before any is worked out, so that a refusal comes at once.
        let plans = classes.iter().map(|(phase, holders)| Plan::new(self, phase, holders, &cells_of, &tools, meter));
        let plans: Vec<Plan<'_>> = plans.collect::<Metered<_>>()?;
        let total = plans.iter().map(|plan| plan.cost).fold(Cost::default(), Cost::plus);
        meter.admit(total.plus(Cost::bytes(plans.iter().map(|plan| plan.scratch).max().unwrap_or(0))))?;
        meter.keep(total)?;
        let (mut waves, mut done) = (vec![Vec::new(); self.cells.len()], 0);
        for plan in &plans {
            let each = plan.cost.steps / amount(plan.subsets.len());
            let sums = plan.sums(self, &mut tools, &mut || {
                done += each;
                meter.budget.report(done, total.steps);
            })?;
            for &(cell, subset) in &plan.uses {
                waves[cell].extend(sums[subset].clone());
            }
        }
        Ok(waves.into_iter().map(QuasiPolynomial::from_iter).collect())
    }

    /// Gives the bases a generic form. The result also has, for each basis, the cells that have it.
    fn prepared<'a>(&mut self, meter: &mut Meter<'a>) -> Metered<(Tools<'a>, Vec<Vec<usize>>)> {
        let first = &self.bases.all[0].dictionary;
        let (d, rank) = (first.free.len(), first.basic.len());
        let used: Vec<usize> =
            (0..self.matrix.height()).filter(|&k| (0..rank).any(|i| !first.values(i)[k].is_zero())).collect();
        meter.keep(estimates::monomials(rank, d))?;
        let mut seed = 0;
        while !weigh(&mut self.bases.dictionaries(), generic_weights(28, seed), meter)? {
            seed += 1;
        }
        let budget = meter.budget;
        let graded = Graded::new(self.matrix.height(), &used, d);
        let tools =
            Tools { budget, graded, constants: Constants::up_to(d), fields: Vec::new(), series: Series::default() };
        let mut cells_of = vec![Vec::new(); self.bases.all.len()];
        for (position, cell) in self.cells.iter().enumerate() {
            cell.bases.iter().for_each(|&basis| cells_of[basis].push(position));
        }
        Ok((tools, cells_of))
    }

    /// The classes by their phase, which is their exponents on the coordinates.
    fn classes(&self, meter: &mut Meter) -> Metered<BTreeMap<Character, Holders>> {
        let mut classes: BTreeMap<Character, Holders> = BTreeMap::new();
        for (number, basis) in self.bases.all.iter().enumerate() {
            let (dictionary, d) = (&basis.dictionary, basis.dictionary.free.len());
            let order = dictionary.determinant.small().filter(|&order| order <= MAX_PERIOD).ok_or(Overrun::Bytes)?;
            let entries = dictionary.basic_rows().flatten().filter_map(|entry| entry.modulo(&order.into()).small());
            for class in galois_classes(&entries.collect::<Vec<_>>(), dictionary.row(0).len(), order) {
                meter.keep(Cost::of(500, amount(d + 8), 0))?;
                let Character { order, mut exponents } = class.least_conjugate(d);
                classes
                    .entry(Character { order, exponents: exponents.split_off(d) })
                    .or_default()
                    .push((number, exponents));
            }
        }
        Ok(classes)
    }
}

/// How one class is summed over the cells.
struct Plan<'a> {
    phase: &'a Character,
    holders: &'a Holders,
    degree: usize,
    /// The distinct sets of holders that cells have, and which cell has which.
    subsets: Vec<Vec<usize>>,
    uses: Vec<(usize, usize)>,
    /// A denominator for every coefficient, and a bound on the length of the numerators.
    denominator: Int,
    bits: u64,
    /// How many holders' shares there is room to keep. The others are worked out again each time they are needed.
    kept: usize,
    cost: Cost,
    scratch: u64,
}

impl<'a> Plan<'a> {
    const MOST_SCRATCH: u64 = 80_000_000;

    fn new(
        complex: &Complex<'_>,
        phase: &'a Character,
        holders: &'a Holders,
        cells_of: &[Vec<usize>],
        tools: &Tools,
        meter: &mut Meter,
    ) -> Metered<Self> {
        let mut by_cell: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (position, (basis, _)) in holders.iter().enumerate() {
            cells_of[*basis].iter().for_each(|&cell| by_cell.entry(cell).or_default().push(position));
        }
        let (mut subsets, mut numbers) = (Vec::new(), HashMap::new());
        let mut number = |subset: Vec<usize>| {
            *numbers.entry(subset).or_insert_with_key(|subset| {
                subsets.push(subset.clone());
                subsets.len() - 1
            })
        };
        let uses: Vec<(usize, usize)> = by_cell.into_iter().map(|(cell, subset)| (cell, number(subset))).collect();
        let degree = holders[0].1.iter().filter(|&&exponent| exponent == 0).count();
        let (denominator, bits) = bounds(complex, phase.order, holders, degree, &tools.constants);

        meter.budget.tick(100 * (holders.len() + uses.len()))?;
        let fields = Lift::default().lacking(bits.saturating_sub(PRIME_BITS));
        let entries = product([amount(tools.graded.starts[degree + 1]), amount(phase.order)]);
        let share = product([entries, fields, 16]);
        let kept = if subsets.len() == 1 { 0 } else { holders.len().min(index(Self::MOST_SCRATCH / share)) };
        let from_previous = subsets.windows(2).map(|pair| changes(&pair[0], &pair[1]).len().min(pair[1].len()));
        let additions = amount(subsets[0].len() + from_previous.sum::<usize>());
        let work = ClassWork {
            entries,
            bits,
            fields,
            series: polytope::estimates::series(phase.order, &holders[0].1).steps,
            shares: amount(kept) + additions * amount(holders.len() - kept) / amount(holders.len()),
            additions,
            waves: amount(subsets.len()),
            uses: amount(uses.len()),
        };
        meter.keep(Cost::of(0, amount(uses.len() + subsets.iter().map(Vec::len).sum::<usize>() / 2), 0))?;
        let (cost, scratch) = (work.cost(), product([share, amount(kept) + 4]));
        Ok(Self { phase, holders, degree, subsets, uses, denominator, bits, kept, cost, scratch })
    }

    /// The wave of each subset, unless it is zero.
    ///
    /// Numerators are far shorter than their bound, so the last prime that the bound needs can usually serve as the
    /// spare one. If its digit is not zero, the sums are made again with a prime that is truly spare.
    fn sums(&self, complex: &Complex<'_>, tools: &mut Tools, tick: &mut dyn FnMut()) -> Metered<Vec<Option<Wave>>> {
        self.sums_within(complex, tools, self.bits.saturating_sub(PRIME_BITS), tick).or_else(|overrun| match overrun {
            Overrun::Inconsistent => self.sums_within(complex, tools, self.bits, &mut || ()),
            _ => Err(overrun),
        })
    }

    /// The same, for numerators of up to `bits` bits. Each sum is made from the one before, where that is shorter.
    fn sums_within(
        &self,
        complex: &Complex<'_>,
        tools: &mut Tools,
        bits: u64,
        tick: &mut dyn FnMut(),
    ) -> Metered<Vec<Option<Wave>>> {
        let dictionary = |holder: usize| &complex.bases.all[self.holders[holder].0].dictionary;
        let mut lift = Lift::default();
        let mut fields = 0;
        while lift.lacking(bits) > 0 {
            if tools.fields.len() == fields {
                tools.fields.push(Todd::new(Field::nth(fields), dictionary(0).free.len()));
            }
            let f = &tools.fields[fields].field;
            let divisors = (0..self.holders.len())
                .map(dictionary)
                .flat_map(|own| own.form()[..own.free.len()].iter().chain([&own.determinant]));
            lift.extend(f, Field::nonzero_lanes(divisors.fold(f.one, |all, divisor| f.mul(all, f.of(divisor)))), bits);
            fields += 1;
        }
        let entries = tools.graded.starts[self.degree + 1] * index(self.phase.order);
        let (mut shares, mut sum) = (vec![Vec::new(); self.holders.len()], vec![Residues::default(); fields * entries]);
        let mut previous: &[usize] = &[];
        let mut waves = Vec::new();
        for subset in &self.subsets {
            let mut steps = changes(previous, subset);
            if steps.len() > subset.len() {
                sum.fill(Residues::default());
                steps = changes(&[], subset);
            }
            for (holder, is_added) in steps {
                if shares[holder].is_empty() {
                    shares[holder] = self.share(dictionary(holder), &self.holders[holder].1, fields, tools)?;
                }
                tools.budget.tick(sum.len())?;
                for ((sum, share), Todd { field, .. }) in
                    sum.chunks_mut(entries).zip(shares[holder].chunks(entries)).zip(&tools.fields)
                {
                    field.accumulate(sum, share, is_added);
                }
                if holder >= self.kept {
                    shares[holder] = Vec::new();
                }
            }
            previous = subset;
            let numerator = |place: usize| {
                tools.budget.tick(100 * fields)?;
                lift.integer(|field| sum[field * entries + place])
            };
            waves.push(Wave::from_numerators(self.phase, &tools.graded, entries, numerator, &self.denominator)?);
            tick();
        }
        Ok(waves)
    }

    /// One basis's numerators in each field: `y^α/α!` times the coefficient of `t^−|α|`, for each monomial `s^α`.
    fn share(
        &self,
        basis: &Dictionary,
        exponents: &[i64],
        fields: usize,
        tools: &mut Tools,
    ) -> Stoppable<Vec<Residues>> {
        let (graded, (slopes, y)) = (&tools.graded, basis.form().split_at(basis.free.len()));
        let mut share = Vec::with_capacity(fields * graded.starts[self.degree + 1] * index(self.phase.order));
        for todd in &mut tools.fields[..fields] {
            tools.budget.tick(share.capacity() / fields)?;
            let f = todd.field;
            let rates: Vec<Residues> = slopes.iter().map(|slope| f.neg(f.of(slope))).collect();
            let below = f.mul(
                todd.expand(&mut tools.series, &rates, self.phase.order, exponents, &tools.budget)?,
                f.of(&basis.determinant),
            );
            let tables = todd.principal_part(&mut tools.series);
            let over_powers = |y: &Int| (1..=self.degree).map(|power| f.mul(f.of(y), todd.reciprocal(power))).collect();
            let steps: Vec<Vec<Residues>> = y.iter().map(over_powers).collect();
            let mut values = vec![f.mul(f.of(&self.denominator), f.inverse(below))];
            for (table, range) in tables.iter().zip(graded.starts.windows(2)) {
                for monomial in range[0]..range[1] {
                    if let (1.., (earlier, coordinate)) = (monomial, graded.factors[monomial]) {
                        values.push(
                            f.mul(values[earlier], steps[coordinate][usize::from(graded.powers(earlier)[coordinate])]),
                        );
                    }
                    share.extend(table.iter().map(|&entry| f.mul(entry, values[monomial])));
                }
            }
        }
        Ok(share)
    }
}

/// The items by which two ascending lists differ, each with whether it is added on the way `from` one `to` the other.
fn changes(from: &[usize], to: &[usize]) -> Vec<(usize, bool)> {
    let lacking = |all: &[usize], item: &usize| all.binary_search(item).is_err();
    let added = to.iter().filter(|item| lacking(from, item)).map(|&item| (item, true));
    added.chain(from.iter().filter(|item| lacking(to, item)).map(|&item| (item, false))).collect()
}

/// A denominator for a wave of order `n` and degree `k`, and the most bits that a numerator over it can have.
///
/// The wave is a series in `∂` applied to a volume. With `u` columns where the character is not 1, the series has
/// denominators `Q_k n^(u+k)` and coefficients up to `n^(u+1) (n Σ|c_j|)^k`. Each of `k` derivatives of the volume
/// writes a coordinate in one of the bases, so it divides by a determinant and multiplies by at most `|D_σ^−1|`.
fn bounds(complex: &Complex<'_>, n: i64, holders: &Holders, k: usize, constants: &Constants) -> (Int, u64) {
    let (mut determinants, mut inverse) = (Int::ONE, Int::ONE);
    let norm = |entries: &mut dyn Iterator<Item = &Int>| entries.fold(Int::ZERO, |sum, entry| &sum + &entry.abs());
    for dictionary in holders.iter().map(|&(basis, _)| &complex.bases.all[basis].dictionary) {
        determinants = dictionary.determinant.lcm(&determinants);
        for place in dictionary.free.len()..dictionary.row(0).len() {
            inverse = inverse
                .max(norm(&mut dictionary.basic_rows().map(|row| &row[place])).div_ceil(&dictionary.determinant));
        }
    }
    let (d, order) = (holders[0].1.len(), Int::from(n));
    let denominator = &(constants.denominator(k) * &order.pow(d)) * &determinants.pow(k + 1);
    let growth = &inverse * &norm(&mut complex.matrix.rows().iter().flatten());
    let bits = denominator.bits() + order.pow(d + 1).bits() + growth.pow(k).bits();
    (denominator, bits)
}

#[cfg(all(test, not(target_arch = "wasm32")))]
#[test]
fn a_bound_with_no_prime_to_spare_is_met_at_the_second_attempt() {
    let (matrix, meter) =
        (crate::testing::any_matrix("1,1,1,1,1,1;0,2,3,15,27,41;31,4,9,16,25,0"), &mut Meter::default());
    let mut complex = Complex::at(&matrix, &crate::testing::ints(&[6, 88, 85]), meter).unwrap().unwrap();
    let (classes, (mut tools, cells_of)) = (complex.classes(meter).unwrap(), complex.prepared(meter).unwrap());
    let (phase, holders) = classes.first_key_value().unwrap();
    let mut plan = Plan::new(&complex, phase, holders, &cells_of, &tools, meter).unwrap();
    let written = |waves: Metered<Vec<Option<Wave>>>| format!("{:?}", waves.unwrap());
    let expected = written(plan.sums_within(&complex, &mut tools, plan.bits, &mut || ()));
    // With the least bound that will do, the first attempt has too few primes.
    plan.bits = (0..plan.bits).find(|&bits| plan.sums_within(&complex, &mut tools, bits, &mut || ()).is_ok()).unwrap();
    assert!(plan.bits > PRIME_BITS);
    assert_eq!(written(plan.sums(&complex, &mut tools, &mut || ())), expected);
}
