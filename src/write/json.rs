//! Numbers in JSON. Those that may pass 53 bits are decimal strings.

use serde::{Serialize, Serializer};

use crate::math::number::Int;

/// A list of decimal strings, negated if the flag is set. It is written straight from a table, which may have
/// millions of entries.
pub struct Decimals<'a>(pub &'a [Int], pub bool);

impl Serialize for Decimals<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(values, negate) = self;
        serializer
            .collect_seq(values.iter().map(|value| if *negate { (-value).to_string() } else { value.to_string() }))
    }
}

/// Numbers where a JavaScript number holds them exactly, and decimal strings beyond.
#[derive(Serialize)]
#[serde(untagged)]
pub enum Number {
    Safe(i64),
    Decimal(String),
}

pub fn number(value: &Int) -> Number {
    value.small().filter(|_| value.bits() <= 53).map_or_else(|| Number::Decimal(value.to_string()), Number::Safe)
}

pub fn numbers(values: &[Int]) -> Vec<Number> {
    values.iter().map(number).collect()
}

pub fn vectors(vectors: &[Vec<Int>]) -> Vec<Vec<Number>> {
    vectors.iter().map(|vector| numbers(vector)).collect()
}

pub fn written(value: &impl Serialize) -> String {
    // These types have only string keys and infallible fields, so there is no error to report.
    serde_json::to_string(value).unwrap_or_default()
}
