//! The series in `t` of `Σ_ζ ζ^−τ / Π_j (1 − ζ^e_j e^(μ_j t))` over the primitive roots `ζ` of one order, modulo
//! primes.
//!
//! The `k` factors with `e_j = 0` make a pole, whose series is Todd's. The others are units of `Z[x]/(x^n − 1)` at the
//! primitive roots, and dividing by one is a running sum.

use num_integer::Integer;

use super::dedekind::{ramanujan, stepped};
use crate::math::budget::{Budget, Stoppable, amount, index};
use crate::math::number::modular::{Field, Residues};

#[derive(Debug)]
pub struct Todd {
    pub field: Field,
    /// `1/i!`.
    inverse_factorials: Vec<Residues>,
    /// `−B_2j / (2 (2j)!)`, from `j = 1`.
    bernoulli: Vec<Residues>,
    /// `1/i` for small `i`, or zero where it has not been needed yet.
    reciprocals: Vec<Residues>,
}

/// The series of one class of characters. Its buffers are kept from one cone to the next.
#[derive(Debug, Default)]
pub struct Series {
    /// The rates of the factors that vanish, and the other factors with their exponents.
    poles: Vec<Residues>,
    units: Vec<(Residues, usize)>,
    squares: Vec<Residues>,
    powers: Vec<Residues>,
    sums: Vec<Residues>,
    even: Vec<Residues>,
    /// The coefficient of `t^i` of the units' part is at `i · order + τ`.
    tables: Vec<Residues>,
    start: Vec<i64>,
    order: usize,
    shift: Residues,
}

impl Todd {
    /// The constants for products of up to so many `factors`.
    pub fn new(field: Field, factors: usize) -> Self {
        let f = &field;
        let last = factors + 1;
        let mut factorials = vec![f.one];
        (1..=last).for_each(|i| factorials.push(f.mul(factorials[i - 1], f.natural(amount(i)))));
        let mut inverse_factorials = vec![f.inverse(factorials[last]); last + 1];
        let mut reciprocals = vec![Residues::default(); last + 1];
        for i in (1..=last).rev() {
            inverse_factorials[i - 1] = f.mul(inverse_factorials[i], f.natural(amount(i)));
            reciprocals[i] = f.mul(inverse_factorials[i], factorials[i - 1]);
        }
        // Σ_{i≤k} (B_i / i!) / (k + 1 − i)! = 0.
        let mut numbers = vec![f.one];
        for k in 1..=factors {
            numbers.push(f.neg(convolved(f, &numbers, &inverse_factorials[2..=k + 1])));
        }
        let bernoulli = numbers.iter().skip(2).step_by(2).map(|&number| f.neg(f.mul(number, reciprocals[2]))).collect();
        Self { field, inverse_factorials, bernoulli, reciprocals }
    }

    pub fn reciprocal(&mut self, number: usize) -> Residues {
        const MOST_KEPT: usize = 4096;
        let invert = |field: &Field| field.inverse(field.natural(amount(number)));
        if number > MOST_KEPT {
            return invert(&self.field);
        }
        if self.reciprocals.len() <= number {
            self.reciprocals.resize(number + 1, Residues::default());
        }
        if self.reciprocals[number] == Residues::default() {
            self.reciprocals[number] = invert(&self.field);
        }
        self.reciprocals[number]
    }

    /// Works out `t^k` times the series, and returns the denominator that it is held over.
    pub fn expand(
        &mut self,
        series: &mut Series,
        rates: &[Residues],
        order: i64,
        exponents: &[i64],
        budget: &Budget,
    ) -> Stoppable<Residues> {
        budget.tick(rates.len() * rates.len())?;
        series.poles.clear();
        series.units.clear();
        for (&rate, &exponent) in rates.iter().zip(exponents) {
            if exponent == 0 { series.poles.push(rate) } else { series.units.push((rate, index(exponent))) }
        }
        series.order = index(order);
        self.expand_units(series, budget)?;
        Ok(self.expand_poles(series))
    }

    /// `Π z/(e^z − 1) = e^(−p_1 t/2) exp(−Σ_j B_2j p_2j t^2j / (2j (2j)!))` for `z = μt`, with power sums `p` of `μ`.
    fn expand_poles(&mut self, Series { poles, squares, powers, sums, even, shift, .. }: &mut Series) -> Residues {
        let f = &self.field;
        let total = |terms: &[Residues]| terms.iter().fold(Residues::default(), |sum, &term| f.add(sum, term));
        squares.clear();
        squares.extend(poles.iter().map(|&rate| f.mul(rate, rate)));
        powers.clone_from(squares);
        sums.clear();
        even.clear();
        even.push(f.one);
        for j in 0..poles.len() / 2 {
            if j > 0 {
                powers.iter_mut().zip(&*squares).for_each(|(power, &square)| *power = f.mul(*power, square));
            }
            sums.push(f.mul(total(powers), self.bernoulli[j]));
            even.push(f.mul(convolved(f, even, sums), self.reciprocals[j + 1]));
        }
        *shift = if poles.is_empty() { Residues::default() } else { f.mul(total(poles), self.reciprocals[2]) };
        poles.iter().fold(f.one, |product, &rate| f.mul(product, f.neg(rate)))
    }

    /// Starts from Ramanujan's sums, which are zero at every other root, and divides by one unit at a time:
    /// `(1 − x^e) Q_i = S_i + x^e Σ_{l<i} μ^(i−l)/(i−l)! Q_l`.
    fn expand_units(
        &mut self,
        Series { poles, units, tables, start, order, .. }: &mut Series,
        budget: &Budget,
    ) -> Stoppable<()> {
        let (f, n) = (self.field, *order);
        tables.clear();
        if n == 1 {
            tables.push(f.one);
            return Ok(());
        }
        ramanujan(n, start);
        tables.extend(start.iter().map(|&sum| f.of(&sum.into())));
        tables.resize(if units.is_empty() { n } else { n * (poles.len() + 1) }, Residues::default());
        for &(rate, exponent) in &*units {
            let cycles = exponent.gcd(&n);
            let share = self.reciprocal(n / cycles);
            for i in 0..=poles.len() {
                budget.tick((i + 1) * n)?;
                let (lower, rest) = tables.split_at_mut(i * n);
                let (table, mut power) = (&mut rest[..n], f.one);
                for (earlier, &inverse) in lower.chunks(n).rev().zip(&self.inverse_factorials[1..]) {
                    power = f.mul(power, rate);
                    let weight = f.mul(power, inverse);
                    let (wrapped, direct) = table.split_at_mut(exponent);
                    add_multiple(&f, direct, weight, earlier);
                    add_multiple(&f, wrapped, weight, &earlier[n - exponent..]);
                }
                divide(&f, table, exponent, cycles, share);
            }
        }
        Ok(())
    }

    /// The coefficients of `t^0, …, t^k` of `e^(exponent · t)` times the poles' part.
    fn pole_coefficients(&self, series: &mut Series, exponent: Residues, only_last: bool) {
        let (f, k) = (&self.field, series.poles.len());
        let Series { powers, sums, even, shift, .. } = series;
        let (base, mut power) = (f.sub(exponent, *shift), f.one);
        powers.clear();
        for &inverse in &self.inverse_factorials[..=k] {
            powers.push(f.mul(power, inverse));
            power = f.mul(power, base);
        }
        let coefficient = |i: usize| {
            let terms = even.iter().zip(powers[..=i].iter().rev().step_by(2));
            terms.fold(Residues::default(), |sum, (&a, &b)| f.add(sum, f.mul(a, b)))
        };
        sums.clear();
        sums.extend((0..=k).map(|i| if only_last && i < k { Residues::default() } else { coefficient(i) }));
    }

    /// The constant term of `e^(exponent · t)` times the series, at `τ`.
    pub fn constant_term(&self, series: &mut Series, exponent: Residues, tau: usize) -> Residues {
        self.pole_coefficients(series, exponent, series.units.is_empty());
        series.coefficient(&self.field, series.poles.len(), tau)
    }

    /// Multiplies the series by `e^(exponent · t)`, so that [`Series::principal`] can be read.
    pub fn shift(&self, series: &mut Series, exponent: Residues) {
        self.pole_coefficients(series, exponent, false);
    }

    /// For each power `t^−i` of the series, from `i = 0`, its coefficient at every `τ`.
    pub fn principal_part(&self, series: &mut Series) -> Vec<Vec<Residues>> {
        self.shift(series, Residues::default());
        let table = |i: usize| (0..series.order).map(|tau| series.principal(&self.field, i, tau)).collect();
        (0..=series.poles()).map(table).collect()
    }
}

impl Series {
    /// The order of the pole at `t = 0`.
    pub fn poles(&self) -> usize {
        self.poles.len()
    }

    /// The coefficient of `t^−power` at `τ`.
    pub fn principal(&self, f: &Field, power: usize, tau: usize) -> Residues {
        self.coefficient(f, self.poles() - power, tau)
    }

    fn coefficient(&self, f: &Field, i: usize, tau: usize) -> Residues {
        let terms = self.tables[tau..].iter().step_by(self.order).zip(self.sums[..=i].iter().rev());
        terms.fold(Residues::default(), |sum, (&a, &b)| f.add(sum, f.mul(a, b)))
    }
}

/// One coefficient of a product of series: `Σ_i a_i b_(n−1−i)`.
#[inline]
fn convolved(f: &Field, a: &[Residues], b: &[Residues]) -> Residues {
    a.iter().zip(b.iter().rev()).fold(Residues::default(), |sum, (&a, &b)| f.add(sum, f.mul(a, b)))
}

#[inline]
fn add_multiple(f: &Field, target: &mut [Residues], weight: Residues, source: &[Residues]) {
    target.iter_mut().zip(source).for_each(|(sum, &term)| *sum = f.add(*sum, f.mul(term, weight)));
}

/// Divides by `1 − x^step`. Along each of the `cycles`, the quotient is the running sum less its mean.
/// `share` is one over the length of a cycle.
fn divide(f: &Field, table: &mut [Residues], step: usize, cycles: usize, share: Residues) {
    let n = table.len();
    for start in 0..cycles {
        let (mut running, mut total, mut at) = (Residues::default(), Residues::default(), start);
        for _ in 0..n / cycles {
            running = f.add(running, table[at]);
            table[at] = running;
            total = f.add(total, running);
            at = stepped(at, step, n);
        }
        let mean = f.mul(total, share);
        table[start..].iter_mut().step_by(cycles).for_each(|entry| *entry = f.sub(*entry, mean));
    }
}
