//! The divisors and the prime factors of a machine word, by trial, and inversion over them.

/// The divisors of a positive number, each small one followed by its cofactor.
pub fn divisors(number: i64) -> impl Iterator<Item = i64> {
    let small = (1..=number.isqrt()).filter(move |divisor| number % divisor == 0);
    let with_cofactor = move |divisor| [Some(divisor), (divisor * divisor < number).then(|| number / divisor)];
    small.flat_map(with_cofactor).flatten()
}

/// The distinct primes that divide a positive number, in rising order.
pub fn prime_factors(mut number: usize) -> impl Iterator<Item = usize> {
    let mut candidate = 2;
    std::iter::from_fn(move || {
        while number > 1 {
            if candidate * candidate > number {
                candidate = number;
            }
            if number.is_multiple_of(candidate) {
                while number.is_multiple_of(candidate) {
                    number /= candidate;
                }
                return Some(candidate);
            }
            candidate += 1 + candidate % 2;
        }
        None
    })
}

/// Takes out of a periodic `table` all that has a shorter period, and multiplies the rest by the primes of its length.
///
/// This is Möbius inversion one prime at a time: `f ↦ p f − Σ_i f(· + i n/p)`. `folded` gives the sums of a table's
/// classes modulo a number, and `step(entry, p, sum)` sets an entry to `p · entry − sum`.
pub fn primitive_part<T>(table: &mut [T], folded: impl Fn(&[T], usize) -> Vec<T>, step: impl Fn(&mut T, usize, &T)) {
    for prime in prime_factors(table.len()) {
        let sums = folded(table, table.len() / prime);
        for block in table.chunks_mut(sums.len()) {
            block.iter_mut().zip(&sums).for_each(|(entry, sum)| step(entry, prime, sum));
        }
    }
}

#[cfg(test)]
#[test]
fn they_agree_with_trying_every_number() {
    for number in 1..200 {
        let expected: Vec<i64> = (1..=number).filter(|divisor| number % divisor == 0).collect();
        let mut found: Vec<i64> = divisors(number).collect();
        found.sort_unstable();
        assert_eq!(found, expected);
        let primes = expected.iter().filter(|&&divisor| divisor > 1 && (2..divisor).all(|less| divisor % less != 0));
        let index = |value: i64| usize::try_from(value).unwrap();
        assert!(prime_factors(index(number)).eq(primes.copied().map(index)));
    }
}
