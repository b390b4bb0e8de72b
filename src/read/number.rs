//! Integers as people type them: `1,000,000`, `1e18`, `20.0`, `2*10^30 + 3`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::decode::normalised;
use crate::error::{Error, Result, quoted};
use crate::math::budget::{MAX_DIGITS, MAX_NESTING, amount, has_too_many_digits, signed};

/// Room for any number of `MAX_DIGITS` digits and a little more, so that `10^1024 - 1` can be typed.
pub const MAX_BITS: u64 = MAX_DIGITS as u64 * 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Empty,
    NotNumber,
    NotInteger,
    NotOneInteger,
    TooLong,
}

impl Fault {
    /// The rest of a sentence whose subject is the number.
    pub fn predicate(self) -> String {
        match self {
            Self::Empty => "is empty".into(),
            Self::NotNumber => "is not a number".into(),
            Self::NotInteger => "is not an integer".into(),
            Self::NotOneInteger => "is not one integer".into(),
            Self::TooLong => format!("is past the limit on digits ({MAX_DIGITS})"),
        }
    }
}

type Parsed = std::result::Result<BigInt, Fault>;

/// Reads an integer of up to 1,024 digits, written plainly, in groups, or with `+ - * ^ e` and brackets.
///
/// ```
/// assert_eq!(cayley_chambers::read_integer("10^18 + 3")?.to_string(), "1000000000000000003");
/// # Ok::<(), cayley_chambers::Error>(())
/// ```
///
/// # Errors
/// If the text is not one integer, or is too long.
pub fn read_integer(text: &str) -> Result<BigInt> {
    let plain = normalised(text);
    if let Some(cause) = dot_ambiguity(plain.trim()) {
        return Err(Error::input(format!("the number {cause}")));
    }
    evaluate(&plain).map_err(|fault| match fault {
        Fault::Empty => Error::input("no number given"),
        _ => Error::input(format!("{} {}", quoted(text.trim()), fault.predicate())),
    })
}

pub fn starts_with_number(text: &str) -> bool {
    text.trim_start().trim_start_matches('-').starts_with(char::is_numeric)
}

/// `1.000` is one in Britain and a thousand in Germany.
pub fn dot_ambiguity(text: &str) -> Option<String> {
    let whole = text.strip_suffix(".000")?;
    let digits = whole.strip_prefix(['-', '+']).unwrap_or(whole);
    let is_group = (1..=3).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_digit());
    (is_group && !digits.starts_with('0')).then(|| format!("is ambiguous: for {text} write {whole} or {whole}000"))
}

pub fn evaluate(text: &str) -> Parsed {
    if let Ok(plain) = text.parse::<u64>() {
        return Ok(plain.into());
    }
    let text = spelled_plainly(text.trim());
    if text.is_empty() {
        return Err(Fault::Empty);
    }
    if text.len() > 8 * MAX_DIGITS {
        return Err(if text.starts_with(|c: char| c.is_ascii_digit()) { Fault::TooLong } else { Fault::NotNumber });
    }
    let mut parser = Parser { rest: &text, depth: 0 };
    let value = parser.sum()?;
    match parser.rest.trim_start().chars().next() {
        None if has_too_many_digits(&value) => Err(Fault::TooLong),
        None => Ok(value),
        Some('0'..='9' | ',' | ';' | '.') => Err(Fault::NotOneInteger),
        Some('/') => Err(Fault::NotInteger),
        Some(_) => Err(Fault::NotNumber),
    }
}

/// Rewrites `**`, `×`, braces and superscripts in the parser's own signs.
fn spelled_plainly(text: &str) -> String {
    let mut plain = String::new();
    let mut raised = false;
    for c in text.replace("**", "^").replace("\\cdot", "*").replace("\\times", "*").chars() {
        let superscript = "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..).find(|&(high, _)| high == c);
        if superscript.is_some() && !raised {
            plain.push('^');
        }
        raised = superscript.is_some();
        plain.push(match c {
            '×' | '·' | '⋅' => '*',
            '{' => '(',
            '}' => ')',
            _ => superscript.map_or(c, |(_, digit)| digit),
        });
    }
    plain
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn eat(&mut self, sign: char) -> bool {
        self.rest.trim_start().strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn sum(&mut self) -> Parsed {
        let mut total = self.product()?;
        loop {
            if self.eat('+') {
                total += self.product()?;
            } else if self.eat('-') {
                total -= self.product()?;
            } else {
                return Ok(total);
            }
        }
    }

    fn product(&mut self) -> Parsed {
        let mut total = self.signed_power()?;
        while self.eat('*') {
            total *= self.signed_power()?;
            if total.bits() > MAX_BITS {
                return Err(Fault::TooLong);
            }
        }
        Ok(total)
    }

    fn signed_power(&mut self) -> Parsed {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(Fault::NotNumber);
        }
        let value = if self.eat('-') {
            -self.signed_power()?
        } else {
            self.eat('+');
            let base = self.atom()?;
            if self.eat('^') { power(&base, &self.signed_power()?)? } else { base }
        };
        self.depth -= 1;
        Ok(value)
    }

    fn atom(&mut self) -> Parsed {
        if self.eat('(') {
            let value = self.sum()?;
            return if self.eat(')') { Ok(value) } else { Err(Fault::NotNumber) };
        }
        self.rest = self.rest.trim_start();
        let mut digits = self.grouped_digits();
        let mut exponent = 0;
        if let Some(rest) = self.rest.strip_prefix('.') {
            self.rest = rest;
            let decimals = self.digits();
            exponent = -signed(decimals.len());
            digits += decimals;
        }
        let mantissa: BigInt = digits.parse().map_err(|_| Fault::NotNumber)?;
        let scale = self.exponent()? + exponent;
        if !scale.is_negative() {
            return Ok(mantissa * power(&10.into(), &scale)?);
        }
        let (quotient, remainder) = mantissa.div_rem(&power(&10.into(), &-scale).map_err(|_| Fault::NotInteger)?);
        if remainder.is_zero() { Ok(quotient) } else { Err(Fault::NotInteger) }
    }

    fn exponent(&mut self) -> Parsed {
        let Some(rest) = self.rest.strip_prefix(['e', 'E']) else { return Ok(BigInt::ZERO) };
        self.rest = rest.strip_prefix(['+', '-']).unwrap_or(rest);
        let size: BigInt = self.digits().parse().map_err(|_| Fault::NotNumber)?;
        Ok(if rest.starts_with('-') { -size } else { size })
    }

    fn digits(&mut self) -> &'a str {
        let (digits, rest) = self.rest.split_at(leading_digits(self.rest));
        self.rest = rest;
        digits
    }

    /// Digits with one kind of separator before every group of three; `_` may stand anywhere between digits.
    fn grouped_digits(&mut self) -> String {
        let mut digits = self.digits().to_owned();
        let can_lead = (1..=3).contains(&digits.len()) && !digits.starts_with('0');
        let separator = self.rest.chars().next().filter(|&c| match c {
            '_' => !digits.is_empty(),
            ',' | ' ' | '\'' => can_lead,
            // One dot is a decimal point; two make groups.
            '.' => can_lead && self.rest.get(4..5) == Some("."),
            _ => false,
        });
        while let Some(rest) = separator.and_then(|separator| self.rest.strip_prefix(separator)) {
            let length = leading_digits(rest);
            if length == 0 || (length != 3 && separator != Some('_')) {
                break;
            }
            self.rest = rest;
            digits += self.digits();
        }
        digits
    }
}

fn leading_digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

pub fn power(base: &BigInt, exponent: &BigInt) -> Parsed {
    if exponent.is_negative() && !base.abs().is_one() {
        return Err(Fault::NotInteger);
    }
    if base.bits() <= 1 && !exponent.is_zero() {
        return Ok(if exponent.is_odd() { base.clone() } else { base.abs() });
    }
    let fits = amount(exponent).saturating_mul(base.bits().saturating_sub(1)) <= MAX_BITS;
    exponent.to_u32().filter(|_| fits).map(|exponent| base.pow(exponent)).ok_or(Fault::TooLong)
}
