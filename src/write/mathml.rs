//! Expressions as trees of MathML elements.

use super::linear::is_word;
use super::{Dialect, Expr, Operator, Relation};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    Token(&'static str, String),
    /// A bracket that keeps its size.
    Fence(char),
    Element(&'static str, Vec<Node>),
    /// A piece of notation, with the term of art that explains it.
    Named(&'static str, Box<Node>),
    /// A node with one more attribute.
    With(&'static str, &'static str, Box<Node>),
}

/// Browsers do not break a formula across lines, so it is cut into pieces that the page lets wrap like words.
pub fn pieces(expr: &Expr) -> Vec<Node> {
    let joined = |lead: Vec<Node>, mut rest: Vec<Node>| {
        rest[0] = row(lead.into_iter().chain([rest[0].clone()]).collect());
        rest
    };
    let enclosed = |expr: &Expr| {
        let inner = pieces(expr);
        // A bracket grows only to the height of its own piece. Around a sum sign the opening one would be taller than
        // the closing one, so both keep their size.
        let [open, close] =
            if holds_big_operator(expr) { ['(', ')'].map(Node::Fence) } else { ["(", ")"].map(operator) };
        if expr.is_loose() { closed(joined(vec![open], inner), close) } else { inner }
    };
    let is_fraction = |expr: &Expr| matches!(expr, Expr::Fraction(..));
    match expr {
        Expr::Defined(shown, _) => pieces(shown),
        Expr::Sum(terms) => {
            let term =
                |(position, (minus, term)): (usize, &(bool, Expr))| joined(sign(*minus, position), enclosed(term));
            terms.iter().enumerate().flat_map(term).collect()
        }
        Expr::Chain(first, rest) => {
            let link = |mut done: Vec<Node>, (relation, next): &(Relation, Expr)| {
                if *relation == Relation::And {
                    done = closed(done, relation_sign(*relation));
                    // A short side condition, such as `jy = s2 mod 4`, stays on one line.
                    let condition = pieces(next);
                    done.extend(if condition.len() == 2 || (condition.len() <= 5 && is_plain(next)) {
                        vec![row(condition)]
                    } else {
                        condition
                    });
                } else {
                    done.extend(joined(vec![row(Vec::new()), relation_sign(*relation)], pieces(next)));
                }
                done
            };
            rest.iter().fold(pieces(first), link)
        }
        Expr::Product(factors) if factors.iter().filter(|factor| is_fraction(factor)).count() > 1 => {
            let dot = |position: usize| {
                let follows_fraction = position > 0 && is_fraction(&factors[position - 1]);
                if follows_fraction { vec![row(Vec::new()), operator("·")] } else { Vec::new() }
            };
            factors.iter().enumerate().flat_map(|(position, factor)| joined(dot(position), enclosed(factor))).collect()
        }
        // A line must not begin with a bracketed factor, which would look like a new term. So such a factor is joined
        // to the piece before it.
        Expr::Product(factors) if factors.iter().any(is_wide) => factors.iter().fold(Vec::new(), |mut done, factor| {
            let last =
                done.pop_if(|_| !holds_big_operator(factor) && !matches!(factor, Expr::Call(..) | Expr::Tuple(_)));
            done.extend(joined(last.into_iter().collect(), enclosed(factor)));
            done
        }),
        Expr::Over(kind, below, above, body) => {
            joined(vec![big_operator(*kind, below, above.as_deref())], enclosed(body))
        }
        Expr::Call(function, groups) if is_wide(expr) => {
            let mut all = Vec::new();
            for (position, group) in groups.iter().enumerate() {
                let Some((last, before)) = group.split_last() else {
                    all.push(row(vec![list(group), Node::Fence(')')]));
                    continue;
                };
                all.extend(before.iter().map(|item| row(vec![node(item), operator(",")])));
                let end = if position + 1 < groups.len() { operator(";") } else { Node::Fence(')') };
                all.extend(closed(pieces(last), end));
            }
            joined(vec![named(expr, node(function)), Node::Fence('(')], all)
        }
        Expr::List(items) if items.len() > 8 => list_pieces(items, Node::Fence('['), Node::Fence(']')),
        Expr::Entry(table, indices) if let (Expr::List(items), true) = (&**table, is_wide(expr)) => {
            let end = Node::Element("msub", vec![Node::Fence(']'), list(indices)]);
            list_pieces(items, named(expr, Node::Fence('[')), end)
        }
        _ => vec![node(expr)],
    }
}

/// A list that may break after each comma.
fn list_pieces(items: &[Expr], open: Node, close: Node) -> Vec<Node> {
    let starts = [Some(open)].into_iter().chain(std::iter::repeat(None));
    let ends = (1..items.len()).map(|_| operator(",")).chain([close]);
    let piece =
        |((item, start), end): ((_, Option<Node>), _)| row(start.into_iter().chain([node(item), end]).collect());
    items.iter().zip(starts).zip(ends).map(piece).collect()
}

/// Whether this is made only of numbers and multiples of symbols, whose pieces are all short.
fn is_plain(expr: &Expr) -> bool {
    match expr {
        Expr::Chain(first, rest) => is_plain(first) && rest.iter().all(|(_, side)| is_plain(side)),
        Expr::Sum(terms) => terms.iter().all(|(_, term)| is_plain(term)),
        Expr::Number(digits) | Expr::Multiple(digits, _) => digits.len() <= 2,
        other => matches!(other, Expr::Symbol(..)),
    }
}

/// Whether a list would be too wide for a phone on one line.
fn is_long(items: &[Expr]) -> bool {
    items.iter().map(|item| Dialect::Text.write(item).len() + 1).sum::<usize>() > 20
}

/// Whether this is cut into pieces as a factor.
fn is_wide(expr: &Expr) -> bool {
    match expr {
        Expr::Defined(shown, _) => is_wide(shown),
        Expr::Entry(table, _) => matches!(&**table, Expr::List(items) if is_long(items)),
        Expr::Call(_, groups) => {
            let is_fraction = |(_, term): &(bool, Expr)| matches!(term, Expr::Fraction(..));
            let is_tall =
                |item: &Expr| matches!(item, Expr::Sum(terms) if terms.len() > 2 && terms.iter().any(is_fraction));
            groups.last().is_some_and(|group| group.len() > 4) || groups.iter().flatten().any(is_tall)
        }
        Expr::Product(factors) => factors.iter().filter(|factor| matches!(factor, Expr::Fraction(..))).count() > 1,
        _ => matches!(expr, Expr::Sum(_) | Expr::Over(..) | Expr::Tuple(_)),
    }
}

fn holds_big_operator(expr: &Expr) -> bool {
    match expr.shown() {
        Expr::Sum(terms) => terms.iter().any(|(_, term)| holds_big_operator(term)),
        other => matches!(other, Expr::Over(..)),
    }
}

fn closed(mut pieces: Vec<Node>, end: Node) -> Vec<Node> {
    let last = pieces.pop();
    pieces.push(row(last.into_iter().chain([end]).collect()));
    pieces
}

fn named(expr: &Expr, written: Node) -> Node {
    let word = match expr {
        Expr::Call(_, groups) if groups.len() == 2 && matches!(groups[0][0], Expr::Tuple(_)) => "vector partition",
        Expr::Call(_, groups) if groups.len() == 2 => "scalar partition",
        Expr::Entry(table, _) if matches!(**table, Expr::List(_) | Expr::Symbol('T', _)) => "periodic bracket",
        _ => return written,
    };
    Node::Named(word, Box::new(written))
}

fn node(expr: &Expr) -> Node {
    named(expr, unnamed(expr))
}

fn unnamed(expr: &Expr) -> Node {
    match expr {
        Expr::Defined(shown, _) => node(shown),
        Expr::Number(digits) => Node::Token("mn", digits.clone()),
        Expr::Symbol(letter, rest) if rest.is_empty() || is_word(rest) => Node::Token("mi", format!("{letter}{rest}")),
        Expr::Symbol(letter, subscript) => {
            let kind = if subscript.starts_with(char::is_numeric) { "mn" } else { "mi" };
            Node::Element("msub", vec![Node::Token("mi", letter.to_string()), Node::Token(kind, subscript.clone())])
        }
        Expr::Sum(terms) => {
            let term = |(position, (minus, term)): (usize, &(bool, Expr))| {
                sign(*minus, position).into_iter().chain([factor(term)])
            };
            row(terms.iter().enumerate().flat_map(term).collect())
        }
        Expr::Product(factors) => {
            let space =
                |factor: &Expr| matches!(factor, Expr::Call(..)).then(|| Node::Token("mtext", "\u{2009}".into()));
            row(factors.iter().flat_map(|each| space(each).into_iter().chain([factor(each)])).collect())
        }
        Expr::Multiple(number, of) => row(vec![Node::Token("mn", number.clone()), factor(of)]),
        Expr::Fraction(top, bottom) => Node::Element("mfrac", vec![node(top), node(bottom)]),
        Expr::Floor(top, bottom) => fenced('⌊', vec![Node::Element("mfrac", vec![node(top), node(bottom)])], '⌋'),
        Expr::Binomial(top, bottom) => {
            let stacked = Node::Element("mfrac", vec![node(top), node(bottom)]);
            fenced('(', vec![Node::With("linethickness", "0", Box::new(stacked))], ')')
        }
        Expr::Power(base, exponent) => match node(base) {
            Node::Element("msub", parts) => Node::Element("msubsup", [parts, vec![node(exponent)]].concat()),
            plain if base.is_atom() => Node::Element("msup", vec![plain, node(exponent)]),
            loose => Node::Element("msup", vec![fenced('(', vec![loose], ')'), node(exponent)]),
        },
        Expr::Alternating(exponent) => {
            Node::Element("msup", vec![fenced('(', vec![node(&Expr::integer(-1))], ')'), node(exponent)])
        }
        Expr::Modulo(value, period) => {
            row(vec![factor(value), Node::Token("mtext", "\u{2005}mod\u{2005}".into()), node(&Expr::integer(period))])
        }
        Expr::Call(function, groups) => {
            let groups = separated(groups.iter().map(|group| list(group)), ";");
            row(vec![node(function), fenced('(', vec![groups], ')')])
        }
        Expr::Entry(table, indices) if matches!(**table, Expr::Symbol('T', _)) => {
            row(vec![node(table), fenced('[', vec![list(indices)], ']')])
        }
        Expr::Entry(table, indices) => Node::Element("msub", vec![node(table), list(indices)]),
        Expr::List(items) => fenced('[', vec![list(items)], ']'),
        Expr::Tuple(items) => fenced('(', vec![list(items)], ')'),
        Expr::Over(kind, below, above, body) => row(vec![big_operator(*kind, below, above.as_deref()), factor(body)]),
        Expr::Chain(first, rest) => {
            let links = rest.iter().flat_map(|(relation, next)| [relation_sign(*relation), node(next)]);
            row([node(first)].into_iter().chain(links).collect())
        }
    }
}

pub fn row(children: Vec<Node>) -> Node {
    Node::Element("mrow", children)
}

pub fn operator(text: &str) -> Node {
    Node::Token("mo", text.into())
}

/// An empty row before a sign makes it infix, with the spacing of one, even at the start of a piece.
fn sign(minus: bool, position: usize) -> Vec<Node> {
    match (minus, position) {
        (false, 0) => Vec::new(),
        (true, 0) => vec![operator("−")],
        _ => vec![row(Vec::new()), operator(if minus { "−" } else { "+" })],
    }
}

fn relation_sign(relation: Relation) -> Node {
    match relation {
        Relation::Equal => operator("="),
        Relation::Less => operator("<"),
        Relation::AtMost => operator("≤"),
        Relation::And => Node::Token("mtext", ",\u{2003}".into()),
    }
}

fn big_operator(kind: Operator, below: &Expr, above: Option<&Expr>) -> Node {
    let sign = operator(if kind == Operator::Sum { "∑" } else { "∏" });
    match above {
        Some(above) => Node::Element("munderover", vec![sign, node(below), node(above)]),
        None => Node::Element("munder", vec![sign, node(below)]),
    }
}

fn factor(expr: &Expr) -> Node {
    if expr.is_loose() { fenced('(', vec![node(expr)], ')') } else { node(expr) }
}

/// Brackets stretch only around something tall.
fn fenced(open: char, inside: Vec<Node>, close: char) -> Node {
    fn is_tall(node: &Node) -> bool {
        match node {
            Node::Element(tag, children) => {
                *tag == "mfrac" || tag.starts_with("munder") || children.iter().any(is_tall)
            }
            Node::Named(_, inner) | Node::With(.., inner) => is_tall(inner),
            Node::Token(..) | Node::Fence(_) => false,
        }
    }
    let stretches = inside.iter().any(is_tall);
    let fence = |c: char| if stretches { operator(&c.to_string()) } else { Node::Fence(c) };
    row([vec![fence(open)], inside, vec![fence(close)]].concat())
}

fn list(items: &[Expr]) -> Node {
    if items.is_empty() { Node::Token("mn", "∅".into()) } else { separated(items.iter().map(node), ",") }
}

fn separated(items: impl Iterator<Item = Node>, separator: &str) -> Node {
    row(items.flat_map(|item| [operator(separator), item]).skip(1).collect())
}
