//! Maple's angle brackets, where commas stack and bars set side by side: `<<1|2>, <3|4>>`, `<1,3|2,4>`, `<1,2;3,4>`.

use super::tree::{List, Node};
use crate::error::{Error, Result};

type Block = Vec<Vec<String>>;

/// Whether the text is set in angle brackets, unlike one with inequalities or a header such as "<5".
pub fn applies(text: &str) -> bool {
    let (Some((before, inside)), Some((_, after))) = (text.split_once('<'), text.rsplit_once('>')) else {
        return false;
    };
    let before = before.rsplit('\n').next().unwrap_or_default().trim();
    (before.is_empty() || before.ends_with(['=', '(', '[', '{']))
        && inside.trim_start().starts_with(|c: char| c.is_ascii_digit() || "<-".contains(c))
        && !after.contains(char::is_numeric)
}

pub fn rows(list: &List) -> Result<Block> {
    // In `<1, 2; 3, 4>` semicolons part the rows. Without them, commas would part the entries of a column.
    if list.items.iter().any(|item| matches!(item, Node::Semicolon)) {
        let rows = list.items.split(|item| matches!(item, Node::Semicolon));
        stacked(rows.map(|row| side_by_side(blocks(row)?)).collect::<Result<_>>()?)
    } else {
        let columns = list.items.split(|item| matches!(item, Node::Bar));
        side_by_side(columns.map(|column| stacked(blocks(column)?)).collect::<Result<_>>()?)
    }
}

pub fn column(list: &List) -> Result<Vec<String>> {
    let rows = rows(list)?;
    if rows.iter().any(|row| row.len() != 1) {
        return Err(Error::input("only columns may be listed; put one more pair of angle brackets around rows"));
    }
    Ok(rows.concat())
}

fn blocks(items: &[Node]) -> Result<Vec<Block>> {
    let block = |between_commas: &[Node]| {
        let mut filled = between_commas.iter().filter(|item| !matches!(item, Node::LineEnd));
        match (filled.next(), filled.next()) {
            (None, _) => Ok(vec![vec![String::new()]]),
            (Some(Node::Word(word)), None) => Ok(vec![vec![word.clone()]]),
            (Some(Node::List(inner)), None) if inner.is_angled() => rows(inner),
            _ => Err(Error::input("angle brackets hold numbers or angle brackets, parted by commas or bars")),
        }
    };
    items.split(|item| matches!(item, Node::Comma)).map(block).collect()
}

fn stacked(blocks: Vec<Block>) -> Result<Block> {
    let rows: Block = blocks.into_iter().flatten().collect();
    match rows.iter().find(|row| row.len() != rows[0].len()) {
        Some(odd) => Err(Error::input(format!("the rows have {} and {} entries", rows[0].len(), odd.len()))),
        None => Ok(rows),
    }
}

fn side_by_side(blocks: Vec<Block>) -> Result<Block> {
    let mut rows = vec![Vec::new(); blocks.first().map_or(0, Vec::len)];
    for block in blocks {
        if block.len() != rows.len() {
            return Err(Error::input(format!("the columns have {} and {} entries", rows.len(), block.len())));
        }
        rows.iter_mut().zip(block).for_each(|(row, cells)| row.extend(cells));
    }
    Ok(rows)
}
