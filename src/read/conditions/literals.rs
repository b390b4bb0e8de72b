//! Where a name or a number ends, and how a name is spelled.

/// What the earlier text says about the next number.
#[derive(Default)]
pub struct NumberContext {
    /// Whether `2e1` is twenty. With an unknown `e1` about, it is twice that.
    pub has_exponents: bool,
    pub is_past_relation: bool,
    /// Whether no name has come since a bracket was opened.
    pub is_in_list: bool,
}

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₙ";

pub fn from_script(c: char, script: &str) -> Option<char> {
    script.chars().zip("0123456789ijkn".chars()).find(|&(small, _)| small == c).map(|(_, plain)| plain)
}

pub fn length_of(text: &str, characters: usize) -> usize {
    text.chars().take(characters).map(char::len_utf8).sum()
}

/// The length of a short group that begins with `open`, and what it holds.
pub fn braced<'a>(text: &'a str, open: &str) -> Option<(usize, &'a str)> {
    let rest = text.strip_prefix(open)?;
    let end = rest.bytes().take(40).position(|byte| matches!(byte, b'}' | b']'))?;
    Some((open.len() + end + 1, &rest[..end]))
}

/// A name that begins with `stem`, which takes up `length` bytes, and goes on with any subscripts.
///
/// An underscore stays, except between a letter and a digit.
pub fn name(text: &str, mut name: String, mut length: usize) -> (usize, String) {
    let is_index = |(_, inside): &(usize, &str)| {
        let is_plain = inside.chars().all(|c| c.is_ascii_alphanumeric() || ", ".contains(c));
        (is_plain && inside.contains(char::is_alphanumeric)) || shifted(&inside.replace(' ', "")).is_some()
    };
    loop {
        let rest = &text[length..];
        let lowered: String = rest.chars().map_while(|c| from_script(c, SUBSCRIPTS)).collect();
        let (more, subscript) = if let Some(group) = braced(rest, "_{").or_else(|| braced(rest, "[")).filter(is_index) {
            (group.0, group.1.replace(' ', "").replace(',', "_"))
        } else if let Some(after) = rest.strip_prefix('_') {
            let run = digits(after).max(letters(after).len());
            (run + 1, after[..run].to_owned())
        } else if lowered.is_empty() {
            (digits(rest), rest[..digits(rest)].to_owned())
        } else {
            (length_of(rest, lowered.len()), lowered)
        };
        if subscript.is_empty() {
            return (length, name);
        }
        if name.ends_with(|c: char| c.is_ascii_digit()) || digits(&subscript) == 0 {
            name.push('_');
        }
        name += &subscript;
        length += more;
    }
}

/// `i+1` as its letter and its shift.
pub fn shifted(subscript: &str) -> Option<(char, isize)> {
    let letter = subscript.chars().next().filter(char::is_ascii_alphabetic)?;
    subscript[1..].parse().ok().filter(|_| subscript[1..].starts_with(['+', '-'])).map(|shift| (letter, shift))
}

pub fn letters(text: &str) -> &str {
    let is_letter = |c: char| c.is_alphabetic() && from_script(c, SUBSCRIPTS).is_none();
    &text[..text.len() - text.trim_start_matches(is_letter).len()]
}

pub fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

pub fn exponent_length(text: &str) -> usize {
    text.strip_prefix(['e', 'E']).map(digits).filter(|&length| length > 0).map_or(0, |length| length + 1)
}

pub fn number_length(text: &str, context: &NumberContext) -> usize {
    let mut length = digits(text);
    let can_lead = (1..=3).contains(&length) && !text.starts_with('0');
    loop {
        let after = text.get(length + 1..).unwrap_or_default();
        let is_group = can_lead && digits(after) == 3;
        let joins = match text.as_bytes().get(length) {
            Some(b'_' | b'.') => digits(after) > 0,
            // The comma parts two numbers in `[1,100]`, and two conditions in `x+y=5,100x+y=203`.
            Some(b',') if is_group && !after.starts_with('0') => {
                !(context.is_in_list || (context.is_past_relation && begins_condition(after)))
            }
            Some(b',' | b' ' | b'\'') => is_group,
            _ => false,
        };
        if !joins {
            return length + if context.has_exponents { exponent_length(&text[length..]) } else { 0 };
        }
        length += 1 + digits(after);
    }
}

fn begins_condition(text: &str) -> bool {
    let near = &text[..text.floor_char_boundary(10_000)];
    let clause = near.split([',', ';', '\n']).next().unwrap_or_default();
    let words = clause.split(' ').take_while(|word| !["and", "&&", "where", "with"].contains(word));
    words.into_iter().any(|word| word.contains(['=', '<', '>', '≤', '≥']) || word.contains("\\le"))
}
