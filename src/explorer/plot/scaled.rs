//! Rounded numbers of any size, for drawing.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// `mantissa · 2^exponent`: counts pass the range of an `f64`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Scaled {
    pub mantissa: f64,
    pub exponent: i32,
}

impl Scaled {
    /// Small enough that the quotient of two mantissas is finite.
    const MANTISSA_BITS: u64 = 900;

    pub fn of(value: &BigInt) -> Self {
        if value.bits() <= Self::MANTISSA_BITS {
            return Self { mantissa: value.to_f64().unwrap_or_default(), exponent: 0 };
        }
        let dropped = value.bits() - 64;
        Self {
            mantissa: (value >> dropped).to_f64().unwrap_or_default(),
            exponent: dropped.try_into().unwrap_or(i32::MAX),
        }
    }

    pub fn over(self, divisor: Self) -> Self {
        Self { mantissa: self.mantissa / divisor.mantissa, exponent: self.exponent - divisor.exponent }
    }

    pub fn ratio(numerator: &BigInt, denominator: &BigInt) -> Self {
        Self::of(numerator).over(Self::of(denominator))
    }

    /// The value in units of `2^unit`. A nonzero value stays nonzero.
    pub fn in_units(self, unit: i32) -> f64 {
        let shift = self.exponent - unit;
        if shift == 0 || self.mantissa == 0.0 {
            return self.mantissa;
        }
        let size = (self.mantissa.abs().log2() + f64::from(shift)).clamp(-1000.0, 1000.0).exp2();
        size.copysign(self.mantissa)
    }

    /// A unit in which none of `values` overflows.
    pub fn unit_for(values: impl Iterator<Item = Self>) -> i32 {
        let scaled = values.filter(|value| value.exponent != 0 && value.mantissa.is_normal());
        #[allow(clippy::cast_possible_truncation, reason = "a logarithm of an f64")]
        scaled.map(|value| value.exponent + value.mantissa.abs().log2() as i32 - 900).max().unwrap_or(0).max(0)
    }
}
