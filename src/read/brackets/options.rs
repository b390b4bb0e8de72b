//! What a constructor is given beside the entries: a ring, a type and sizes.

use super::tree::{List, Node};
use crate::error::{Error, Result, quoted};
use crate::math::budget::index;
use crate::read::number::{Fault, evaluate};
use crate::read::{Grid, wrong_size};

const MODULAR_RINGS: [&str; 6] = ["integers", "integerring", "integermodring", "zmod", "gf", "finitefield"];

/// Removes all but the lists of entries from a constructor's arguments, and returns the sizes among them.
pub fn take_size(list: &mut List) -> Result<Vec<usize>> {
    let has_called_ring = list.lists().any(is_called_ring);
    list.items.retain(|item| !matches!(item, Node::List(inner) if is_called_ring(inner)));
    if let Some(ring) = list.lists().next().filter(|first| MODULAR_RINGS.contains(&&*first.head)) {
        return Err(Error::input(format!("the entries must be integers, not residues in {}", quoted(&ring.head))));
    }
    let Some(data) = list.items.iter().position(|item| matches!(item, Node::List(_))) else { return Ok(Vec::new()) };
    let mut size = Vec::new();
    let mut items = list.items.iter().enumerate();
    while let Some((position, item)) = items.next() {
        match item {
            Node::Name(name) if matches!(&**name, "dtype" | "datatype" | "sparse") => drop(items.next()),
            Node::Name(name) => return Err(not_understood(name)),
            Node::Word(word) => match evaluate(word) {
                Ok(number) if position < data => size.push(index(number)),
                Err(Fault::NotNumber) if is_type(word) => {}
                _ => return Err(not_understood(word)),
            },
            _ => {}
        }
    }
    if has_called_ring && size.len() == 1 && list.lists().all(List::is_flat) {
        return Err(Error::input("a single size counts rows in Sage and columns in Magma; give both sizes"));
    }
    list.items.retain(|item| matches!(item, Node::List(_) | Node::Comma));
    Ok(size)
}

pub fn not_understood(argument: &str) -> Error {
    Error::input(format!("the argument {} is not understood", quoted(argument)))
}

fn is_type(word: &str) -> bool {
    ["ZZ", "QQ", "RR", "Z", "Q", "int", "float"].contains(&word) || word.starts_with("np.")
}

fn is_called_ring(list: &List) -> bool {
    list.items.is_empty() && matches!(&*list.head, "integers" | "integerring" | "rationals" | "rationalfield")
}

/// Applies the sizes in `matrix(2, 4, [entries])`.
pub fn reshape(grid: &mut Grid, size: &[usize]) -> Result<()> {
    let Some(&height) = size.first() else { return Ok(()) };
    let total: usize = grid.rows.iter().map(Vec::len).sum();
    let width = size.get(1).copied().unwrap_or(total / height.max(1));
    if let [flat] = &grid.rows[..]
        && width > 0
    {
        grid.rows = flat.chunks(width).map(<[String]>::to_vec).collect();
        if size.len() == 1 {
            grid.notices.push(format!("read the size {height} as the number of rows, as Sage does"));
        }
    }
    if size.len() > 2 || grid.rows.len() != height || height.checked_mul(width) != Some(total) {
        return Err(wrong_size(height, width, total));
    }
    Ok(())
}
