//! The kinds of token in a problem, and the ways in which each is spelled.

use crate::math::problem::Relation;

/// What words such as "odd" or a set such as `ℤ` say of a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    Integer,
    /// Authors differ on whether it allows 0.
    Natural,
    AtLeast(i64),
    EitherSign,
    /// The remainder modulo 2.
    Parity(i64),
    /// The divisor follows.
    Multiple,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// As it was written, but for group separators.
    Number(String),
    /// The value that an index has been given.
    Value(usize),
    /// `x_1`, `x_{1}`, `x[1]` and `x₁` are all `x1`.
    Name(String),
    Relation(Relation),
    Congruent,
    Unequal,
    Mod,
    /// One of `+ - * / ^`.
    Operator(char),
    /// LaTeX's `\frac`.
    Fraction,
    Bar,
    Abs,
    Open,
    Close,
    Comma,
    /// Like a comma it may join names into a list, but never the two ends of a chain.
    And,
    /// A semicolon, or a word such as "where".
    Stop,
    Colon,
    /// "for", "for all" or "each".
    For,
    Given,
    Unknowns,
    LineEnd,
    /// A wide space or `&`, which may or may not part two conditions.
    Gap,
    Bullet,
    Arrow,
    Ellipsis,
    /// `∈`, or "are".
    In,
    Property(Property),
    /// `Σ` with its index, and that one's first and last value.
    Sum(char, usize, usize),
    /// A mark that is refused wherever it stands, with the rest of a sentence that says why.
    Refused(&'static str),
    Other,
}

impl Kind {
    /// Whether it makes a statement of the terms around it.
    pub fn is_relation(&self) -> bool {
        matches!(self, Self::Relation(_) | Self::Congruent | Self::Unequal | Self::In | Self::Property(_))
    }

    pub fn is_separator(&self) -> bool {
        use Kind::{And, Colon, Comma, For, Given, LineEnd, Stop, Unknowns};
        matches!(self, Comma | And | Stop | Colon | For | Given | Unknowns | LineEnd)
    }

    /// Whether a term must follow it.
    pub fn is_sign(&self) -> bool {
        matches!(self, Self::Operator(_) | Self::Relation(_))
    }
}

pub const NOT_SUPPORTED: &str = "is not supported; use =, <, <=, > and >=, joined by “and”";
const ROUNDS: &str = "rounds, which is not supported; for the floor of x/3, write q with 3q <= x < 3q + 3";
const DIVIDES: &str = "may divide or begin a comment; write / to divide exactly, or # before a comment";
const EXISTS: &str = "is an existential, which is not supported; a congruence such as x = 1 (mod 3) is";

#[allow(clippy::unnecessary_wraps, reason = "it fills the table below")]
const fn property(property: Property) -> Option<Kind> {
    Some(Kind::Property(property))
}

/// Spellings, parted by `¦`. The longest that fits is taken, and one whose kind is `None` is passed over.
pub const SIGNS: [(&str, Option<Kind>); 44] = [
    (
        "positive¦strictly positive¦PositiveIntegers¦\\mathbb{Z}^+¦\\mathbb{Z}^{+}¦\\mathbb{Z}_{>0}¦\\mathbb{N}^+¦\
        \\mathbb{N}^{+}¦\\mathbb{N}^*¦\\mathbb{N}^{*}¦ℤ⁺¦ℕ⁺¦ℤ^+¦ℤ>0¦ℕ*",
        property(Property::AtLeast(1)),
    ),
    (
        "nonnegative¦non-negative¦non negative¦NonNegativeIntegers¦\\mathbb{Z}_{\\ge 0}¦\\mathbb{Z}_{\\geq 0}¦\
        \\mathbb{Z}_{\\ge0}¦\\mathbb{Z}_{\\geq0}¦\\mathbb{N}_0¦\\mathbb{N}_{0}¦ℕ₀¦ℤ≥0",
        property(Property::AtLeast(0)),
    ),
    ("integers¦\\mathbb{Z}¦\\mathbb Z¦\\Bbb{Z}¦\\Bbb Z¦ℤ", property(Property::Integer)),
    ("natural numbers¦\\mathbb{N}¦\\mathbb N¦\\Bbb{N}¦\\Bbb N¦ℕ", property(Property::Natural)),
    ("of either sign¦of any sign¦unrestricted in sign¦unrestricted", property(Property::EitherSign)),
    ("multiple of¦multiples of¦divisible by", property(Property::Multiple)),
    ("||¦∨¦\\lor¦\\vee¦or¦⇒¦\\implies¦\\Rightarrow¦distinct", Some(Kind::Refused(NOT_SUPPORTED))),
    ("⌊¦⌈¦\\lfloor¦\\lceil¦floor(¦floor[¦floord(¦ceil(¦ceild(¦ceiling[", Some(Kind::Refused(ROUNDS))),
    ("between", Some(Kind::Refused("may or may not include its ends; write a chain, as in 1 <= x <= 6"))),
    ("//", Some(Kind::Refused(DIVIDES))),
    ("exists¦∃¦\\exists¦for some", Some(Kind::Refused(EXISTS))),
    ("\\pi", Some(Kind::Refused("is not a rational number; if it is an unknown, give it another name"))),
    ("!=¦=!=¦/=¦<>¦~=¦≠¦\\neq¦\\ne", Some(Kind::Unequal)),
    ("≡¦\\equiv", Some(Kind::Congruent)),
    ("mod¦modulo¦%¦\\pmod¦\\bmod¦\\mod", Some(Kind::Mod)),
    ("<=¦=<¦≤¦≦¦⩽¦\\leqslant¦\\leqq¦\\leq¦\\le¦at most¦is at most¦are at most", Some(Kind::Relation(Relation::AtMost))),
    (
        ">=¦=>¦≥¦≧¦⩾¦\\geqslant¦\\geqq¦\\geq¦\\ge¦at least¦is at least¦are at least",
        Some(Kind::Relation(Relation::AtLeast)),
    ),
    ("==¦=¦⩵", Some(Kind::Relation(Relation::Equal))),
    ("<¦\\lt", Some(Kind::Relation(Relation::Less))),
    (">¦\\gt", Some(Kind::Relation(Relation::Greater))),
    ("...¦…¦⋯¦···¦⋅⋅⋅¦· · ·¦⋅ ⋅ ⋅¦. . .¦..¦\\cdots¦\\ldots¦\\dotsb¦\\dotsc¦\\dots", Some(Kind::Ellipsis)),
    ("^¦**", Some(Kind::Operator('^'))),
    ("*¦×¦·¦⋅¦∗¦\\cdot¦\\times", Some(Kind::Operator('*'))),
    ("+", Some(Kind::Operator('+'))),
    ("-", Some(Kind::Operator('-'))),
    ("/¦÷", Some(Kind::Operator('/'))),
    ("\\frac¦\\dfrac¦\\tfrac", Some(Kind::Fraction)),
    ("|¦∣¦\\lvert¦\\rvert¦\\vert¦\\mid", Some(Kind::Bar)),
    ("\n¦\\\\", Some(Kind::LineEnd)),
    ("\\right.¦)¦]¦}¦\\}", Some(Kind::Close)),
    ("(¦[¦{¦\\{", Some(Kind::Open)),
    (",\n¦and¦AND¦&&¦∧¦\\land¦\\wedge", Some(Kind::And)),
    (",", Some(Kind::Comma)),
    (":¦\\colon", Some(Kind::Colon)),
    (";¦?¦where¦with¦such that¦subject to¦given that¦satisfying¦s.t.¦\\(¦\\)¦\\[¦\\]", Some(Kind::Stop)),
    (
        "how many¦find the number of¦count the number of¦the number of¦number of¦solutions¦solutions to¦\
        solutions of¦solutions does¦solutions are there¦solutions are there to¦the equation¦the inequality¦\
        the system¦have¦solve ",
        Some(Kind::Stop),
    ),
    ("for¦for all¦for each¦for every¦∀¦\\forall", Some(Kind::For)),
    ("∈¦\\in¦in¦in the¦are¦are all¦is¦is a¦is an¦must be", Some(Kind::In)),
    ("&¦\t¦  ¦\\qquad¦\\quad", Some(Kind::Gap)),
    ("•¦◦¦▪¦‣¦●¦\\item", Some(Kind::Bullet)),
    ("->¦→¦⟶", Some(Kind::Arrow)),
    (" ¦$¦\"¦`¦~¦\\,¦\\;¦\\:¦\\!¦\\ ¦\\left¦\\right", None),
    ("⎧¦⎨¦⎩¦⎪¦\\displaystyle¦\\nonumber¦\\notag", None),
    ("\\big¦\\Big¦\\bigl¦\\bigr¦\\Bigl¦\\Bigr", None),
];

/// Words that have a meaning of their own, unless the text does arithmetic with them, as in `odd + even = 9`.
pub fn word(name: &str) -> Option<Kind> {
    Some(match &*name.to_ascii_lowercase() {
        "odd" => Kind::Property(Property::Parity(1)),
        "even" => Kind::Property(Property::Parity(0)),
        "integer" | "integral" => Kind::Property(Property::Integer),
        "free" => Kind::Property(Property::EitherSign),
        "each" | "every" | "all" => Kind::For,
        "given" => Kind::Given,
        "unknowns" => Kind::Unknowns,
        _ => return None,
    })
}

/// The letter that a LaTeX command such as `\alpha` stands for.
pub fn greek(command: &str) -> Option<char> {
    let names = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma \
        sigma tau upsilon phi chi psi omega";
    let plain = command.strip_prefix("var").unwrap_or(command);
    let (_, letter) = names.split(' ').zip('α'..).find(|(name, _)| name.eq_ignore_ascii_case(plain))?;
    if plain.starts_with(char::is_uppercase) { letter.to_uppercase().next() } else { Some(letter) }
}
