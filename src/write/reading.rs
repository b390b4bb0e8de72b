//! A problem's plain form as MathML, clause by clause.

use super::mathml::{Node, operator, row};
use super::names::pretty;
use crate::math::problem::numbered;

/// Words and mathematics, in the order in which they are read. A line may break between any two.
#[derive(Debug, PartialEq, Eq)]
pub enum Run {
    Words(&'static str),
    Mathematics(Node),
}

/// The clauses of a plain form, such as `x + 2y <= n; x, y >= 0; unknowns x, y; given n`.
///
/// The last is left out where it only names the letters, since the page gives each of those a field.
pub fn clauses(plain: &str) -> impl Iterator<Item = Vec<Run>> {
    plain.split("; ").filter(|clause| !clause.starts_with("given ")).map(|clause| {
        let (before, after) = (clause.strip_prefix("unknowns "), clause.strip_suffix(" of either sign"));
        let start = before.map_or(0, |rest| clause.len() - rest.len());
        let mathematics = pieces(&clause[start..after.map_or(clause.len(), str::len)]).into_iter();
        let runs = before.map(|_| Run::Words("integers ")).into_iter().chain(mathematics.map(Run::Mathematics));
        runs.chain(after.map(|_| Run::Words(" of either sign"))).collect()
    })
}

/// A new piece begins at each sign between spaces, and after each comma between points or names.
fn pieces(clause: &str) -> Vec<Node> {
    let (clause, modulus) = clause.split_once(" (mod ").map_or((clause, None), |(left, right)| (left, Some(right)));
    let (mut pieces, mut piece, mut is_in_point) = (Vec::new(), Vec::new(), false);
    for word in clause.split(' ') {
        if ["+", "-", "=", "<", "<=", ">", ">="].contains(&word) {
            // An empty row before a sign gives it the spacing that it has between two terms.
            pieces.push(row(std::mem::replace(&mut piece, vec![row(Vec::new())])));
            piece.push(operator(&if word == "=" && modulus.is_some() { "≡".into() } else { pretty(word) }));
        } else {
            piece.extend(tokens(word));
            is_in_point = (is_in_point || word.contains('(')) && !word.contains(')');
            if word.ends_with(',') && !is_in_point {
                pieces.push(row(std::mem::take(&mut piece)));
            }
        }
    }
    pieces.push(row(piece));
    pieces.extend(modulus.map(|rest| Node::Token("mtext", format!("\u{2005}(mod\u{2005}{rest}"))));
    pieces
}

fn tokens(mut word: &str) -> Vec<Node> {
    let mut tokens = Vec::new();
    while let Some(first) = word.chars().next() {
        let end = |is_part: fn(char) -> bool| word.find(|c| !is_part(c)).unwrap_or(word.len());
        let length = match first {
            '0'..='9' => end(|c| c.is_ascii_digit()),
            '.' => end(|c| c == '.'),
            _ if first.is_alphabetic() => end(|c| c.is_alphanumeric() || c == '_'),
            _ => first.len_utf8(),
        };
        let (token, rest) = word.split_at(length);
        tokens.push(match (first, numbered(token)) {
            ('0'..='9', _) => Node::Token("mn", token.into()),
            ('.', _) => Node::Token("mi", "…".into()),
            ('(' | ')' | '|', _) => Node::Fence(first),
            (_, Some((stem, number))) => {
                Node::Element("msub", vec![Node::Token("mi", stem.into()), Node::Token("mn", number.to_string())])
            }
            _ if first.is_alphabetic() => Node::Token("mi", token.into()),
            // A minus within a word is a sign, and stands close to what follows.
            ('-' | '/', _) => Node::Token("mn", pretty(token)),
            _ => operator(&pretty(token)),
        });
        word = rest;
    }
    tokens
}

#[cfg(test)]
mod tests {
    use super::*;

    fn seen(node: &Node) -> String {
        match node {
            Node::Token(_, text) => text.clone(),
            Node::Fence(bracket) => bracket.to_string(),
            Node::Element("msub", parts) => parts.iter().map(seen).collect::<Vec<_>>().join("_"),
            Node::Element(_, parts) => parts.iter().map(seen).collect(),
            Node::Named(_, inner) | Node::With(.., inner) => seen(inner),
        }
    }

    #[test]
    fn a_plain_form_keeps_all_of_its_signs() {
        let run = |run: Run| match run {
            Run::Words(words) => words.into(),
            Run::Mathematics(node) => seen(&node),
        };
        let plain =
            "-x1 + ... + 2|x12 - 1| <= 3*dimes; y = 1 (mod 2); conv((-1/2, 0)); unknowns x, y of either sign; given n";
        let shown: Vec<String> = clauses(plain).map(|runs| runs.into_iter().map(run).collect()).collect();
        let congruence = "y≡1\u{2005}(mod\u{2005}2)";
        assert_eq!(shown, ["−x_1+…+2|x_12−1|≤3·dimes", congruence, "conv((−1/2,0))", "integers x,y of either sign"]);
    }
}
