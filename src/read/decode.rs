//! From bytes to plain text: encodings, look-alike characters and comments.

use std::ops::Range;

use super::legacy;
use crate::error::{Error, Result, quoted};

pub fn text(bytes: &[u8]) -> Result<String> {
    // Without a byte-order mark, UTF-16 shows by the zero byte in each ASCII character.
    let mostly_zero = |parity| {
        let zeros = bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
        zeros * 4 > bytes.len()
    };
    let text = match bytes {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            return Err(Error::input("this is a workbook or an archive, not text; save the sheet as CSV"));
        }
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        _ if mostly_zero(1) => utf16(bytes, u16::from_le_bytes)?,
        _ if mostly_zero(0) => utf16(bytes, u16::from_be_bytes)?,
        _ => str::from_utf8(bytes).map_or_else(|_| legacy::text(bytes), String::from),
    };
    if text.contains('\0') {
        return Err(Error::input("this is not a text file in UTF-8, UTF-16 or a legacy code page"));
    }
    Ok(text)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, rest) = bytes.as_chunks();
    let units: Vec<u16> = pairs.iter().map(|&pair| unit(pair)).collect();
    let text = String::from_utf16(&units).ok().filter(|_| rest.is_empty());
    text.ok_or_else(|| Error::input("the UTF-16 text is damaged or cut short"))
}

/// One spelling for each digit, letter, sign, bracket, space and line end.
pub fn normalised(text: &str) -> String {
    without_escapes(text).replace("\r\n", "\n").chars().filter_map(plain).collect()
}

/// The place in `original` of a `place` in `kept`, which is that text normalised and with some parts left out.
pub fn original_place(original: &str, kept: &str, place: Range<usize>) -> Range<usize> {
    let (mut sources, mut found) = (original.char_indices(), original.len()..original.len());
    for (at, wanted) in kept.char_indices().take_while(|&(at, _)| at < place.end) {
        let Some((source, c)) = sources.find(|&(_, c)| plain(c) == Some(wanted)) else { break };
        if c == '\r' && original[source..].starts_with("\r\n") {
            sources.next();
        }
        found = if at <= place.start { source } else { found.start }..source + c.len_utf8();
    }
    found
}

fn plain(c: char) -> Option<char> {
    // Word processors set formulas in Unicode's own italic and bold alphabets, which repeat the plain ones.
    let styled = |first: u32, length: u32| (u32::from(c) - first) % length;
    match c {
        '\u{1D400}'..='\u{1D6A3}' => ('A'..='Z').chain('a'..='z').nth(styled(0x1D400, 52) as usize),
        '\u{1D6A8}'..='\u{1D7C9}' => {
            ('Α'..='Ω').chain(['∇']).chain('α'..='ω').nth(styled(0x1D6A8, 58) as usize).or(Some(c))
        }
        '\u{1D7CE}'..='\u{1D7FF}' => char::from_digit(styled(0x1D7CE, 10), 10),
        'ℎ' => Some('h'),
        '\u{FEFF}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}' | '\u{1A}' => None,
        '\u{FF01}'..='\u{FF5E}' => char::from_u32(u32::from(c) - 0xFEE0),
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '−' | '\u{2010}'..='\u{2015}' | '\u{02D7}' | '\u{FE63}' | '➖' => Some('-'),
        '⎡' | '⎢' | '⎣' | '⎛' | '⎜' | '⎝' => Some('['),
        '⎤' | '⎥' | '⎦' | '⎞' | '⎟' | '⎠' => Some(']'),
        '⟨' | '〈' | '\u{2329}' => Some('<'),
        '⟩' | '〉' | '\u{232A}' => Some('>'),
        '“' | '”' => Some('"'),
        '’' => Some('\''),
        '、' => Some(','),
        '\t' | '\n' => Some(c),
        _ if c.is_whitespace() => Some(' '),
        _ => Some(c),
    }
}

/// Drops a terminal's escape sequences: colours, `tput`'s reset, and links.
fn without_escapes(text: &str) -> String {
    fn past_sequence(piece: &str) -> Option<&str> {
        if piece.starts_with(']') {
            // A link's sequence runs up to a bell character, or else up to the next escape.
            return Some(piece.split_once('\u{7}').map_or("", |(_, rest)| rest));
        }
        let last = match piece.strip_prefix('[') {
            Some(rest) => rest.trim_start_matches(|c| matches!(c, '0'..='?')),
            None => piece.trim_start_matches(['(', ')']),
        };
        last.strip_prefix(|c| matches!(c, '@'..='~'))
    }
    let mut pieces = text.split('\u{1B}');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        plain.extend(past_sequence(piece).map_or(["\u{1B}", piece], |rest| ["", rest]));
    }
    plain
}

/// Drops `#`, `%`, `//` and `(* *)` comments, and code fences. A comment with digits in it earns a notice.
///
/// In a text that `has_arithmetic`, the signs in `x % 2` and `15 // 2` stay, for its reader to judge.
pub fn without_comments(text: &str, has_arithmetic: bool, notices: &mut Vec<String>) -> String {
    let mut kept = Vec::new();
    let mut skipped = Vec::new();
    for line in text.lines().filter(|line| !line.trim_start().starts_with("```")) {
        let (code, comment) = line.split_at(comment_start(line, has_arithmetic).unwrap_or(line.len()));
        skipped.push(comment);
        kept.push(without_bracketed_comments(code, &mut skipped));
    }
    skipped.retain(|comment| comment.contains(|c: char| c.is_ascii_digit()));
    match skipped[..] {
        [] => {}
        [only] => notices.push(format!("skipped the comment {}", quoted(only))),
        [first, ..] => notices.push(format!("skipped {} comments with numbers, from {}", skipped.len(), quoted(first))),
    }
    kept.join("\n")
}

/// Moves each of Mathematica's `(* … *)` from a line to `skipped`.
fn without_bracketed_comments<'a>(line: &'a str, skipped: &mut Vec<&'a str>) -> String {
    let mut pieces = line.split("(*");
    let mut code = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        if let Some((comment, rest)) = piece.split_once("*)") {
            skipped.push(comment.trim());
            code.extend([" ", rest]);
        } else {
            code.extend(["(*", piece]);
        }
    }
    code
}

/// Whether the `%` or `//` between `before` and `after` stands between two terms.
fn is_operator(before: &str, after: &str) -> bool {
    let (after, has_relation) = (after.trim(), |text: &str| text.contains(['=', '<', '>', '≤', '≥']));
    let operand = after.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    let rest = after[operand.len()..].trim_start();
    let is_number = after.starts_with(|c: char| c.is_ascii_digit());
    let follows_term = before.trim_end().ends_with(|c: char| c.is_alphanumeric() || ")]}".contains(c));
    let is_left_side = !has_relation(before.rsplit([',', ';']).next().unwrap_or_default()) && has_relation(rest);
    let ends_term = rest.starts_with("and ") || !rest.starts_with(|c: char| c.is_alphabetic() || c == ':');
    let is_short = operand.chars().count() < 2;
    follows_term && ((is_number && ends_term) || (is_short && (is_left_side || (rest.is_empty() && !after.is_empty()))))
}

fn comment_start(line: &str, has_arithmetic: bool) -> Option<usize> {
    // Mathematica applies a function with `// Name`.
    let function = line.split_once("//").filter(|(before, name)| {
        let is_name = name.trim().chars().all(|c| c.is_ascii_alphabetic() || c == '/') || name.contains("Form");
        let is_mathematica = line.contains("}}") || before.starts_with("Out[") || before.trim_end().ends_with('}');
        is_mathematica && is_name && name.trim_start().starts_with(char::is_uppercase)
    });
    let last_letter = line.rfind(char::is_alphabetic);
    line.match_indices(['#', '%', '/']).map(|(at, _)| at).find(|&at| {
        let (before, rest) = line.split_at(at);
        let stands_apart = before.is_empty() || before.ends_with([' ', ']', ')', '}', '\\']);
        let is_comment = match rest.as_bytes()[0] {
            b'/' => rest.starts_with("//") && function.is_none() && !rest.contains("Transpose"),
            // A spreadsheet's #N/A or #REF! stands where a number should.
            b'#' => !["#N/A", "#REF", "#DIV", "#VALUE", "#NUM", "#NAME", "#NULL"].iter().any(|e| rest.starts_with(e)),
            // "50 %" is a number with a unit.
            _ => before.trim_start().is_empty() || last_letter > Some(at),
        };
        let after = rest.strip_prefix("//").or_else(|| rest.strip_prefix('%')).filter(|_| has_arithmetic);
        stands_apart && is_comment && !after.is_some_and(|after| is_operator(before, after))
    })
}
