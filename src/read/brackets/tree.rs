//! Text to nested lists of words.

use std::str::Chars;

use crate::error::{Error, Result};
use crate::math::budget::MAX_NESTING;

pub const OPENERS: [char; 3] = ['[', '{', '('];
pub const CLOSERS: [char; 3] = [']', '}', ')'];

pub enum Node {
    Word(String),
    /// What `name =`, `name:` or `name <-` calls the next item.
    Name(String),
    /// A comma, kept so that `[1,,3]` is seen to lack an entry.
    Comma,
    Semicolon,
    /// Maple's separator of columns. Outside angle brackets it is part of a word.
    Bar,
    LineEnd,
    List(List),
}

pub struct List {
    /// The function applied, in lower case and without its module; empty for plain brackets.
    pub head: String,
    pub opener: char,
    pub items: Vec<Node>,
}

impl List {
    pub fn is_round(&self) -> bool {
        self.opener == '('
    }

    pub fn is_angled(&self) -> bool {
        self.opener == '<'
    }

    pub fn lists(&self) -> impl Iterator<Item = &Self> {
        self.items.iter().filter_map(|item| if let Node::List(list) = item { Some(list) } else { None })
    }

    pub fn is_flat(&self) -> bool {
        self.lists().next().is_none()
    }
}

pub fn parse(text: &str) -> Result<Vec<Node>> {
    items_up_to(None, &mut text.chars(), 0)
}

fn items_up_to(closer: Option<char>, chars: &mut Chars<'_>, depth: usize) -> Result<Vec<Node>> {
    if depth > MAX_NESTING {
        return Err(Error::input(format!("brackets nest past the limit of {MAX_NESTING}")));
    }
    let mut items = Vec::new();
    let mut word = String::new();
    loop {
        if let Some(rest) = past_assignment(chars.as_str())
            && let Some(name) = take_name(&mut word, &mut items)
        {
            items.push(Node::Name(name));
            *chars = rest.chars();
            continue;
        }
        let next = chars.next();
        if let Some(c) = next {
            if c == '{' && word.ends_with(['^', '_']) {
                word.extend([c].into_iter().chain(chars.take_while(|&c| c != '}')).chain(['}']));
                continue;
            }
            if let Some(partner) = partner(c).filter(|_| c != '<' || word.is_empty()) {
                let inner = items_up_to(Some(partner), chars, depth + 1)?;
                let list = List { head: function(&std::mem::take(&mut word)), opener: c, items: inner };
                let list = applied(list, &mut items);
                items.push(unwrapped(list));
                continue;
            }
            let is_sign = ",;$".contains(c) || CLOSERS.contains(&c) || (closer == Some('>') && "|>".contains(c));
            if !is_sign && !c.is_whitespace() {
                word.push(c);
                continue;
            }
        }
        if !word.is_empty() {
            items.push(Node::Word(std::mem::take(&mut word)));
        }
        match next {
            _ if next == closer => return Ok(items),
            None => return Err(Error::input(format!("a closing {} is missing", closer.unwrap_or(']')))),
            Some(',') => items.push(Node::Comma),
            Some(';') => items.push(Node::Semicolon),
            Some('|') => items.push(Node::Bar),
            Some('\n') => items.push(Node::LineEnd),
            Some(c) if CLOSERS.contains(&c) => return Err(Error::input(format!("the closing {c} has no partner"))),
            Some(_) => {}
        }
    }
}

fn partner(opener: char) -> Option<char> {
    OPENERS.into_iter().zip(CLOSERS).chain([('<', '>')]).find(|pair| pair.0 == opener).map(|pair| pair.1)
}

pub fn past_assignment(text: &str) -> Option<&str> {
    [":=", "=", "<-", ":"].iter().find_map(|sign| text.strip_prefix(sign))
}

/// Takes the word being read, or else the one before it, if that can be a name.
fn take_name(word: &mut String, items: &mut Vec<Node>) -> Option<String> {
    let last = match items.last() {
        Some(Node::Word(last)) if word.is_empty() => last,
        _ => &*word,
    };
    let name = last.trim_start_matches(['"', '\'', '.', '\\']);
    let name = name.starts_with(char::is_alphabetic).then(|| name.trim_end_matches(['"', '\'']).to_owned())?;
    if std::mem::take(word).is_empty() {
        items.pop();
    }
    Some(name)
}

fn function(word: &str) -> String {
    let name = word.rsplit_once('.').filter(|_| word.starts_with(char::is_alphabetic)).map_or(word, |parts| parts.1);
    name.to_ascii_lowercase()
}

/// Macaulay2 applies a function with a space: `transpose matrix {…}`.
fn applied(mut list: List, before: &mut Vec<Node>) -> List {
    for name in ["matrix", "transpose"] {
        if before.pop_if(|item| matches!(item, Node::Word(word) if function(word) == name)).is_some() {
            list = List { head: name.into(), opener: '(', items: vec![Node::List(list)] };
        }
    }
    list
}

/// A type in front changes nothing: `np.int64(3)` is a number, and `Int[1 2]` and `ZZ[1 2]` are plain brackets.
fn unwrapped(mut list: List) -> Node {
    let is_cast = ["int", "uint", "float", "bigint"].iter().any(|name| list.head.starts_with(name));
    let is_type = is_cast || matches!(&*list.head, "zz" | "qq");
    // `Integers(5)` is a ring, not a five.
    if is_type && list.is_round() && !list.head.starts_with("integers") && matches!(list.items[..], [Node::Word(_)]) {
        return list.items.remove(0);
    }
    if is_type && list.opener == '[' {
        list.head.clear();
    }
    Node::List(list)
}
