//! An exact integer that stays a machine word until it overflows.
//!
//! Tables of millions of entries are mostly small; this type is half the size of a `BigInt` and adds without a call.

use std::borrow::Cow;
use std::fmt;
use std::ops::{AddAssign, Mul, MulAssign, Neg, SubAssign};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

/// `Big` never holds a value that fits `Small`, so equality is structural.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Int {
    Small(i64),
    Big(Box<BigInt>),
}

use Int::{Big, Small};

impl Int {
    pub const ZERO: Self = Small(0);
    pub const ONE: Self = Small(1);

    #[inline]
    pub fn wide(value: i128) -> Self {
        i64::try_from(value).map_or_else(|_| Big(Box::new(value.into())), Small)
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Small(value) => *value < 0,
            Big(value) => value.is_negative(),
        }
    }

    pub fn big(&self) -> Cow<'_, BigInt> {
        match self {
            Small(value) => Cow::Owned((*value).into()),
            Big(value) => Cow::Borrowed(value),
        }
    }

    pub fn to_big(&self) -> BigInt {
        self.big().into_owned()
    }

    /// `self += a · b`.
    #[inline]
    pub fn add_product(&mut self, a: &Self, b: &Self) {
        if let (Small(sum), Small(a), Small(b)) = (&mut *self, a, b)
            && let Some(result) = a.checked_mul(*b).and_then(|product| sum.checked_add(product))
        {
            *sum = result;
        } else if !a.is_zero() && !b.is_zero() {
            self.update(|sum| *sum += big_product(a, b));
        }
    }

    /// The quotient by a divisor that is known to divide.
    pub fn exact_div(&self, divisor: &Self) -> Self {
        debug_assert!(self.remainder(divisor).is_zero());
        if let (Small(a), Small(b)) = (self, divisor)
            && let Some(quotient) = a.checked_div(*b)
        {
            return Small(quotient);
        }
        (&*self.big() / &*divisor.big()).into()
    }

    fn remainder(&self, divisor: &Self) -> Self {
        match (self, divisor) {
            (Small(a), Small(b)) => Small(a.wrapping_rem(*b)),
            _ => (&*self.big() % &*divisor.big()).into(),
        }
    }

    /// Euclid's algorithm: the usual case is that one divides the other, which it sees at once.
    pub fn gcd(&self, other: &Self) -> Self {
        if self.is_zero() {
            return other.abs();
        }
        let (mut a, mut b) = (self.clone(), other.remainder(self));
        while !b.is_zero() {
            if let (Small(a), Small(b)) = (&a, &b) {
                return Self::wide(a.unsigned_abs().gcd(&b.unsigned_abs()).into());
            }
            let remainder = a.remainder(&b);
            (a, b) = (b, remainder);
        }
        a.abs()
    }

    /// The greatest common divisor of this number and all of `values`.
    pub fn common_divisor<'a>(&self, values: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut divisor = self.abs();
        for value in values {
            if divisor == Self::ONE {
                break;
            }
            divisor = divisor.gcd(value);
        }
        divisor
    }

    pub fn lcm(&self, other: &Self) -> Self {
        (self * &other.exact_div(&self.gcd(other))).abs()
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn pow(&self, exponent: usize) -> Self {
        self.big().pow(u32::try_from(exponent).unwrap_or(u32::MAX)).into()
    }

    /// `1, self, self², …`, `count` of them.
    pub fn powers(&self, count: usize) -> Vec<Self> {
        std::iter::successors(Some(Self::ONE), |power| Some(power * self)).take(count).collect()
    }

    #[inline(never)]
    fn update(&mut self, change: impl FnOnce(&mut BigInt)) {
        match self {
            Small(small) => {
                let mut value = BigInt::from(*small);
                change(&mut value);
                *self = value.into();
            }
            Big(value) => {
                change(value);
                if let Some(small) = value.to_i64() {
                    *self = Small(small);
                }
            }
        }
    }
}

pub(super) fn big_product(a: &Int, b: &Int) -> BigInt {
    match (a, b) {
        (Small(a), Small(b)) => (i128::from(*a) * i128::from(*b)).into(),
        (Small(small), Big(big)) | (Big(big), Small(small)) => &**big * *small,
        (Big(a), Big(b)) => &**a * &**b,
    }
}

macro_rules! assign_operator {
    ($operator:ident, $method:ident, $checked:ident) => {
        impl $operator<&Int> for Int {
            #[inline]
            fn $method(&mut self, other: &Int) {
                if let (Small(a), Small(b)) = (&mut *self, other)
                    && let Some(result) = a.$checked(*b)
                {
                    *a = result;
                } else {
                    self.update(|value| match other {
                        Small(small) => value.$method(*small),
                        Big(big) => value.$method(&**big),
                    });
                }
            }
        }
    };
}

assign_operator!(AddAssign, add_assign, checked_add);
assign_operator!(SubAssign, sub_assign, checked_sub);
assign_operator!(MulAssign, mul_assign, checked_mul);

impl Mul for &Int {
    type Output = Int;

    #[inline]
    fn mul(self, other: &Int) -> Int {
        if let (Small(a), Small(b)) = (self, other)
            && let Some(product) = a.checked_mul(*b)
        {
            return Small(product);
        }
        big_product(self, other).into()
    }
}

impl Neg for &Int {
    type Output = Int;

    fn neg(self) -> Int {
        self * &Small(-1)
    }
}

impl From<i64> for Int {
    fn from(value: i64) -> Self {
        Small(value)
    }
}

impl From<&BigInt> for Int {
    fn from(value: &BigInt) -> Self {
        value.to_i64().map_or_else(|| Big(Box::new(value.clone())), Small)
    }
}

impl From<BigInt> for Int {
    fn from(value: BigInt) -> Self {
        value.to_i64().map_or_else(|| Big(Box::new(value)), Small)
    }
}

impl fmt::Display for Int {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Small(value) => value.fmt(formatter),
            Big(value) => value.fmt(formatter),
        }
    }
}

pub fn scale<'a>(values: impl IntoIterator<Item = &'a mut Int>, factor: &Int) {
    if *factor != Int::ONE {
        for value in values {
            *value *= factor;
        }
    }
}

/// `target += weight · source`, entry by entry.
pub fn add_multiple(target: &mut [Int], weight: &Int, source: &[Int]) {
    if !weight.is_zero() {
        for (sum, value) in target.iter_mut().zip(source) {
            sum.add_product(weight, value);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_bigint_around_the_overflow() {
        let edges = [0, 1, -1, 6, i128::from(i64::MAX), i128::from(i64::MIN), 1 << 63, -(1 << 63) - 1, 3 << 70];
        for (a, b) in edges.iter().flat_map(|&a| edges.map(|b| (BigInt::from(a), BigInt::from(b)))) {
            let (x, y) = (Int::from(a.clone()), Int::from(b.clone()));
            let after = |change: fn(&mut Int, &Int)| {
                let mut result = x.clone();
                change(&mut result, &y);
                result
            };
            assert_eq!(after(|x, y| *x += y), (&a + &b).into());
            assert_eq!(after(|x, y| *x -= y), (&a - &b).into());
            assert_eq!(after(|x, y| *x *= y), (&a * &b).into());
            assert_eq!(after(|x, y| x.add_product(y, y)), (&a + &b * &b).into());
            assert_eq!(x.gcd(&y), a.gcd(&b).into());
            assert_eq!(-&x, (-&a).into());
            if !y.is_zero() {
                assert_eq!((&x * &y).exact_div(&y), x);
            }
        }
    }
}
