//! Text to nested lists of words.

use crate::budget::MAX_NESTING;
use crate::error::{Error, Result};

pub const OPENERS: [char; 3] = ['[', '{', '('];
const CLOSERS: [char; 3] = [']', '}', ')'];

pub enum Node {
    Word(String),
    /// A comma, kept so that `[1,,3]` is seen to lack an entry.
    Comma,
    Semicolon,
    LineEnd,
    List(List),
}

pub struct List {
    /// The function applied, in lower case and without its module; empty for plain brackets.
    pub head: String,
    pub round: bool,
    pub items: Vec<Node>,
}

pub fn parse(chars: &mut std::str::Chars<'_>, closer: Option<char>, depth: usize) -> Result<Vec<Node>> {
    if depth > MAX_NESTING {
        return Err(Error::input(format!("brackets nest past the limit of {MAX_NESTING}")));
    }
    let mut items = Vec::new();
    let mut word = String::new();
    loop {
        let next = chars.next();
        if let Some(kind) = OPENERS.iter().position(|&opener| Some(opener) == next) {
            let head = std::mem::take(&mut word).to_ascii_lowercase();
            let head = head.rsplit_once('.').filter(|_| head.starts_with(char::is_alphabetic)).map_or(&*head, |s| s.1);
            let inner = parse(chars, Some(CLOSERS[kind]), depth + 1)?;
            items.push(unwrapped(List { head: head.to_owned(), round: next == Some('('), items: inner }));
            continue;
        }
        if let Some(c) = next.filter(|c| !c.is_whitespace() && !",;".contains(*c) && !CLOSERS.contains(c)) {
            word.push(c);
            continue;
        }
        if !word.is_empty() {
            items.push(Node::Word(std::mem::take(&mut word)));
        }
        match next {
            _ if next == closer => return Ok(items),
            None => return Err(Error::input(format!("a closing {} is missing", closer.unwrap_or(']')))),
            Some(',') => items.push(Node::Comma),
            Some(';') => items.push(Node::Semicolon),
            Some('\n') => items.push(Node::LineEnd),
            Some(c) if CLOSERS.contains(&c) => return Err(Error::input(format!("the closing {c} has no partner"))),
            Some(_) => {}
        }
    }
}

/// `np.int64(3)` and `Integer(3)` are just numbers.
fn unwrapped(mut list: List) -> Node {
    let is_cast = ["int", "uint", "float"].iter().any(|name| list.head.starts_with(name));
    match list.items[..] {
        [Node::Word(_)] if is_cast => list.items.remove(0),
        _ => Node::List(list),
    }
}
