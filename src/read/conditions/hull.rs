//! Polytopes by their vertices: `conv((0,0), (5,1), (3,4))` and Sage's `Polyhedron(vertices=[…])`.

use super::linear::Symbols;
use super::parser::Parser;
use super::spellings::Kind;
use super::tokens::{Token, fault, tokens};
use crate::error::Result;
use crate::math::budget::{MAX_NESTING, MAX_TOKENS};
use crate::math::problem::{Relation, Statement, Vertex};

const NAMES: [&str; 7] = ["conv", "convexhull", "convex_hull", "hull", "polyhedron", "latticepolytope", "polytope"];

/// The position of the bracket after the hull's name, which only `P =` or "the convex" may come before.
fn start(tokens: &[Token]) -> Option<usize> {
    let is_hull = |token: &Token| token.name().is_some_and(|name| NAMES.contains(&&*name.to_lowercase()));
    let name = tokens.iter().take(6).position(is_hull)?;
    let is_lead = |token: &Token| {
        matches!(token.kind, Kind::Name(_) | Kind::Relation(Relation::Equal) | Kind::Colon | Kind::Stop)
    };
    let open = name + 1 + usize::from(tokens.get(name + 1)?.name() == Some("of"));
    let is_scaled =
        tokens[..name].last().and_then(Token::name).is_some_and(|word| !word.eq_ignore_ascii_case("convex"));
    (tokens[..name].iter().all(is_lead) && !is_scaled && tokens.get(open)?.kind == Kind::Open).then_some(open)
}

fn significant(text: &str) -> impl Iterator<Item = Token> {
    let comma = |token: Token| if token.kind == Kind::And { token.as_kind(Kind::Comma) } else { token };
    tokens(text).filter(|token| !matches!(token.kind, Kind::Gap | Kind::LineEnd)).map(comma)
}

pub fn applies(text: &str) -> bool {
    let head = text[..text.floor_char_boundary(200)].to_ascii_lowercase();
    NAMES.iter().any(|name| head.contains(name)) && start(&significant(text).take(8).collect::<Vec<_>>()).is_some()
}

pub fn read(text: &str) -> Result<Statement> {
    let tokens: Vec<Token> = significant(text).take(MAX_TOKENS + 1).collect();
    super::shorthand::check_length(tokens.len())?;
    let (symbols, mut points) = (&mut Symbols::default(), Vec::new());
    let mut parser = Parser::new(text, symbols, "the list of points", &tokens);
    parser.at = start(&tokens).unwrap_or(0);
    // In `hull of (0, 0), (3, 1)` no bracket holds the whole list.
    let is_bare = tokens[parser.at - 1].name() == Some("of");
    parser.at += usize::from(!is_bare);
    loop {
        match &tokens[parser.at..] {
            [key, sign, ..] if key.name().is_some() && sign.kind == Kind::Relation(Relation::Equal) => {
                parser.at += 2;
                match key.name().unwrap_or_default() {
                    "vertices" => parser.points(&mut points, 0)?,
                    "base_ring" | "backend" => {
                        parser.at += tokens[parser.at..]
                            .iter()
                            .take_while(|own| !matches!(own.kind, Kind::Comma | Kind::Close))
                            .count();
                    }
                    _ => {
                        return Err(fault(
                            text,
                            std::slice::from_ref(key),
                            "is not read; give the polytope by its vertices alone, or write its conditions out",
                        ));
                    }
                }
            }
            _ => parser.points(&mut points, 0)?,
        }
        if !parser.eat(&Kind::Comma) {
            break;
        }
    }
    if !is_bare {
        parser.expect(&Kind::Close)?;
    }
    let rest =
        tokens.get(parser.at).map_or("", |next| text[next.span.start..].trim_end_matches(['$', ';', '.', ' ', '\n']));
    let is_count = |call: &str| {
        rest.strip_suffix(call)
            .is_some_and(|name| name.trim_start_matches([';', ' ']).chars().all(char::is_alphanumeric))
    };
    if !["", "\\)", "\\]"].contains(&rest) && !is_count(".integral_points()") && !is_count(".integral_points_count()") {
        return Err(fault(text, &tokens[parser.at..], "follows a convex hull, which must stand alone"));
    }
    Statement::of_hull(points)
}

impl Parser<'_> {
    /// One point, or a bracket of points.
    fn points(&mut self, points: &mut Vec<Vertex>, depth: usize) -> Result<()> {
        self.expect(&Kind::Open)?;
        let is_list = self.peek() == Some(&Kind::Open) && depth < MAX_NESTING;
        let mut coordinates = Vec::new();
        loop {
            if is_list {
                self.points(points, depth + 1)?;
            } else {
                coordinates.push(self.sum().map(|own| (own.constant, own.denominator))?);
            }
            if !self.eat(&Kind::Comma) || self.peek() == Some(&Kind::Close) {
                break;
            }
        }
        points.extend((!is_list).then(|| Vertex::new(&coordinates)));
        self.expect(&Kind::Close)
    }
}
