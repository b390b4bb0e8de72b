//! Linear conditions on named unknowns: `x + 2y <= 10, 1 <= x <= 6`.
//!
//! The text goes through these steps. Each accounts for the marks that it knows and leaves the others in place, and the
//! parser at the end refuses any that are left. Where a mark has two plausible readings, the step that sees it refuses.
//!
//! 1. `tokens` gives each sign and name one spelling.
//! 2. `layout`, `labels` and `frames` take away spacing, labels, and whatever declares unknowns and letters.
//! 3. `shorthand` writes out sums and ellipses, `clauses` finds where each condition ends, and `indices` repeats a
//!    condition for each value of its index.
//! 4. `names` checks the names that are left, and `chain` and `parser` work out each condition.
//! 5. `hints` records what the wording shows about letters and signs, which `math::problem` then settles.

mod chain;
mod clauses;
mod congruences;
mod frames;
mod hints;
pub mod hull;
mod indices;
mod labels;
mod layout;
mod linear;
mod literals;
mod marks;
mod names;
mod parser;
mod ranges;
mod shorthand;
mod spellings;
mod subscripts;
mod tokens;

use chain::Chain;
use clauses::Clause;
use frames::{Frame, is_isl};

use linear::Symbols;
pub use marks::{Look, look};
use parser::Parser;
use spellings::{Kind, Property};
use tokens::Token;

use crate::error::{Error, Result, quoted};
use crate::math::budget::MAX_TOKENS;
use crate::math::problem::{Role, Sign, Statement};

pub fn read(text: &str) -> Result<Statement> {
    let mut notices = Vec::new();
    let (frame, clauses) = clauses_of(text, &mut notices)?;
    let (first_tokens, declared) =
        (names::in_order(text, &frame, &clauses)?, frame.unknowns.len() + frame.letters.len());
    let names = first_tokens.iter().filter_map(Token::name).map(String::from).collect();
    let mut symbols = Symbols { names, ..Symbols::default() };
    let (mut chains, mut list) = (Vec::<Chain>::new(), Vec::new());
    for (position, clause) in clauses.iter().enumerate() {
        let chain = Parser::new(text, &mut symbols, &place(&clauses, position), &clause.tokens).chain(frame.is_isl)?;
        list.extend(chain.conditions(&symbols)?);
        chain::check_count(list.len())?;
        chains.push(chain);
    }
    names::check(text, &first_tokens, declared, &clauses)?;
    let mut roles = hints::roles(&chains, &symbols);
    roles[..frame.unknowns.len()].fill(Role::Unknown);
    roles[frame.unknowns.len()..if frame.unknowns.is_empty() { declared } else { symbols.names.len() }]
        .fill(Role::Letter);
    let (mut signs, mut least) = (hints::signs(&chains, &symbols, &list, &roles), None);
    for property in chains.iter().flat_map(|chain| &chain.of_all).chain(frame.is_isl.then_some(&Property::EitherSign)) {
        match property {
            Property::EitherSign => signs.fill(Sign::Either),
            Property::Integer => signs.iter_mut().for_each(|sign| *sign = Sign::Declared.min(*sign)),
            Property::AtLeast(value) => least = least.max(Some(*value)),
            _ => least = least.max(Some(0)),
        }
    }
    if (list.is_empty() && !frame.is_isl) || roles.iter().all(|&role| role == Role::Letter) {
        return Err(Error::input("the text has no condition on an unknown"));
    }
    Ok(Statement { names: symbols.names, roles, signs, list, least, vertices: Vec::new(), notices })
}

/// What the text declares, and its clauses with nothing left abbreviated.
fn clauses_of(text: &str, notices: &mut Vec<String>) -> Result<(Frame, Vec<Clause>)> {
    let mut tokens: Vec<Token> = tokens::tokens(text).take(MAX_TOKENS + 1).collect();
    shorthand::check_length(tokens.len())?;
    if is_isl(text) {
        tokens.retain(|token| token.kind != Kind::Gap);
    } else {
        tokens = layout::without_gaps(text, &subscripts::without_round_subscripts(text, tokens));
    }
    let tokens = layout::with_words(&tokens);
    for token in &tokens {
        let written = &text[token.span.clone()];
        let notice = match &token.kind {
            Kind::Number(digits) if written.contains(',') => {
                format!("read {} as the one number {digits}", quoted(written))
            }
            Kind::Property(Property::Natural) => "took the natural numbers to include 0; else write “positive”".into(),
            Kind::Refused(cause) if written != "or" => {
                return Err(tokens::fault(text, std::slice::from_ref(token), cause));
            }
            _ => continue,
        };
        notices.extend((notices.len() < 5 && !notices.contains(&notice)).then_some(notice));
    }
    let (mut frame, mut tokens) = Frame::around(text, &shorthand::without_ellipses(&tokens)?)?;
    layout::open_lists(&mut tokens);
    if !frame.is_isl {
        tokens = labels::dropped(text, &tokens, notices)?;
    }
    layout::move_adjectives(&mut tokens);
    layout::check_not_doubled(text, &tokens)?;
    let tokens = frame.without_declarations(&shorthand::without_sums(text, &tokens, 0)?);
    let clauses = clauses::clauses(text, tokens, &frame, notices)?;
    let clauses = if frame.is_isl { clauses } else { indices::without_indices(text, clauses, notices)? };
    Ok((frame, clauses))
}

/// "the second condition". The copies of a condition with an index count as one.
fn place(clauses: &[Clause], position: usize) -> String {
    let position = clauses[..=position].chunk_by(|a, b| a.tokens[0].span == b.tokens[0].span).count() - 1;
    let words = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];
    words.get(position).map_or_else(|| format!("condition {}", position + 1), |word| format!("the {word} condition"))
}
