//! The values that a slider offers for a letter, or for a coordinate that the plot does not show.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use crate::math::budget::index;
use crate::math::number::Int;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sweep {
    first: BigInt,
    step: BigInt,
    pub steps: usize,
}

impl Sweep {
    /// From zero to the window's `span`, in each direction that `row` can reach. If `value` lies outside that range,
    /// the range is centred on it instead.
    pub fn new(row: &[Int], value: &BigInt, span: &BigInt) -> Self {
        let reach = |has_sign: fn(&Int) -> bool| if row.iter().any(has_sign) { span.clone() } else { BigInt::ZERO };
        let (mut first, mut last) = (-reach(Int::is_negative), reach(Int::is_positive));
        if *value < first || *value > last {
            (first, last) = (value - span, value + span);
        }
        Self::between(first, &last)
    }

    pub fn between(first: BigInt, last: &BigInt) -> Self {
        const MOST_STEPS: u8 = 200;
        let step = (last - &first).div_ceil(&MOST_STEPS.into()).max(1.into());
        Self { steps: index((last - &first) / &step), first, step }
    }

    /// The notch nearest below `value`, if it is in range.
    pub fn notch(&self, value: &BigInt) -> Option<usize> {
        let offset = value - &self.first;
        Some(index(&offset / &self.step)).filter(|&notch| !offset.is_negative() && notch <= self.steps)
    }

    pub fn value(&self, notch: usize) -> BigInt {
        &self.first + &self.step * notch
    }
}
