//! What stands before and after the brackets: titles, a name, a transpose.

use super::tree::{OPENERS, past_assignment};
use super::{applies, maple};
use crate::error::quoted;
use crate::read::number::{evaluate, starts_with_number};

/// Strips one suffix, such as `.T` or `// MatrixForm`. Gives the rest, and whether the suffix transposes.
pub fn without_suffix(text: &str) -> Option<(&str, bool)> {
    let text = text.trim_end();
    let function = |name: &str| text.strip_suffix(name)?.trim_end().strip_suffix("//");
    let transposed = [".T", ".'", "'", ".transpose()", "^T", "ᵀ", "^{T}", "^\\top", "^%T", "^+"]
        .iter()
        .find_map(|mark| text.strip_suffix(mark));
    let displayed = || ["MatrixForm", "TableForm", "InputForm", "Grid"].into_iter().find_map(function);
    transposed.or_else(|| function("Transpose")).map(|rest| (rest, true)).or_else(|| Some((displayed()?, false)))
}

/// Drops title lines, imports and assignments before the matrix. Returns the last name assigned to, and the rest.
pub fn without_preamble<'a>(mut text: &'a str, notices: &mut Vec<String>) -> (Option<&'a str>, &'a str) {
    while let Some((line, rest)) = text.split_once('\n')
        && !applies(line)
        && !line.contains(['[', '{'])
        && !(line.contains('<') && maple::applies(text))
        && !starts_with_number(line)
    {
        if !line.trim().is_empty() && !line.trim_end().ends_with('=') {
            notices.push(format!("dropped the line {}", quoted(line.trim())));
        }
        text = rest;
    }
    let mut last_name = None;
    while let Some((name, rest)) = first_assignment(text) {
        let is_prompt = ["Out[", "In[", "In ["].iter().any(|prompt| name.starts_with(prompt));
        let numbers = name.split([' ', ',', ';', '\n']).filter(|word| evaluate(word).is_ok()).count();
        let is_name = name.trim_start_matches('$').starts_with(char::is_alphabetic)
            && name.match_indices(OPENERS).all(|(at, opener)| opener == "{" && name[..at].ends_with(['_', '^']));
        if numbers > 1 || !(is_name || (is_prompt && name.matches(OPENERS).count() == 1)) {
            break;
        }
        if numbers == 1 {
            notices.push(format!("dropped the label {}", quoted(name)));
        }
        (last_name, text) = (is_name.then_some(name.trim_start_matches('$')), rest);
    }
    (last_name, text)
}

fn first_assignment(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = text.split_at(text.find(['=', '<', ':'])?);
    Some((name.trim(), past_assignment(rest)?))
}
